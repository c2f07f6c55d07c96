using System.Text;

namespace Hoffman.Cli.Tests.Output;

public sealed class RangesCsvTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("flow[a,1]", "\"flow[a,1]\"")]
    [InlineData("market1", "\"market1\"")]
    [InlineData("say \"x\";=1", "\"say \"\"x\"\";=1\"")]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("+x", "\"'+x\"")]
    [InlineData("-x", "\"'-x\"")]
    [InlineData("@SUM(A1)", "\"'@SUM(A1)\"")]
    [InlineData("007", "\"'007\"")]
    [InlineData("1e5", "\"'1e5\"")]
    [InlineData("2030-01-02", "\"'2030-01-02\"")]
    [InlineData("SEPT2", "\"'SEPT2\"")]
    [InlineData("Mar-1", "\"'Mar-1\"")]
    [InlineData("true", "\"'true\"")]
    [InlineData("'x", "\"''x\"")]
    [InlineData("a\u202E=1", "\"a\uFFFD=1\"")]
    public void NamesStayTextAndNumbersStayNumbers(string name, string cell) =>
        Assert.Equal($"{cell},1,-1,1,2,ambiguous,,", File.ReadAllLines(Table(NamedBox.Of([name]), "model.json"))[1]);

    [Fact]
    public void EndsAreRoundedOutwardAndNoInfinityLooksLikeAFormula()
    {
        const string Lp =
            "Minimize\n obj: 0 x + 0 y\nSubject To\n a: 3 x >= -1\n b: 3 x <= 1\n"
            + "Bounds\n -5 <= x <= 999999\n -inf <= y <= 2\nEnd\n";
        string[] expected =
        [
            "name,column,min,max,width,kind,unreached_lower,unreached_upper,point",
            "\"x\",1,-0.333333333333334,0.333333333333334,0.666666666666667,ambiguous,-5,999999,-0.25",
            "\"y\",2,unbounded,2,unbounded,unbounded,,,1e-7",
        ];
        string point = _scratch.Write("point.csv", "-0.25\n0.0000001\n");
        Assert.Equal(expected, File.ReadAllLines(Table(Lp, "model.lp", "--point", point)));
    }

    [Theory]
    [InlineData("x", false)]
    [InlineData("débit", true)]
    public void OnlyNamesBeyondAsciiBringAByteOrderMark(string name, bool hasMark)
    {
        // The second run replaces the table of the first.
        Table(NamedBox.Of([name]), "model.json");
        byte[] table = File.ReadAllBytes(Table(NamedBox.Of([name]), "model.json"));
        Assert.Equal(hasMark, table.AsSpan().StartsWith(Encoding.UTF8.Preamble));
    }

    [Fact]
    public void AUsersOwnTableIsNotReplaced()
    {
        string matrix = _scratch.Write("matrix.csv", "1,2\n");
        Tool.Run("ranges", Tool.Example("plant.lp"), "--output", matrix).Refuses("is not a table of ranges");
        Assert.Equal("1,2\n", File.ReadAllText(matrix));
    }

    private string Table(string model, string file, params string[] options)
    {
        Tool.Run([
                "ranges",
                _scratch.Write(file, model),
                "--violation",
                "0",
                "--output",
                _scratch["out.csv"],
                .. options,
            ])
            .Exits(0);
        return _scratch["out.csv"];
    }
}
