namespace Hoffman;

/// <summary>The checker's verdict on a certificate.</summary>
public sealed class Verification
{
    internal Verification(Guarantee guarantee, double perturbation, string? reason) =>
        (Guarantee, Perturbation, Reason) = (guarantee, perturbation, reason);

    /// <summary>Whether the certificate proves its bounds.</summary>
    public bool Accepted => Reason is null;

    /// <summary>Which matrix the bounds are proved for; <see cref="Guarantee.Unproved"/> after a rejection.</summary>
    public Guarantee Guarantee { get; }

    /// <inheritdoc cref="HoffmanResult.Perturbation"/>
    public double Perturbation { get; }

    /// <summary>
    /// What the accepted bounds take as given, a clause each, such as that the hard rows have a solution. As a rule
    /// there is none. Rows count from 1.
    /// </summary>
    public IReadOnlyList<string> Conditions { get; internal init; } = [];

    /// <summary>Why the certificate was rejected; null when it was accepted.</summary>
    public string? Reason { get; }
}
