namespace Hoffman;

/// <summary>What every answer about a linear program holds. It is for the numbers exactly as given.</summary>
public abstract class ProgramResult
{
    private protected ProgramResult() { }

    /// <summary>The status that is proved.</summary>
    public ProgramStatus Status => Certificate?.Status ?? ProgramStatus.Unknown;

    /// <summary>A lower bound on the optimal value, with the objective's constant; −∞ if there is none.</summary>
    public double Lower => Proof?.Lower ?? double.NegativeInfinity;

    /// <summary>An upper bound on it; +∞ if there is none.</summary>
    public double Upper => Proof?.Upper ?? double.PositiveInfinity;

    /// <summary><see cref="Guarantee.Proved"/>, unless the status is unknown.</summary>
    public Guarantee Guarantee => Proof is null ? Guarantee.Unproved : Guarantee.Proved;

    /// <summary><see cref="StopReason.Done"/>, unless the deadline or the caller left some parts unfinished.</summary>
    public StopReason Stop { get; internal set; }

    /// <summary>The time that the call took.</summary>
    public TimeSpan Elapsed { get; internal set; }

    /// <summary>The evidence for all that is proved; null if the status is unknown.</summary>
    public Certificate? Certificate => Proof is null ? null : new(Proof);

    internal ProgramCertificate? Proof { get; set; }

    /// <summary>The status, and the optimal value if there is one.</summary>
    public override string ToString() =>
        Status == ProgramStatus.Optimal
            ? $"optimal {BracketText.Of(Lower, Upper, Guarantee)}"
            : Status.ToString().ToLowerInvariant();
}
