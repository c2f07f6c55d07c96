using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Hoffman.Formats.Tests.Arrays;
using Hoffman.Formats.Tests.Programs;
using Hoffman.Formats.Tests.Tables;
using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests;

/// <summary>
/// The rule of every reader: to change a number, or to add one, changes the result or is reported. Only what a format
/// itself defines as a comment is exempt.
/// </summary>
public partial class NothingIsDroppedTests
{
    private const string Lp = """
        Maximize
         gain: 5 x + 1/4 y[a-b] - 2e1 z
        Subject To
         c: 2 x + 3 y[a-b] - 4 z + 6 <= 9
         -7 <= x - 8 z <= 12
        Lazy Constraints
         d: 3 x = 2.5
        Bounds
         -3 <= x <= 4
         y[a-b] >= -1
        General
         z
        End
        """;

    private const string Mps = """
        ROWS
         N cost
         L a
         E b
        COLUMNS
         x cost 2 a 3
         x b 4
         $y a 5 b -6
        RHS
         side a 7 b 8
        RANGES
         range a 9
        BOUNDS
         UP limit x 11
         LO limit $y -12
        ENDATA
        """;

    private const string Ine = "H-representation\nlinearity 1 2\nbegin\n3 3 rational\n1/2 -1 0\n3 1 1\n4 5 6\nend";

    /// <summary>Files whose every number is used, so that no warning can hide one that is dropped.</summary>
    public static TheoryData<string> Plain =>
        [
            Lp,
            Mps,
            Ine,
            "2,0.5\n-3,4\n7,1/3",
            "x;y\n2;0,5\n-3;4",
            "[2 0.5; ...\n -3 4]",
            "np.array([[2, 0.5], [-3, 4]]).T",
            """{"A": [[2, 0.5], [-3, 4]]}""",
            """[{"x": 2, "y": 0.5}, {"x": -3, "y": 4}]""",
            MatrixMarketReaderTests.Banner + "coordinate real general\n3 3 2\n1 2 0.5\n2 1 -3",
            MatrixMarketReaderTests.Banner + "array real symmetric\n2 2\n1\n2\n3",
        ];

    /// <summary>Each has one number, as a rule 77, that does not reach the result.</summary>
    public static TheoryData<string, string> Skipping =>
        new()
        {
            { Lp.Replace("Bounds", "User Cuts\n x <= 77\nBounds"), "cut on line 9" },
            { Lp.Replace("Bounds", "Bounds\n x <= 77"), "earlier bound, for the one on line 10" },
            { Lp.Replace("General", " z <= 77\nBinary"), "earlier bound" },
            { Lp.Replace("Bounds", " idle: 77 x <= 1e30\nBounds"), "'idle'" },
            { Lp.Replace("Bounds", "/*\n x <= 77 */\nBounds"), "/* */ on line 8" },
            { Lp.Replace("Bounds", "\\* note *\\ x <= 77\nBounds"), "after a comment on line 8" },
            { Lp.Replace("Constraints", "Constraints 77"), "level of lazy constraints on line 6" },
            { Mps.Replace("RANGES", " side cost inf\nRANGES"), "constant of the objective on line 11" },
            { Mps.Replace("RANGES", " other a 77\nRANGES"), "first set of RHS" },
            { Mps.Replace("BOUNDS", " range cost 77\nBOUNDS"), "range on the objective on line 13" },
            { Mps.Replace("ENDATA", " PL limit $y 77\nENDATA"), "takes none on line 16" },
            { Mps.Replace("b 4", "b 4 $ 77"), "remark on line 7" },
            { Mps.Replace("RHS", " * z a 77\nRHS"), "remark on line 9" },
            { Mps.Replace("RHS", "RHS 77"), "heading on line 9" },
            { Mps.Replace("RHS", "*z a 77\nRHS"), "star on line 9" },
            { Mps + "\n77", "ENDATA on line 17" },
            { "cube 77\n" + Ine, "'begin' on line 1" },
            { Ine + " 77", "'end' on line 8" },
            { Ine.Replace("4 5 6", "4 5 6 * 77"), "matrix on line 7" },
            { "1 2 # 77\n3 4", "numbers on line 1" },
            { "1 2\n%{\n77 0\n%}\n3 4", "opens on line 2" },
            { "[1 2; ... row 77\n3 4]", "'...' on line 1" },
            { "[1 2\n% 77 0\n3 4]", "brackets on line 2" },
            { """{"columns": ["x"], "data": [[1]], "b": [77]}""", "skipped 'b'" },
        };

