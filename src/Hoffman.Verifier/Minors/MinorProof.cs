using System.Numerics;
using Fractions;
using Hoffman.Numerics.Sets;

namespace Hoffman.Verifier.Minors;

/// <summary>
/// A bound on H(A) from one on the minors of its <see cref="PrimitiveRows"/>, and so on the entries of the inverse of
/// any square block. With no network it is Hadamard's, which holds for every matrix.
/// </summary>
public sealed record MinorProof : UpperProof
{
    /// <summary>A positive integer for each column; ones if absent.</summary>
    public string? ColumnScales { get; init; }

    public NetworkTree? Network { get; init; }

    internal override int VersionFor(Problem problem) => 4;

    internal override bool Suits(CheckContext context) => context.Problem.IsGlobal;

    internal override double Check(CheckContext context) => Bound(context).Value;

    internal Magnitude Bound(CheckContext context) => context.Once(this, () => Tuple.Create(Derive(context))).Item1;

    private static Magnitude Hadamard(IntegerLine[] lines, int order)
    {
        IEnumerable<BigInteger> squares = lines
            .Select(line => line.Values.Aggregate(BigInteger.Zero, (sum, entry) => sum + (entry * entry)))
            .Where(square => square > 1);
        return Magnitude.Product(squares.OrderDescending().Take(order).Select(square => Magnitude.Of(square))).Root();
    }

    /// <summary>The reciprocals over the largest of them, descending and rounded up.</summary>
    private static double[] Reciprocals(Fraction[] scales, Fraction least) =>
        [.. scales.Select(scale => scale == least ? 1 : Rational.Ceiling(least / scale)).OrderDescending()];

    private Magnitude Derive(CheckContext context)
    {
        Matrix a = context.A;
        BigInteger[]? c = ColumnScales is null ? null : IntegerText.Read(ColumnScales, a.Columns);
        Require(c is null || Array.TrueForAll(c, scale => scale.Sign > 0), "a column scale is not positive");
        var m = new PrimitiveRows(a, c, context.Workers.Cancellation);
        BigInteger[]? factors = Network?.Factors(m);

        // Independent rows hold one of a class at most, and a hard one has no residual.
        HashSet<int> hard = [.. context.Problem.Hard];
        Fraction[] ofRows =
        [
            .. m.Core.Concat(m.Units)
                .Select(item => item.Members.FindAll(member => !hard.Contains(member.Row)))
                .Where(soft => soft.Count > 0)
                .Select(soft => soft.Min(member => member.Scale)),
        ];
        if (ofRows.Length == 0)
            return default;
        Fraction[] ofColumns = [.. a.UsedColumns(a.NonzeroRows()).Select(j => new Fraction(c?[j] ?? 1))];
        (Fraction leastOfRows, Fraction leastOfColumns) = (ofRows.Min(), ofColumns.Min());
        var solution = new BasicSolution(ofColumns.Length, m.Core.Count, m.Units.Count)
        {
            IsIncidence = factors is [] && Network!.IsStar(),
            IsTransposed = Network is { Transposed: true },
        };
        double length = solution.Length(
            Reciprocals(ofRows, leastOfRows),
            Reciprocals(ofColumns, leastOfColumns),
            context.Problem
        );
        Magnitude minors = factors is null
            ? new[] { m.CoreRows, m.CoreColumns }.Select(lines => Hadamard(lines, solution.Basic)).MinBy(x => x.Log2)
            : Magnitude.Product(factors.Select(factor => Magnitude.Of(factor)));
        return minors.Times(new(length, 0)).Times(Magnitude.Of((leastOfRows * leastOfColumns).Reciprocal()));
    }
}
