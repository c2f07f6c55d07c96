namespace Hoffman;

/// <summary>A row or a variable of a <see cref="LinearProgram"/>: its name and its limits.</summary>
public sealed class NamedRange
{
    internal NamedRange(string name, Number? lower, Number? upper) =>
        (Name, ExactLower, ExactUpper) = (name, lower, upper);

    /// <summary>The name. Names need not differ.</summary>
    public string Name { get; }

    /// <summary>The double nearest to the lower limit; negative infinity where there is none.</summary>
    public double Lower => ExactLower?.Value ?? double.NegativeInfinity;

    /// <summary>The double nearest to the upper limit; positive infinity where there is none.</summary>
    public double Upper => ExactUpper?.Value ?? double.PositiveInfinity;

    /// <summary>Whether the two limits are exactly equal.</summary>
    public bool IsEquation => Order == 0;

    internal Number? ExactLower { get; }

    internal Number? ExactUpper { get; }

    /// <summary>The sign of lower − upper.</summary>
    internal int Order
    {
        get
        {
            if (ExactLower is not { } lower || ExactUpper is not { } upper)
                return -1;
            if (lower.Value != upper.Value)
                return lower.Value.CompareTo(upper.Value);
            bool sameDigits =
                lower.Exponent != Number.General && lower.Exponent == upper.Exponent && lower.Digits == upper.Digits;
            return sameDigits ? 0 : lower.ToFraction().CompareTo(upper.ToFraction());
        }
    }

    /// <summary>The name between its limits.</summary>
    public override string ToString() => FormattableString.Invariant($"{Lower} <= {Name} <= {Upper}");
}
