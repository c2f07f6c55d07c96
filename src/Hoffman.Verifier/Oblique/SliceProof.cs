namespace Hoffman.Verifier.Oblique;

/// <summary>
/// A bound for a cone in (x, τ) that has the row −cτ ≤ 0, through its slice τ = 1. If τ &lt; 0, add |τ|·(x₀, 1) for a
/// point x₀ of the slice, which raises no violation. Then stay in the slice of that τ, whose constant is H(A,b).
/// </summary>
/// <param name="Row">The row −cτ ≤ 0.</param>
/// <param name="Point">Near x₀.</param>
/// <param name="Proof">For the slice.</param>
public sealed record SliceProof(int Row, Layers Point, UpperProof Proof) : UpperProof
{
    internal override IEnumerable<UpperProof?> Parts => [Proof];

    /// <summary>The context of the slice. The row stays in it, as 0 ≤ c.</summary>
    internal static CheckContext Slice(CheckContext context, int row)
    {
        Matrix a = context.A;
        bool isSign = (uint)row < (uint)a.Rows && a.ValuesOf(row) is [< 0];
        Require(isSign, "the row of a slice is not a negative multiple of one variable");
        var slices = context.Once(a, () => new System.Collections.Concurrent.ConcurrentDictionary<int, CheckContext>());
        return slices.GetOrAdd(a.ColumnsOf(row)[0], Build).With(context.Workers);

        CheckContext Build(int column)
        {
            int[] all = Arrays.Indices(a.Rows);
            Matrix rest = a.Select(all, [.. Enumerable.Range(0, a.Columns).Where(j => j != column)]);
            Matrix b = a.Select(all, [column]).Map((_, entry) => -entry);
            return context.For(new Problem(rest, context.Norm, context.ResidualNorm) { B = b });
        }
    }

    internal override bool Suits(CheckContext context) => context.Problem.IsCone;

    internal override double Check(CheckContext context)
    {
        CheckContext slice = Slice(context, Row);
        RequireLayers(Point, slice.A.Columns, "the point of a slice");
        double constant = slice.Upper(Proof);
        DoubleDouble[] x = FloatExpansion.Sum<DoubleDouble>(Point);
        double violation = NormUp([.. slice.Residual(x).Select(r => Math.Max(r.Upper, 0))], context.ResidualNorm);
        double axis = Up(FeasibilityCorrection.Size([.. x.Rounded(), 1], context.Norm) + Up(constant * violation));
        double c = Ball.Around(-context.A.ValuesOf(Row)[0]).Lower;
        Require(c > 0, "the row of a slice is too short");
        return NormUp([constant, Up(axis / c)], context.ResidualNorm.Dual());
    }
}
