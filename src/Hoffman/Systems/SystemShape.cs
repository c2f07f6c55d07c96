namespace Hoffman.Systems;

/// <summary>Which system is built from a linear program.</summary>
/// <param name="HasDuals">Whether it has the duals, their rows and the duality gap.</param>
/// <param name="IsCone">Whether its right-hand side is zero. Otherwise τ is 1.</param>
/// <param name="HasTau">Whether a cone has τ as a column. Otherwise τ is 0.</param>
internal readonly record struct SystemShape(bool HasDuals, bool IsCone = false, bool HasTau = false)
{
    public static SystemShape FeasibleSet => new(HasDuals: false);

    public static SystemShape OptimalSet => new(HasDuals: true);
}
