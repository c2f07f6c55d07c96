namespace Hoffman;

/// <summary>What is proved of a linear program.</summary>
public enum ProgramStatus
{
    /// <summary>Nothing: the call was stopped first.</summary>
    Unknown,

    /// <summary>It has an optimal solution.</summary>
    Optimal,

    /// <summary>No point meets its rows.</summary>
    Infeasible,

    /// <summary>It has solutions, and its objective improves without limit.</summary>
    Unbounded,
}
