using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>A proof that the verifier has checked, a nearest solution, and the step to it.</summary>
internal sealed record ProvedDistance(DistanceProof Proof, double[] Moves)
{
    public required double[] Nearest { get; init; }
}

/// <summary>
/// Brackets the distance from a point to the solutions of some rows. In the max norm that is the least widening of a
/// box about the point. Its two ends bound every other norm, and a step in doubles for that norm improves on them.
/// </summary>
/// <param name="checker">Has the rows and the point.</param>
/// <param name="solver">For their forms.</param>
/// <param name="norm">The norm.</param>
/// <param name="gap">The ratio of the bounds that is enough.</param>
/// <param name="workers">For the factorisations.</param>
internal sealed class NearestSolution(
    DistanceChecker checker,
    ExactSimplex solver,
    Norm norm,
    double gap,
    Workers workers
)
{
    /// <summary>
    /// The bisection in the max norm goes at least this far, by when Newton's steps have usually ended it.
    /// </summary>
    private const double BoxGap = 1 + 1e-4;

    /// <summary>
    /// Relative to the distance: the radius of the first box about a step in doubles, and its growth.
    /// </summary>
    private const double FirstRadius = 1e-15;
    private const double RadiusGrowth = 16;

    /// <summary>
    /// A step by the simplex method is sought at 2 to this power times its size, to shrink the tolerance.
    /// </summary>
    private const int SimplexMagnification = 14;

    /// <summary>The best so far, for a caller that runs out of time.</summary>
    public ProvedDistance? Best { get; private set; }

    /// <summary>False if the rows have no solution, or none within the range of a double.</summary>
    public bool Run()
    {
        var box = new LeastWidening(checker.Box(null), solver, checker.Point);
        if (!box.Try(FirstTrial()))
            box.Narrow(Math.Min(gap, BoxGap));
        if (box.Vertex is null)
            return false;
        List<(int Row, Ratio Weight)> terms = box.Conflict?.Terms.FindAll(term => term.Row < checker.Set.Rows) ?? [];
        var weights = new Separator(checker.Set, terms);
        DistanceProof proof = weights.RoundedIn(new(CertificateData.NameOf(norm), [], [], box.Vertex.Basis, box.Upper));
        bool losesByRounding = BoxGap * checker.Lower(proof, Norm.Infinity) < box.Lower;
        Offer(losesByRounding ? weights.ExactIn(proof) ?? proof : proof);
        if (box.Upper == 0 || Best!.Proof.Upper is null)
            return true;

        double reach = Rounding.NormUp(Best.Moves, norm == Norm.One ? norm : Norm.Two);
        int unit = Math.ILogB(box.Upper) - (norm == Norm.Two ? 0 : SimplexMagnification);
        var limits = new LocalLimits(checker.Set, checker.Point, reach, unit);
        if (norm == Norm.Infinity)
            Simplify(limits, box.Upper);
        else if (norm == Norm.One)
            Improve(limits, () => SparseStep.Find(limits, double.PositiveInfinity, workers.Cancellation));
        else if (!Improve(limits, () => EuclideanStep.Find<Real64>(limits, workers)))
            Improve(limits, () => EuclideanStep.Find<DoubleDouble>(limits, workers));
        return true;
    }

    /// <summary>0 for a solution, and otherwise below the distance: half of what the worst row alone needs.</summary>
    private double FirstTrial()
    {
        ExactProgram set = checker.Set;
        double most = 0;
        for (int form = 0; form < set.Forms.Count; form++)
        {
            if (checker.Point.Violation(set, form) is not (not 0 and int side))
                continue;
            double length =
                form < set.Columns ? 1 : Rounding.NormUp(set.Forms.Matrix.ValuesOf(form - set.Columns), Norm.One);
            double need = Math.Abs(checker.Point.Gap(set, set.Tightest(form, side), 0)) / length;
            most = double.IsNormal(need) ? Math.Max(most, need / 2) : most;
        }

        return most;
    }

    /// <summary>A vertex of the box moves variables that could stay, so the step shown is the sparsest in it.</summary>
    private void Simplify(LocalLimits limits, double radius)
    {
        double longest = Math.ScaleB(radius, -limits.Exponent);
        if (SparseStep.Find(limits, longest, workers.Cancellation) is not { } step)
            return;
        Keep(Best!.Proof, j => Ratio.From(Math.ScaleB(step.Moves[j], limits.Exponent)));
    }

    /// <summary>Returns whether the bracket is then narrow enough.</summary>
    private bool Improve(LocalLimits limits, Func<TrialStep?> find)
    {
        if (!IsNarrow() && find() is { } step)
        {
            DistanceProof proof = limits.OnRows(step.Multipliers).RoundedIn(Best!.Proof);
            if (checker.Lower(proof, norm) > Best.Proof.Lower)
                Offer(proof);
            if (!IsNarrow())
                Round(Array.ConvertAll(step.Moves, move => Math.ScaleB(move, limits.Exponent)));
        }

        return IsNarrow();
    }

    private bool IsNarrow() => Best!.Proof.Upper <= gap * Best.Proof.Lower;

    /// <summary>Offers an exact solution in a small box about the end of a step.</summary>
    private void Round(double[] moves)
    {
        ImmutableArray<double> offsets = [.. moves];
        ExactProgram around = checker.Box(offsets);
        ImmutableArray<Ratio> centre =
        [
            .. Array.ConvertAll(Arrays.Indices(moves.Length), j => around[checker.Set.Rows + (2 * j)].Value),
        ];
        var box = new LeastWidening(around, solver, ExactPoint.Of(around.Forms, centre));
        double radius = FirstRadius * Best!.Proof.Lower;
        while (radius < Best.Proof.Upper && !box.Try(radius))
            radius = RadiusGrowth * box.Lower;
        if (box.Vertex is not null)
            Offer(Best.Proof with { Basis = box.Vertex.Basis, Radius = box.Upper, Offsets = offsets });
    }

    private void Offer(DistanceProof candidate)
    {
        (DistanceProof proof, ExactPoint nearest) = checker.Check(candidate);
        if (Best is null || proof.Upper <= Best.Proof.Upper)
            Keep(proof, j => nearest[j] - checker.Point[j]);
    }

    private void Keep(DistanceProof proof, Converter<int, Ratio> moveOf)
    {
        int[] columns = Arrays.Indices(checker.Set.Columns);
        Ratio[] moves = Array.ConvertAll(columns, moveOf);
        Best = new(proof, Array.ConvertAll(moves, move => move.Nearest))
        {
            Nearest = Array.ConvertAll(columns, j => (checker.Point[j] + moves[j]).Nearest),
        };
    }
}