    [Theory]
    [MemberData(nameof(Plain))]
    public void EveryNumberReachesTheResult(string text)
    {
        string result = Outcome(text).Result;
        Assert.DoesNotContain("refused", result, StringComparison.Ordinal);
        Assert.All(Changes(text), changed => Assert.NotEqual(result, Outcome(changed).Result));
    }

    [Theory]
    [MemberData(nameof(Plain))]
    public void ANumberAddedAnywhereIsUsedOrReported(string text)
    {
        var outcome = Outcome(text);
        IEnumerable<int> gaps = Enumerable.Range(0, text.Length + 1).Where(at => at == text.Length || text[at] <= ' ');
        foreach (int at in gaps)
        {
            foreach (string added in new[] { " 77", "\n77\n", "\n 77 78 79\n" })
            {
                string changed = text.Insert(at, added);
                Assert.True(outcome != Outcome(changed), changed);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Skipping))]
    public void ANumberThatIsNotUsedIsReported(string text, string warning)
    {
        Assert.Equal(Outcome(text).Result, Outcome(text.Replace("77", "78")).Result);
        Assert.Contains(warning, Outcome(text).Warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void InEverySampleAChangeShowsOrSomethingIsReported()
    {
        IEnumerable<string> samples = CsvReaderTests
            .Wedges.Concat(JsonReaderTests.Wedges)
            .Concat(LiteralReaderTests.Wedges)
            .Select(row => row.Data)
            .Append(MpsReaderTests.Fixed)
            .Append(SystemBuilderTests.Polyhedron);
        foreach (string text in samples)
        {
            string result = Outcome(text).Result;
            foreach (string changed in Changes(text))
                Assert.True(Outcome(changed) is var after && (after.Result != result || after.Warnings != ""), changed);
        }
    }

    [Theory]
    [InlineData("same-c.npy")]
    [InlineData("same-coo.npz")]
    [InlineData("same-4-dense.mat")]
    [InlineData("same-4-sparse.mat")]
    [InlineData("same-5-dense.mat")]
    [InlineData("same-5-sparse.mat")]
    [InlineData("same-73-dense.mat")]
    [InlineData("same-73-sparse.mat")]
    public void AChangedBinaryNumberShows(string name)
    {
        byte[] bytes = File.ReadAllBytes(Path.Combine(Fixtures, name));
        string result = Outcome(bytes).Result;
        int at = bytes.AsSpan().IndexOf(BitConverter.GetBytes(-2.5));
        Assert.True(at >= 0);
        bytes[at + 6] ^= 1;
        Assert.NotEqual(result, Outcome(bytes).Result);
    }

    /// <summary>The text with each of its numbers changed in turn.</summary>
    private static IEnumerable<string> Changes(string text) =>
        Digits()
            .Matches(text)
            .Select(digits =>
                text.Remove(digits.Index, digits.Length)
                    .Insert(
                        digits.Index,
                        (long.Parse(digits.Value, CultureInfo.InvariantCulture) + 1).ToString(
                            CultureInfo.InvariantCulture
                        )
                    )
            );

    private static (string Result, string Warnings) Outcome(string text) => Outcome(Encoding.UTF8.GetBytes(text));

    /// <summary>An LP is read with its dual, which holds the objective.</summary>
    private static (string Result, string Warnings) Outcome(byte[] bytes)
    {
        try
        {
            MatrixFile file = Read(bytes);
            if (file.Format is FileFormat.Lp or FileFormat.Mps)
                file = Read(bytes, new() { System = LinearSystem.SelfDual });
            string names = string.Join(',', [.. file.RowNames ?? [], .. file.ColumnNames ?? []]);
            return ($"{Exact(file.Matrix)} {names} {file.Program?.Constant}", string.Join('\n', file.Warnings));
        }
        catch (MatrixFileException e)
        {
            return ("refused: " + e.Message, "");
        }
    }

    /// <summary>Digits, but not those of a type such as Float64.</summary>
    [GeneratedRegex(@"(?<!([Ff]loat|Int)[0-9]?)[0-9]+")]
    private static partial Regex Digits();
}
