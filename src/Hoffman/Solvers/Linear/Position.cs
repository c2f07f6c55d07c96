namespace Hoffman.Solvers.Linear;

/// <summary>Where a variable of the simplex method stands.</summary>
internal enum Position : byte
{
    Basic,
    AtLower,
    AtUpper,

    /// <summary>Outside the basis, with no limit to stand at.</summary>
    AtZero,
}
