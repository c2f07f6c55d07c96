using System.Text;
using Hoffman.Formats.Tests.Arrays;
using Hoffman.Formats.Tests.Input;
using Hoffman.Formats.Tests.Programs;
using Hoffman.Formats.Tests.Tables;
using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests;

/// <summary>Damages valid files at random. HOFFMAN_FUZZ multiplies the length of the run.</summary>
public class FuzzTests
{
    private static readonly byte[][] Pieces =
    [
        .. (
            ",|;|\t| |\n|\r|\"|#|[|]|{|}|:|-|+|.|/|e|0|1|99999|1e308|1e-400|inf|\u2212|\u00A0|...|<=|=|'|(|)|end|RHS"
            + "|\\ud800|null|*|$|/*|*/|%{|#=|1.8e308|st:|>=|import |\u2013"
        )
            .Split('|')
            .Select(Encoding.UTF8.GetBytes),
        [0],
        [0xFF],
        [0xFF, 0xFF, 0xFF, 0x7F],
        [0xFF, 0xFF, 0xFF, 0xFF],
        [0, 0, 0, 0],
        [0xF0, 0x7F],
    ];

    [Theory]
    [InlineData("tables", 4000)]
    [InlineData("json", 2000)]
    [InlineData("literals", 2000)]
    [InlineData("mtx", 2000)]
    [InlineData("programs", 4000)]
    [InlineData("*.npy", 1000)]
    [InlineData("*.npz", 1000)]
    [InlineData("same-?-*.mat", 3000)]
    [InlineData("same-73-*.mat", 2000)]
    [InlineData("hdf5", 2000)]
    [InlineData("tar", 500)]
    [InlineData("misread/*.lp", 3000)]
    [InlineData("misread/*.mps", 2000)]
    [InlineData("misread/*.ine", 1000)]
    [InlineData("misread/*.txt", 2000)]
    [InlineData("misread/*.npz", 500)]
    [InlineData("systems/*.json", 1000)]
    [InlineData("systems/*.mat", 1000)]
    [InlineData("metabolic/*", 3000)]
    [InlineData("*.bz2", 50)]
    [InlineData("*.xlsx", 100)]
    public void TheOnlyOutcomesAreAMatrixOrAClearError(string family, int trials)
    {
        byte[][] seeds = Seeds(family);
        var random = new Random(6);
        trials *= int.TryParse(Environment.GetEnvironmentVariable("HOFFMAN_FUZZ"), out int factor) ? factor : 1;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] file = Mutate(seeds[random.Next(seeds.Length)], random);
            ReadOptions options =
                trial % 4 > 0
                    ? new()
                    : new()
                    {
                        System = (LinearSystem)random.Next(5),
                        Header = random.GetItems<bool?>([null, true, false], 1)[0],
                        Labels = random.GetItems<bool?>([null, true, false], 1)[0],
                        Format = random.Next(4) == 0 ? (FileFormat)random.Next(12) : null,
                    };
            Exception? fault = Record.Exception(() => Check(Read(file, options)));
            if (fault is not (null or MatrixFileException))
                Assert.Fail($"{Encoding.Latin1.GetString(file)}\n{options}\n{fault}");
        }
    }

    private static void Check(MatrixFile file)
    {
        Matrix a = file.Matrix;
        Assert.Equal((a.Rows, a.Columns), (file.RowNames?.Count ?? a.Rows, file.ColumnNames?.Count ?? a.Columns));
        Assert.True(Array.TrueForAll(a.Numbers.Values.ToArray(), value => double.IsFinite(value) && value != 0));
        Assert.False(a.ColumnIndex.ContainsAnyExceptInRange(0, a.Columns - 1));
    }

    private static byte[][] Seeds(string family)
    {
        if (family == "hdf5")
            return [.. Directory.GetFiles(Path.Combine(Fixtures, family), "*.gz").Order().Select(Gunzip)];
        if (family == "tar")
            return [ArchiveTests.Collection];
        IEnumerable<string>? texts = family switch
        {
            "tables" => CsvReaderTests.Wedges.Select(row => row.Data),
            "json" => JsonReaderTests.Wedges.Select(row => row.Data),
            "literals" => LiteralReaderTests.Wedges.Select(row => row.Data),
            "mtx" => MatrixMarketReaderTests.Layouts.Select(row => MatrixMarketReaderTests.Banner + row.Data.Item1),
            "programs" =>
            [
                MpsReaderTests.Fixed,
                SystemBuilderTests.Program,
                SystemBuilderTests.Polyhedron,
                "ROWS\n N c\n E r\nCOLUMNS\n x r 2 c 1\nRHS\n r 4\nRANGES\n s r -1\nBOUNDS\n MI b x\nENDATA",
            ],
            _ => null,
        };
        return
        [
            .. texts?.Select(Encoding.UTF8.GetBytes)
                ?? Directory.GetFiles(Fixtures, family).Order().Select(File.ReadAllBytes),
        ];
    }

    internal static byte[] Mutate(byte[] file, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(file.Length + 1),
                end = Math.Min(file.Length, at + random.Next(1, 12));
            byte[] piece = Pieces[random.Next(Pieces.Length)];
            file = random.Next(8) switch
            {
                0 => [.. file[..at], .. file[end..]],
                1 => [.. file[..end], .. file[at..]],
                2 or 3 => [.. file[..at], .. piece, .. file[at..]],
                4 or 5 => [.. file[..at], .. piece, .. file[Math.Min(file.Length, at + piece.Length)..]],
                6 => [.. file[..at], (byte)random.Next(256), .. file[Math.Min(file.Length, at + 1)..]],
                _ => file[..at],
            };
        }

        return file;
    }
}
