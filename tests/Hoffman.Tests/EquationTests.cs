using Fractions;
using Hoffman.Formats;
using Hoffman.Numerics;
using Hoffman.Testing;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests;

/// <summary>An equation counts once, however its row looks and whichever way it was stated.</summary>
public class EquationTests
{
    /// <summary>Nine rows that single precision cannot tell apart.</summary>
    private static readonly string[] LookAlikes = [.. Enumerable.Range(0, 9).Select(k => $"1 {1_700_000_000 + k}")];

    public static TheoryData<string[], Norm, double> Cases =>
        new()
        {
            { LookAlikes, Norm.Two, 219469056.80148473 },
            { ["1e-41 1"], Norm.One, 1 },
            { ["1e41 1"], Norm.One, 1e-41 },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheEquationsOfAFileAndOfAMatrixHaveTheTrueConstant(string[] rows, Norm residualNorm, double constant)
    {
        string equations = string.Concat(rows.Select(row => $" {row.Replace(" ", " x + ")} y = 0\n"));
        LinearProgram program = MatrixFile
            .Parse($"Minimize\n x\nSubject To\n{equations}Bounds\n x free\n y free\nEnd")
            .Program!;
        Matrix oneSide = Parse(string.Join(';', rows));
        int[] first = [.. Enumerable.Range(0, rows.Length)];
        ConstraintSystem[] systems =
        [
            program.ToSystem(),
            new ConstraintSystem(oneSide).WithEquations(first),
            new ConstraintSystem(oneSide.Above(oneSide, negate: true)).WithEquations(first),
        ];
        var options = new HoffmanOptions { ResidualNorm = residualNorm, Threads = 1 };
        foreach (ConstraintSystem system in systems)
        {
            HoffmanResult result = HoffmanConstant.Local(system, options, null, TestContext.Current.CancellationToken);
            Assert.Equal(Guarantee.Proved, result.Guarantee);
            Assert.InRange(constant, result.Lower, result.Upper);
            Assert.InRange(result.Upper / result.Lower, 1, 1.02);
        }
    }

    [Fact]
    public void OneHardEquationOfAProgramDoesNotHardenItsNegative()
    {
        LinearProgram program = LinearProgram.Minimize([1]).AddRows(Parse("1; -1"), [2, -2], [2, -2]);
        Assert.Equal([0, 2], program.ToSystem().WithHardRows([0]).HardRows);
    }

    [Fact]
    public void OppositeAndParallelRowsAreThoseThatComparingAllPairsFinds()
    {
        string[] leads = ["1", "1e-45", "3e50", "1/3", "0.5", "1/2"];
        string[] seconds = [.. Enumerable.Range(0, 12).Select(k => $"1.{k:D25}")];
        var random = new Random(1);
        for (int trial = 0; trial < 10; trial++)
        {
            Matrix a = Parse(string.Join(';', Enumerable.Range(0, 120).Select(_ => Row())));
            Fraction[][] rows = Rationals.RowsOf(a);
            int[] all = [.. Enumerable.Range(0, a.Rows)];
            int[] marked = Array.FindAll(all, _ => random.Next(2) == 0);
            Dictionary<int, int> pairs = [];
            foreach (int i in marked.Where(i => !pairs.ContainsKey(i)))
            {
                IEnumerable<int> free = marked.Union(all).Except(pairs.Keys);
                if (free.FirstOrDefault(k => rows[k].SequenceEqual(rows[i].Select(x => -x)), -1) is >= 0 and int other)
                    (pairs[i], pairs[other]) = (other, i);
            }

            Assert.NotEmpty(pairs);
            Assert.Equal(pairs, Hoffman.Systems.OppositeRows.Pair(a, marked, []));
            Assert.Equal(
                all.Select(i => all.First(k => rows[k][0] * rows[i][1] == rows[k][1] * rows[i][0])),
                ParallelClasses.Leaders(a)
            );
        }

        string Row()
        {
            string sign = random.Next(2) == 0 ? "" : "-";
            return $"{sign}{leads[random.Next(leads.Length)]} {sign}{seconds[random.Next(seconds.Length)]}";
        }
    }
}
