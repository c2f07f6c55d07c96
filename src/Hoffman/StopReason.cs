namespace Hoffman;

/// <summary>Why a computation ended.</summary>
public enum StopReason
{
    /// <summary>The method has nothing more to try.</summary>
    Done,

    /// <summary>The bracket is as narrow as was asked.</summary>
    Gap,

    /// <summary>The time limit or the deadline was reached.</summary>
    TimeLimit,

    /// <summary>The caller cancelled.</summary>
    Cancelled,
}
