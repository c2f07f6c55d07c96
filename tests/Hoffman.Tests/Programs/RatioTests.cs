using System.Numerics;
using Fractions;
using Hoffman.Numerics.Exact;
using Hoffman.Verifier.Programs;

namespace Hoffman.Tests.Programs;

public class RatioTests
{
    /// <summary>
    /// Short and long terms, with and without common factors, inside and outside the range of a double.
    /// </summary>
    private static readonly Ratio[] Samples = [default, .. Enumerable.Range(0, 40).Select(Sample)];

    [Fact]
    public void ArithmeticAndOrderAreThoseOfFractions()
    {
        foreach ((Ratio x, Ratio y) in Samples.SelectMany(x => Samples.Select(y => (x, y))))
        {
            Assert.Equal(Exact(x) + Exact(y), Exact(x + y));
            Assert.Equal(Exact(x) - Exact(y), Exact(x - y));
            Assert.Equal(Exact(x) * Exact(y), Exact(x * y));
            Assert.Equal(Math.Sign(Exact(x).CompareTo(Exact(y))), x.CompareTo(y));
            if (y.IsZero)
                continue;
            Assert.Equal(Exact(x) / Exact(y), Exact(x / y));
            Assert.True((x / y).Denominator.Sign > 0 && x * y / y == x);
            Assert.Equal(x.GetHashCode(), (x * y / y).GetHashCode());
        }
    }

    [Fact]
    public void FloorAndCeilingAreTheAdjacentDoubles() => Assert.All(Samples, x =>
        {
            ProgramTruth.Encloses(Exact(x), x.Floor, x.Ceiling);
            Assert.True(x.Ceiling == x.Floor || x.Ceiling == Math.BitIncrement(x.Floor));
        });

    [Fact]
    public void AnApproximationIsWithinSixUnitsOrAbsent()
    {
        foreach (Ratio x in Samples.Where(x => double.IsNormal(x.Nearest)))
            Assert.True((Rational.From(x.ToDouble()) - Exact(x)).Abs() <= Rational.Scale(6 * Exact(x).Abs(), -53));
        Assert.True(double.IsNaN(IntegerLines.Approximation(Ratio.One.Scaled(-1100))));
        Assert.True(double.IsNaN(IntegerLines.Approximation(Ratio.One.Scaled(600))));
    }

    [Theory]
    [InlineData(-70)]
    [InlineData(0)]
    [InlineData(3)]
    public void RoundingDownLosesLessThanAUnit(int exponent)
    {
        foreach (Ratio x in Samples)
        {
            Fraction units = Rational.Scale(Exact(x.RoundedDown(exponent)), -exponent);
            Fraction lost = Rational.Scale(Exact(x), -exponent) - units;
            Assert.True(units.Denominator.IsOne && lost >= 0 && lost < 1);
        }
    }

    [Theory]
    [InlineData(1e-6, 1, -6)]
    [InlineData(0.1, 1, -1)]
    [InlineData(123.456, 123456, -3)]
    [InlineData(1.5e300, 15, 299)]
    [InlineData(5e-324, 5, -324)]
    [InlineData(-0.0, 0, 0)]
    public void AToleranceIsItsShortestDecimal(double value, int digits, int exponent) =>
        Assert.Equal(digits * Fraction.Pow(10, exponent), Exact(Ratio.FromDecimal(value)));

    [Fact]
    public void ClearingKeepsEveryQuotient()
    {
        BigInteger[] integers = Ratio.Cleared(Samples, out BigInteger denominator);
        Assert.Equal(Samples.Select(Exact), integers.Select(entry => new Fraction(entry, denominator)));
    }

    [Fact]
    public void NothingIsDividedByZero()
    {
        Assert.Throws<DivideByZeroException>(() => Ratio.Of(1, 0));
        Assert.Throws<DivideByZeroException>(() => Ratio.One / default(Ratio));
    }

    private static Fraction Exact(Ratio x) => new(x.Numerator, x.Denominator);

    private static Ratio Sample(int seed)
    {
        var random = new Random(seed);
        BigInteger common = Whole();
        return Ratio.Of(Whole() * common, Whole() * common);

        BigInteger Whole()
        {
            var bytes = new byte[random.GetItems([1, 1, 7, 30, 140, 170], 1)[0]];
            random.NextBytes(bytes);
            return new BigInteger(bytes) | 1 << random.Next(3);
        }
    }
}
