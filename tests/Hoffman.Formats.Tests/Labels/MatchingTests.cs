using System.Text;
using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests.Labels;

public sealed class MatchingTests
{
    private const string Cbc = "Optimal - objective value 0\n";

    private static readonly MatrixFile Table = MatrixFile.Parse("row,u,v,w\nwood,1,0,0\nsteel,0,1,0\nid,0,0,1\n");

    [Theory]
    [InlineData("x1 x2 s", Cbc + "1 x1 7 0", "0; 7; 0", "'x1' stands for 'x2'")]
    [InlineData("C0000001 C0000002 C0000003", Cbc + "1 C0000001 7 0", "0; 7; 0", "taken in order")]
    [InlineData("C0000000 C0000001 C0000002", Cbc + "1 C0000002 7 0", "0; 7; 0", "taken in order")]
    [InlineData("c2 c0 c1", Cbc + "1 c1 7 0", "0; 0; 7", null)]
    [InlineData("s x1 x2", Cbc + "0 x1 7 0", "0; 7; 0", null)]
    [InlineData("p q r", Cbc + "0 r 7 0", "0; 0; 7", null)]
    [InlineData("p q r", Cbc + "2 7 0", "0; 0; 7", "without labels")]
    [InlineData("p q r", "=obj= 0\nC1 7", "0; 7; 0", "'C1' stands for 'q'")]
    [InlineData("C1 C2 C3", "=obj= 0\nC1 7", "7; 0; 0", "counts from C0")]
    [InlineData("p q r", "Model status\nOptimal\n# Columns 3\n 1\n 2\n 3", "1; 2; 3", "without labels")]
    [InlineData("x1 x2 x3", "=obj= 0\nx2 7\nx0 5", "5; 0; 7", "taken in order")]
    [InlineData("x1 x2 x3", "x2,3\nx0,1\nx1,2", "1; 2; 3", "taken in order")]
    [InlineData("f(1) f(2) g", "=obj= 0\nf_2_ 7", "0; 7; 0", "'f_2_' stands for 'f(2)'")]
    [InlineData("R_a R_b R_c", "c,3\na,1\nb,2", "1; 2; 3", "differently")]
    [InlineData("p q r", "1\n2\n3", "1; 2; 3", "'p', 'q', 'r'")]
    [InlineData("p q r", ",value\n0,1\n1,2\n2,3", "1; 2; 3", "without labels")]
    public void ARenamedColumnNeverPassesForTheModelsOwn(string names, string text, string x, string? warning)
    {
        MatrixFile point = Point(Model(names.Split(' ')), text);
        Assert.Equal(x, Exact(point.Matrix));
        if (warning is null)
            Assert.Empty(point.Warnings);
        else
            Warned(warning, point);
    }

    [Theory]
    [InlineData("p q r", "=obj= 0\nx1 7", "such as 'x1'")]
    [InlineData("p q r", Cbc + "0 p 1 0\n1 other 7 0", "no variable 'other'")]
    [InlineData("p q r", Cbc + "3 x3 7 0", "such as 'x3'")]
    [InlineData("p q r", Cbc + "3 7 0", "do not fit")]
    [InlineData("f(1) f[1] g", "=obj= 0\nf_1_ 7", "such as 'f_1_'")]
    [InlineData("p q r", "s bas 0 2 f f 0\nj 1 b 1 0\nj 2 b 1 0\ne o f", "2 values without labels")]
    public void WhatCannotBePlacedIsRefused(string names, string text, string cause) =>
        Refused(cause, () => Point(Model(names.Split(' ')), text));

    [Theory]
    [InlineData("row,b\nid,3\nwood,1\nsteel,2")]
    [InlineData("steel,wood,id\n2,1,3")]
    [InlineData("""{"id": 3, "steel": "4/2", "wood": 1}""")]
    public void ARightHandSideGoesByLabel(string text) => Assert.Equal("1; 2; 3", Exact(Sides(Table, text).Matrix));

    [Fact]
    public void RowsThatShareALabelMustKeepTheirOrder()
    {
        var table = MatrixFile.Parse("row,u\ncap,1\ncap,2\nneed,3");
        Assert.Equal("4; 5; 6", Exact(Sides(table, "cap,4\ncap,5\nneed,6").Matrix));
        Refused("more than one row 'cap'", () => Sides(table, "need,6\ncap,4\ncap,5"));
    }

