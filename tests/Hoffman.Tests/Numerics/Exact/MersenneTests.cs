using System.Numerics;
using Hoffman.Numerics.Exact;
using Hoffman.Numerics.Exact.Square;

namespace Hoffman.Tests.Numerics.Exact;

public class MersenneTests
{
    [Fact]
    public void DigitsSumToTheirEntries()
    {
        var random = new Random(1);
        BigInteger[] x = [.. Enumerable.Range(0, 201).Select(bits => Integer(random, 3 * bits))];
        x = [.. x, .. Enumerable.Range(0, 30).Select(k => BigInteger.Pow(Mersenne.Prime, k / 3) + (k % 3) - 1)];
        int width = Mersenne.WidthOf(x.Length);
        long[] digits = Mersenne.Split(x, width);
        Assert.Equal(x, x.Select((_, u) => Sum(digits, width, u)));

        long[] balanced = Array.ConvertAll(digits, digit => digit / 2);
        Assert.Equal(x.Select((_, u) => Sum(balanced, width, u)), Mersenne.Join(balanced, width, x.Length));
    }

    [Theory]
    [InlineData(1, 70, 5)]
    [InlineData(7, 3, 900)]
    [InlineData(12, 200, 10)]
    [InlineData(60, 58, 3000)]
    public void ASquareSystemIsSolved(int size, int bits, int targetBits) => Assert.All(Enumerable.Range(0, 6), seed =>
        {
            var random = new Random(seed);
            List<(int Place, BigInteger Value)>[] rows = [.. Enumerable.Range(0, size).Select(Row)];
            BigInteger[] target = [.. rows.Select(_ => Integer(random, targetBits))];
            Combination x = ExactSolve.Solve(rows, target, TestContext.Current.CancellationToken)!;
            Assert.Equal(
                target.Select(side => side * x.Denominator),
                rows.Select(row =>
                    row.Aggregate(BigInteger.Zero, (sum, at) => sum + (at.Value * x.Numerators[at.Place]))
                )
            );

            // The diagonal dominates, so the rows are regular.
            List<(int, BigInteger)> Row(int i) =>
                [
                    .. new[] { i, (i + 1) % size, random.Next(size) }
                        .Distinct()
                        .Order()
                        .Select(j => (j, Integer(random, bits) + (j == i ? BigInteger.One << (bits + 2) : 0))),
                ];
        });

    private static BigInteger Sum(long[] digits, int width, int entry) =>
        Enumerable
            .Range(0, digits.Length / width)
            .Aggregate(BigInteger.Zero, (sum, s) =>
                sum + (digits[(s * width) + entry] * BigInteger.Pow(Mersenne.Prime, s))
            );

    private static BigInteger Integer(Random random, int bits)
    {
        var bytes = new byte[(bits / 8) + 1];
        random.NextBytes(bytes);
        return new BigInteger(bytes) >> ((8 * bytes.Length) - bits);
    }
}
