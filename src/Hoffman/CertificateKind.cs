namespace Hoffman;

/// <summary>The question that a certificate answers.</summary>
public enum CertificateKind
{
    /// <summary>The bracket of a constant.</summary>
    Constant,

    /// <summary>That of <see cref="ProgramAnalysis.Check"/>.</summary>
    Check,

    /// <summary>That of <see cref="ProgramAnalysis.Ranges"/>.</summary>
    Ranges,

    /// <summary>The distance from a point to the solutions of a system.</summary>
    Distance,
}
