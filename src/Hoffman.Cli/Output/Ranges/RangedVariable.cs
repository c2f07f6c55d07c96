namespace Hoffman.Cli.Output.Ranges;

/// <summary>One variable's name and range, and its value in the solver's point if there is one.</summary>
internal sealed record RangedVariable(string Name, VariableRange Range, double? Point)
{
    /// <summary>The range, as far out as its ends may lie.</summary>
    public RangeExtent Extent => new(Range.Min.Lower, Range.Max.Upper);

    public bool IsPointOutside => Point < Extent.Low || Point > Extent.High;

    /// <summary>Its lower bound if the whole range lies above it.</summary>
    public double? UnreachedLower => Range.AvoidsLowerBound ? Range.LowerBound : null;

    /// <summary>The same for its upper bound.</summary>
    public double? UnreachedUpper => Range.AvoidsUpperBound ? Range.UpperBound : null;

    public IEnumerable<UnreachedBound> Unreached
    {
        get
        {
            if (UnreachedLower is double lower)
                yield return new(IsUpper: false, lower);
            if (UnreachedUpper is double upper)
                yield return new(IsUpper: true, upper);
        }
    }
}

/// <summary>A limit on one variable that none of the points in question reaches.</summary>
internal sealed record UnreachedBound(bool IsUpper, double Value)
{
    public string Side => IsUpper ? "upper" : "lower";

    /// <summary>
    /// Its distance from a range, in units of the range's own size. A stand-in for infinity has a large one.
    /// </summary>
    public double Remoteness(RangedVariable variable)
    {
        RangeExtent range = variable.Extent;
        double end = IsUpper ? range.High : range.Low;
        return Math.Abs(Value - end) / Math.Max(1, range.Size);
    }

    public override string ToString() => $"{(IsUpper ? '≤' : '≥')} {Words.Shortest(Value)}";
}