    [Theory]
    [InlineData("value\nabout 400.5\n2\n3", "line 2: column 1: 'about' is not a number")]
    [InlineData("value\n\"about 400.5\"\n2\n3", "line 2: 'about 400.5' is not a number")]
    [InlineData("unknown\n2\n3", "line 1: 'unknown' is not a number")]
    [InlineData("about 400.5,2,3", "line 1: 'about 400.5' is not a number")]
    [InlineData("name,value\nu,about 400.5\nv,2\nw,3", "line 2: 'about 400.5' is not a number")]
    [InlineData("u,v,w\nabout 400.5,2,3", "line 2: 'about 400.5' is not a number")]
    [InlineData("""["about 400.5", 2, 3]""", "'about 400.5' is not a number")]
    [InlineData("""{"u": "about 400.5", "v": 2, "w": 3}""", "'about 400.5' is not a number")]
    public void TextInTheFirstCellIsNamed(string text, string cause)
    {
        Refused(cause, () => Point(Table, text));
        Refused(cause, () => Sides(Table, text));
    }

    /// <summary>Labels that are only shuffled give the truth. Spoilt ones give the truth, or else a message.</summary>
    [Fact]
    public void ShuffledRenamedAndDroppedLabelsGiveTheSameAnswerOrAMessage()
    {
        var random = new Random(21);
        string[] pool = ["x1", "x2", "x3", "c1", "c2", "C0000001", "buy", "sell", "f(1)", "R_a"];
        for (int trial = 0; trial < 3000; trial++)
        {
            random.Shuffle(pool);
            string[] names = pool[..random.Next(2, 7)];
            int[] x = [.. names.Select((_, j) => random.Next(3) == 0 ? 0 : j + 1)];
            int format = random.Next(5);
            int spoilt = random.Next(5);
            int victim = random.Next(names.Length);
            string stem = random.GetItems(["x", "c", "C000000"], 1)[0];

            // A solver that renames keeps the order; a file that keeps the names may be of a reordered copy.
            int[] order = [.. Enumerable.Range(0, names.Length)];
            if (spoilt != 1)
                random.Shuffle(order);
            (string Label, int Value)[] entries = [.. order.Select(j => (Label(j), x[j]))];
            if (spoilt == 4 && format != 2)
                entries = entries[1..];
            bool isBare = spoilt == 3 && format < 2;
            string text = Write(isBare ? -1 : format, entries);
            bool ofRows = format < 2 && trial % 2 == 0;
            try
            {
                MatrixFile read = ofRows ? Sides(Rows(names), text) : Point(Model(names), text);
                bool isTold = read.Warnings.Any(warning => warning.Contains("label", StringComparison.Ordinal));
                bool mayDiffer = isTold && (spoilt > 1 || entries.Any(entry => entry.Label[0] is 'x' or 'c' or 'C'));
                Assert.True(string.Join("; ", x) == Exact(read.Matrix) || (mayDiffer && spoilt != 1), Shown());
            }
            catch (MatrixFileException refusal)
            {
                Assert.True(spoilt > 1, $"{Shown()}\n{refusal.Message}");
            }

            string Label(int j) =>
                spoilt == 1 ? $"{stem}{j}"
                : spoilt == 2 && j == victim ? "other"
                : names[j];

            string Shown() => $"{string.Join(' ', names)} = {string.Join(' ', x)}\n{text}";
        }
    }

    /// <summary>As a table, JSON, CBC's sparse file, CPLEX's XML or Gurobi's pairs, or else without labels.</summary>
    private static string Write(int format, (string Label, int Value)[] entries)
    {
        return format switch
        {
            0 => "name,value\n" + Each((e, _) => $"{e.Label},{e.Value}\n"),
            1 => "{" + Each((e, _) => $"\"{e.Label}\": {e.Value},") + "}",
            2 => Cbc + Each((e, k) => e.Value == 0 ? "" : $"{k} {e.Label} {e.Value} 0\n"),
            3 => "<CPLEXSolution><variables>"
                + Each((e, k) => $"<variable name='{e.Label}' index='{k}' value='{e.Value}'/>")
                + "</variables></CPLEXSolution>",
            4 => "# Solution for model m\n" + Each((e, _) => $"{e.Label} {e.Value}\n"),
            _ => Each((e, _) => $"{e.Value}\n"),
        };

        string Each(Func<(string Label, int Value), int, string> write) => string.Concat(entries.Select(write));
    }

    private static MatrixFile Model(string[] names) =>
        MatrixFile.Parse(
            $"Minimize\n 0 {names[0]}\nSubject To\n {string.Join(" + ", names)} >= 0\nEnd",
            new() { System = LinearSystem.Polyhedron }
        );

    private static MatrixFile Rows(string[] names) =>
        MatrixFile.Parse("row,u\n" + string.Concat(names.Select(name => $"{name},1\n")));

    private static MatrixFile Point(MatrixFile model, string text) =>
        model.ReadPoint(Stream(text), "point", null, TestContext.Current.CancellationToken);

    private static MatrixFile Sides(MatrixFile model, string text) =>
        model.ReadRightHandSide(Stream(text), "b", null, TestContext.Current.CancellationToken);

    private static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text));
}
