using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>The best proof so far of a kind that meets the blocks by one move, and the rows of N by a cover.</summary>
internal interface ICoverIncumbent
{
    /// <summary>The proved bound on the first move.</summary>
    double Radius { get; }

    /// <summary>The proved bound on ‖x‖.</summary>
    double CoverRadius { get; }

    /// <summary>The bound in the Euclidean norm that the two make.</summary>
    double Upper { get; }

    /// <summary>Keeps a shorter cover, and offers the proof to the session. Any thread may call it.</summary>
    /// <exception cref="ProofException">The cover does not hold.</exception>
    void Improve(FaceCover cover);
}
