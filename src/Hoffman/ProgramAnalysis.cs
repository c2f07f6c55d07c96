using Hoffman.Programs;

namespace Hoffman;

/// <summary>Proved answers about a linear program. Every call is thread-safe and prints nothing.</summary>
/// <remarks>
/// The system comes from <see cref="LinearProgram.ToSystem"/> or from a file, and one without an objective has the
/// objective 0. A call that is cancelled or passes its deadline returns what is proved by then. One that
/// cannot fit in memory throws <see cref="InsufficientMemoryException"/>, with the estimate, before it starts.
/// </remarks>
public static class ProgramAnalysis
{
    /// <summary>About what the exact rows and the solver hold, before any fill in the factors.</summary>
    private const double BytesForEntry = 80;
    private const double BytesForLine = 300;

    /// <summary>The LP's status and optimal value, and for a solver's point its distance to the optimal ones.</summary>
    /// <exception cref="ArgumentException">The point is not one column with a row for each variable.</exception>
    public static CheckResult Check(
        ConstraintSystem system,
        Matrix? point = null,
        HoffmanOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Statement statement = StatementOf(system);
        if (point is not null)
            system.RequirePoint(point);
        using var stages = new Stages(options ?? new(), progress, cancellationToken);
        return new ProgramCheck(statement, point, stages).Run();
    }

    /// <summary>
    /// The least and the greatest value of each of the columns, or of all, among the points that are within
    /// <see cref="HoffmanOptions.Violation"/> of each soft row and <see cref="HoffmanOptions.ObjectiveGap"/> of the
    /// optimal value.
    /// </summary>
    /// <exception cref="ArgumentException">A column lies outside the system.</exception>
    /// <exception cref="EmptyPolyhedronException">Even the widened rows have no solution.</exception>
    public static RangesResult Ranges(
        ConstraintSystem system,
        IEnumerable<int>? columns = null,
        HoffmanOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Statement statement = StatementOf(system);
        int count = system.Matrix.Columns;
        int[] chosen = columns is null ? Arrays.Indices(count) : [.. columns.Distinct()];
        if (Array.FindIndex(chosen, column => (uint)column >= (uint)count) is >= 0 and int bad)
            throw new ArgumentOutOfRangeException(
                nameof(columns),
                $"Index {chosen[bad]} is outside the {count} columns."
            );
        using var stages = new Stages(options ?? new(), progress, cancellationToken);
        return new ProgramRanges(statement, system.Bounds, chosen, stages).Run();
    }

    private static Statement StatementOf(ConstraintSystem system)
    {
        ArgumentNullException.ThrowIfNull(system);
        Matrix a = system.Matrix;
        double bytes = (BytesForEntry * a.Entries) + (BytesForLine * ((double)a.Rows + a.Columns));
        Memory.Require(bytes, $"An LP of {a.Rows} rows and {a.Columns} variables");
        return system.ActiveRows is null
            ? system.ToStatement()
            : throw new ArgumentException("An LP is not taken at a point.", nameof(system));
    }
}
