using Hoffman.Verifier.Programs;

namespace Hoffman.Verifier;

/// <summary>A system as its user wrote it. All lists of rows ascend.</summary>
/// <param name="Matrix">The rows.</param>
/// <param name="RightHandSide">One column.</param>
/// <param name="Equations">The rows that are equations.</param>
/// <param name="OneSided">Those of them whose other side is not a row.</param>
/// <param name="Hard">The hard rows.</param>
/// <param name="Active">The rows that are active at a chosen point, or null.</param>
public sealed record Statement(
    Matrix Matrix,
    Matrix RightHandSide,
    ImmutableArray<int> Equations,
    ImmutableArray<int> OneSided,
    ImmutableArray<int> Hard,
    ImmutableArray<int>? Active
)
{
    /// <summary>The column at which <see cref="Active"/> was taken.</summary>
    public Matrix? Point { get; init; }

    /// <summary>For a linear program, its objective. No constant depends on it.</summary>
    public Objective? Objective { get; init; }

    /// <summary>For a primal–dual optimal set, the program that it came from.</summary>
    public OptimalSetHint? Hint { get; init; }

    /// <summary>For each row of the constant's problem, the row here that it is, or is the negative of.</summary>
    public ImmutableArray<int> Origins(string constant)
    {
        (int[] kept, int[] negated) = Rows(constant);
        return [.. kept, .. negated];
    }

    /// <param name="constant">One of the <see cref="ConstantNames"/>.</param>
    /// <param name="norm">The norm on points.</param>
    /// <param name="residualNorm">The norm on residuals.</param>
    /// <exception cref="ProofException">The constant is not defined for this system or in these norms.</exception>
    public Problem ToProblem(string constant, Norm norm, Norm residualNorm)
    {
        (int[] kept, int[] negated) = Rows(constant);
        var problem = new Problem(Expanded(Matrix), norm, residualNorm);
        if (constant == ConstantNames.StewartTodd)
        {
            Require(norm == Norm.Two && residualNorm == Norm.Two, "chi is for Euclidean norms");
            Require(Hard.IsEmpty && Active is null, "chi has no hard rows and no point");
            return problem with { IsGlobal = true, Equations = [.. Arrays.Indices(problem.A.Rows)] };
        }

        ImmutableArray<int> origins = Origins(constant);
        problem = problem with { Hard = Among(Hard), Equations = Among(Equations) };
        if (constant == ConstantNames.Global)
        {
            Require(Active is null, "H(A) is not taken at a point");
            Matrix? sides = Hard.IsEmpty ? null : Expanded(OnHardRows());
            return problem with { IsGlobal = true, B = sides, AlwaysActive = problem.Equations };
        }

        Require(constant is ConstantNames.Homogeneous or ConstantNames.Local, "the constant is of no known kind");
        return constant == ConstantNames.Local && Active is null
            ? problem with
            {
                B = Expanded(RightHandSide),
                Hint = Hint,
            }
            : problem;

        Matrix Expanded(Matrix rows) => rows.SelectRows(kept).Above(rows.SelectRows(negated), negate: true);

        ImmutableArray<int> Among(ImmutableArray<int> marked) =>
            marked.IsEmpty
                ? []
                : [.. Enumerable.Range(0, origins.Length).Where(i => marked.BinarySearch(origins[i]) >= 0)];
    }

    private (int[] Kept, int[] Negated) Rows(string constant)
    {
        int[] kept = Active is { } active ? [.. active] : Arrays.Indices(Matrix.Rows);
        return (kept, constant == ConstantNames.StewartTodd ? kept : [.. OneSided]);
    }

    private Matrix OnHardRows()
    {
        var sides = new MatrixBuilder { HoldsRoundedDoubles = RightHandSide.HoldsRoundedDoubles };
        for (int i = 0; i < Matrix.Rows; i++)
        {
            if (Hard.BinarySearch(i) >= 0)
                sides.AddRow(RightHandSide, i);
            sides.EndRow();
        }

        return sides.Build(1);
    }
}

/// <summary>The constants, as certificates name them.</summary>
public static class ConstantNames
{
    public const string Homogeneous = "H0";
    public const string Local = "Hlocal";
    public const string Global = "H";
    public const string StewartTodd = "chi";
}
