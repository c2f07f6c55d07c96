namespace Hoffman;

/// <summary>Why a variable can move, if it can.</summary>
public enum RangeKind
{
    /// <summary>The call was stopped before the range or its kind was proved.</summary>
    Unfinished,

    /// <summary>Its range is no wider than 1e-4 of max(1, its size).</summary>
    Determined,

    /// <summary>It is the same in all optimal solutions, if any: only the violation or the gap lets it move.</summary>
    Sensitive,

    /// <summary>It differs among exactly optimal solutions.</summary>
    Ambiguous,

    /// <summary>One of its ends is infinite.</summary>
    Unbounded,
}

/// <summary>The least and the greatest value of one variable among the nearly optimal solutions.</summary>
public sealed class VariableRange
{
    internal VariableRange() { }

    /// <summary>The variable, from 0.</summary>
    public int Column { get; internal init; }

    /// <summary>Its least value: [−∞, −∞] if it has none, and [−∞, +∞] while that is not known.</summary>
    public Interval Min { get; internal init; } = Interval.Of(null, null);

    /// <summary>Its greatest value: [+∞, +∞] if it has none, and [−∞, +∞] while that is not known.</summary>
    public Interval Max { get; internal init; } = Interval.Of(null, null);

    /// <summary>Whether both ends are proved.</summary>
    public bool IsFinished { get; internal init; }

    /// <summary>Why it can move.</summary>
    public RangeKind Kind { get; internal init; }

    /// <summary>Its lower bound, or without one the tightest row on it alone; −∞ if there is none.</summary>
    public double LowerBound { get; internal init; }

    /// <summary>The same from above; +∞ if there is none.</summary>
    public double UpperBound { get; internal init; }

    /// <summary>Whether the variable has a lower bound and the whole range is proved to lie above it.</summary>
    public bool AvoidsLowerBound { get; internal init; }

    /// <summary>Whether it has an upper bound and the whole range is proved to lie below it.</summary>
    public bool AvoidsUpperBound { get; internal init; }

    /// <summary>The range, rounded outward.</summary>
    public override string ToString() => BracketText.Of(Min.Lower, Max.Upper);
}
