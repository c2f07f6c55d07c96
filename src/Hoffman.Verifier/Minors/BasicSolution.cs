namespace Hoffman.Verifier.Minors;

/// <summary>Bounds a solution of A_J x = r, for independent rows J, by how many residuals each entry sums.</summary>
/// <param name="Columns">Those that are not zero.</param>
/// <param name="Core">The classes of rows with two or more entries.</param>
/// <param name="Units">The other classes.</param>
internal sealed record BasicSolution(int Columns, int Core, int Units)
{
    /// <summary>Less than π.</summary>
    private const double Pi = 3.14159265;

    /// <summary>Whether the rows are the arcs of a graph, or if transposed its nodes. J is then a forest.</summary>
    public bool IsIncidence { get; init; }

    public bool IsTransposed { get; init; }

    /// <summary>The most entries that are neither zero nor fixed by a row with one entry.</summary>
    public int Basic => Math.Min(Core, Columns);

    private int Rank => Math.Min(Core + Units, Columns);

    /// <summary>No row fixes a potential, so each tree may have its zero at its centre.</summary>
    private bool IsFloating => IsIncidence && !IsTransposed && Units == 0;

    /// <summary>A bound on ‖x‖ / ‖r‖ if no minor is above 1.</summary>
    /// <param name="ofRows">What the residuals are multiplied by: descending from 1.</param>
    /// <param name="ofColumns">The same for the entries of x.</param>
    /// <param name="problem">For its norms.</param>
    public double Length(double[] ofRows, double[] ofColumns, Problem problem)
    {
        var sums = new double[ofRows.Length + 1];
        for (int k = 0; k < ofRows.Length; k++)
        {
            sums[k + 1] = problem.ResidualNorm switch
            {
                Norm.Infinity => Up(sums[k] + ofRows[k]),
                Norm.Two => Up(Math.Sqrt(Up(Up(sums[k] * sums[k]) + Up(ofRows[k] * ofRows[k])))),
                _ => 1,
            };
        }

        double[] entries = [.. ofColumns.Select((factor, j) => Up(factor * Sum(Terms(j))))];
        double length = NormUp(entries, problem.Norm);

        // The zero may as well lie halfway between the extreme potentials.
        if (IsFloating)
            length = Math.Min(length, Up(NormUp(ofColumns, problem.Norm) * Sum(Columns - 1)) / 2);
        if (!IsIncidence || problem.ResidualNorm != Norm.Two || (IsTransposed && Units > 0))
            return length;
        double euclidean = OfPath(IsFloating ? Columns : (2.0 * Rank) + 1);
        return Math.Min(length, Up(FromEuclidean(problem.Norm, Columns) * euclidean));

        double Sum(int terms) => sums[Math.Min(terms, ofRows.Length)];
    }

    /// <summary>At least 1 / (2 sin(π / 2N)). No tree on N nodes has a smaller singular value (Fiedler).</summary>
    private static double OfPath(double nodes)
    {
        double angle = Down(Pi / (2 * nodes));
        return Up(0.5 / Down(angle - Up(Up(Up(angle * angle) * angle) / 6)));
    }

    /// <summary>The most residuals in an entry that j others match or pass. A path has the deepest nodes.</summary>
    private int Terms(int j)
    {
        if (IsFloating)
            return (Columns - j) / 2;
        if (j >= Basic)
            return j < Rank ? 1 : 0;
        return IsIncidence ? Rank - j : Rank;
    }
}
