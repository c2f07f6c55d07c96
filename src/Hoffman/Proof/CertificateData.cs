using System.Text.Json.Serialization;

namespace Hoffman.Proof;

/// <summary>The fields of a certificate, as docs/certificate.md specifies them.</summary>
internal sealed record CertificateData
{
    public const int CurrentVersion = 1;

    [JsonRequired]
    public int Version { get; init; }

    [JsonRequired]
    public double Lower { get; init; }

    [JsonRequired]
    public double Upper { get; init; }

    public string? Norm { get; init; }

    public string? ResidualNorm { get; init; }

    public int Rows { get; init; }

    public int Columns { get; init; }

    public Witness? Witness { get; init; }

    public UpperProof? UpperProof { get; init; }
}
