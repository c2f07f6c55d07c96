namespace Hoffman;

/// <summary>The bound of Peña's Algorithm 1 and its parts, for Euclidean points and max-norm residuals.</summary>
public sealed class PaperBound
{
    internal PaperBound(double hN, double hB, double hLK) => (HN, HB, HLK) = (hN, hB, hLK);

    /// <summary>The bound on H0(A_N); 0 when N is empty.</summary>
    public double HN { get; }

    /// <summary>The bound on H0(A_B); 0 when A_B is empty or zero.</summary>
    public double HB { get; }

    /// <summary>The bound on the constant of the subspace and the cone; 1 when either part is absent.</summary>
    public double HLK { get; }

    /// <summary>The combination HLK · max(HN, HB).</summary>
    public double Upper => HLK * Math.Max(HN, HB);
}
