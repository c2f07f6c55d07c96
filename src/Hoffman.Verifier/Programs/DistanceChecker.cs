namespace Hoffman.Verifier.Programs;

/// <summary>Encloses the distance from an exact point u to the solutions of some rows.</summary>
public sealed class DistanceChecker
{
    private readonly CancellationToken _cancellation;

    /// <param name="set">The rows.</param>
    /// <param name="point">One column.</param>
    /// <param name="cancellation">Stops a check.</param>
    public DistanceChecker(ExactProgram set, Matrix point, CancellationToken cancellation)
    {
        Require(point.Rows == set.Columns && point.Columns <= 1, "the point has the wrong size");
        (Set, _cancellation) = (set, cancellation);
        Coordinates = [.. Array.ConvertAll(Arrays.Indices(point.Rows), j => Ratio.From(point.At(j)))];
        Point = new(set.Forms, [.. Coordinates]);
    }

    public ExactProgram Set { get; }

    public ExactPoint Point { get; }

    public ImmutableArray<Ratio> Coordinates { get; }

    /// <summary>The set, and a box of no size about u plus the offsets, whose rows are the only soft ones.</summary>
    public ExactProgram Box(ImmutableArray<double>? offsets)
    {
        if (offsets is not { } moves)
            return Set.Around(Coordinates);
        RequireVector(moves, Set.Columns, "the offsets");
        return Set.Around([
            .. Array.ConvertAll(Arrays.Indices(moves.Length), j => Coordinates[j] + Ratio.From(moves[j])),
        ]);
    }

    /// <summary>The proof with the bounds that it gives, and the solution at the upper one.</summary>
    public (DistanceProof Proof, ExactPoint Nearest) Check(DistanceProof proof)
    {
        Norm? norm = CertificateData.ParseNorm(proof.Norm);
        Require(norm is not null, "the distance names no norm");
        Require(proof.Radius is >= 0 and < double.PositiveInfinity, "the radius is negative or not finite");
        var vertex = new Vertex(Box(proof.Offsets).Widened(Ratio.From(proof.Radius)), proof.Basis, _cancellation);
        Require(vertex.IsFeasible, "the distance's basis is not feasible");
        Ratio[] step = Array.ConvertAll(Arrays.Indices(Set.Columns), j => vertex.Point[j] - Coordinates[j]);
        double? upper = ProgramChecker.Finite(NormOf(step, norm.Value));
        return (proof with { Lower = Lower(proof, norm.Value), Upper = upper }, vertex.Point);
    }

    /// <summary>Every solution x has w·(Au − b) ≤ w·A(u − x) ≤ ‖A′w‖*·‖u − x‖.</summary>
    public double Lower(DistanceProof proof, Norm norm)
    {
        ImmutableArray<int> rows = proof.Rows;
        RequireRows(rows, Set.Rows, "the weighted rows");
        Ratio[] weights = WeightsOf(proof);
        LinearForms forms = Set.Forms;
        var normal = new Ratio[forms.Columns];
        var y = new Ratio[forms.Count - forms.Columns];
        Ratio excess = default;
        for (int k = 0; k < rows.Length; k++)
        {
            FormLimit row = Set[rows[k]];
            Require(weights[k].Sign >= 0 || Set.Holds(rows[k], -row.Side), "an inequality has a negative weight");
            Ratio weight = weights[k] * row.Factor;
            excess += weight * (Point[row.Form] - row.Value);
            if (row.Form - forms.Columns is >= 0 and int line)
                y[line] += weight * forms.Scales[line];
            else
                normal[row.Form] += weight;
        }

        for (int j = 0; j < normal.Length; j++)
            normal[j] = forms.ByColumn.Dot(j, y, normal[j]).Value;
        if (excess.Sign <= 0 || normal.Max(entry => entry.IsZero ? null : (int?)entry.Exponent) is not { } exponent)
            return 0;

        // The quotient does not depend on the weights' scale, so A′w is brought near 1.
        double length = NormOf(Array.ConvertAll(normal, entry => entry.Scaled(-exponent)), norm.Dual());
        return (excess.Scaled(-exponent) / Ratio.From(length)).Floor;
    }

    private static Ratio[] WeightsOf(DistanceProof proof)
    {
        RequireVector(proof.Weights, proof.ExactWeights is null ? proof.Rows.Length : 0, "the weights");
        return proof.ExactWeights is { } text
            ? Array.ConvertAll(IntegerText.Read(text, proof.Rows.Length), weight => Ratio.Of(weight, 1))
            : [.. proof.Weights.Select(weight => Ratio.From(weight))];
    }

    /// <summary>An upper bound on the norm, which is exact for one entry.</summary>
    private static double NormOf(Ratio[] x, Norm norm)
    {
        double[] sizes = Array.ConvertAll(Array.FindAll(x, entry => !entry.IsZero), entry => entry.Abs().Ceiling);
        return NormUp(sizes, sizes.Length > 1 ? norm : Norm.Infinity);
    }
}
