namespace Hoffman.Verifier;

/// <summary>
/// The steps from the given problem to the one that a proof is about, in the order of these properties.
/// </summary>
public sealed record Preprocessing
{
    /// <summary>A scaled entry keeps its exponent within this, so it stays a normal double.</summary>
    private const int MostExponent = 1020;

    /// <summary>No two doubles are farther apart than this many powers of two.</summary>
    private const int MostScale = 2200;

    /// <summary>
    /// k, where A is multiplied by 2ᵏ and so its constant by 2⁻ᵏ. It brings huge or tiny entries to where their squares
    /// neither overflow nor underflow.
    /// </summary>
    public int Scale { get; init; }

    /// <summary>The same for the points, which changes no constant. b is multiplied by both powers.</summary>
    public int PointScale { get; init; }

    public ImmutableArray<RowReplacement> Replacements { get; init; } = [];

    /// <summary>
    /// The power of two by which the hard rows are multiplied. That changes no constant, since no point violates them.
    /// An upper bound that treats them as soft then tends to the constant as this grows.
    /// </summary>
    public int HardScale { get; init; }

    /// <summary>Whether a matrix times 2ᵏ has all its entries well inside the range of a double.</summary>
    public static bool Fits(Matrix a, int scale)
    {
        ArgumentNullException.ThrowIfNull(a);
        if (scale == 0)
            return true;
        if (scale is <= -MostScale or >= MostScale)
            return false;
        foreach (double value in a.Numbers.Values)
        {
            if (Math.Abs(Math.ILogB(value) + scale) > MostExponent)
                return false;
        }

        return true;
    }

    /// <summary>A lower bound on bound·2ᵏ. Only a result that is not normal is rounded.</summary>
    public static double ScaleDown(double bound, int scale)
    {
        double scaled = Math.ScaleB(bound, scale);
        return double.IsNormal(scaled) ? scaled : Math.Max(0, Down(scaled));
    }

    /// <summary>An upper bound on bound·2ᵏ.</summary>
    public static double ScaleUp(double bound, int scale)
    {
        double scaled = Math.ScaleB(bound, scale);
        return double.IsNormal(scaled) || bound == 0 ? scaled : Up(scaled);
    }

    /// <summary>A column of the given problem's coordinates, in those of the processed one.</summary>
    public Matrix ScalePoint(Matrix point) => Scaled(point, PointScale);

    internal (CheckContext Context, double Perturbation) Apply(Problem given, Workers workers)
    {
        RequireWhole(Replacements, "the list of replaced rows");
        Require(PointScale is > -MostScale and < MostScale, "the scale of the points is out of range");
        Problem problem = given with
        {
            A = Scaled(given.A, Scale),
            B = given.B is null ? null : Scaled(given.B, Scale + PointScale),
        };
        (problem, double perturbation) = RowReplacement.Apply(problem, Replacements, PointScale, workers);
        if (HardScale != 0)
            problem = problem with { A = Weighted(problem.A), B = problem.B is null ? null : Weighted(problem.B) };

        // Scaling changes no row's place in the partition.
        problem = problem with { Hint = Replacements.IsEmpty ? given.Hint : null };
        var sources = Replacements.Where(row => row.Entries is null).ToDictionary(row => row.Row, row => row.Sources);
        return (new CheckContext(problem, workers) { Sources = sources }, perturbation);

        Matrix Weighted(Matrix rows)
        {
            RequireFit(rows.SelectRows(given.Hard.AsSpan()), HardScale);
            return rows.ScaleRowsByPowers(row => given.Hard.BinarySearch(row) >= 0 ? HardScale : 0);
        }
    }

    private static void RequireFit(Matrix a, int scale) =>
        Require(Fits(a, scale), "a scale takes the matrix out of the range of a double");

    private static Matrix Scaled(Matrix a, int scale)
    {
        RequireFit(a, scale);
        return scale == 0 ? a : a.ScaleRowsByPowers(_ => scale);
    }
}
