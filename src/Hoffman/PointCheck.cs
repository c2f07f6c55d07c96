namespace Hoffman;

/// <summary>How far a solver's point is from solving a linear program.</summary>
public sealed class PointCheck
{
    internal PointCheck() { }

    /// <summary>The objective at the point, with its constant.</summary>
    public double Objective { get; internal init; }

    /// <summary>That less the optimal value; null if there is none.</summary>
    public double? ObjectiveError { get; internal init; }

    /// <summary>The norm of the rows' violations at the point.</summary>
    public double Residual { get; internal init; }

    /// <summary>The row with the largest violation, from 0; null if the point meets every row.</summary>
    public int? WorstRow { get; internal init; }

    /// <summary>The distance to the optimal solutions; null if there are none, or the call was stopped first.</summary>
    public PointDistance? Distance { get; private set; }

    internal PointCheck With(PointDistance distance)
    {
        var copy = (PointCheck)MemberwiseClone();
        copy.Distance = distance;
        return copy;
    }
}
