namespace Hoffman.Solvers.Linear;

/// <summary>How a run of the simplex method ended.</summary>
internal enum SimplexOutcome
{
    Optimal,

    /// <summary>No edge brings one basic variable towards its limits.</summary>
    Infeasible,

    /// <summary>No limit ends one edge along which the costs fall.</summary>
    Unbounded,

    /// <summary>The pivots ran out.</summary>
    Stalled,
}
