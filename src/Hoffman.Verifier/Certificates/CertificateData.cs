namespace Hoffman.Verifier;

/// <summary>The fields of a certificate, as docs/certificate.md specifies them.</summary>
public sealed record CertificateData(
    int Version,
    double Lower,
    double Upper,
    string? Norm = null,
    string? ResidualNorm = null,
    int Rows = 0,
    int Columns = 0
)
{
    public const int LatestVersion = 4;

    /// <summary>One of the <see cref="ConstantNames"/>; H0 if absent.</summary>
    public string? Constant { get; init; }

    public string? Fingerprint { get; init; }

    /// <summary>Absent where b is zero.</summary>
    public string? SideFingerprint { get; init; }

    public ImmutableArray<int>? Hard { get; init; }

    public ImmutableArray<int>? AlwaysActive { get; init; }

    public int? Scale { get; init; }

    public int? PointScale { get; init; }

    public ImmutableArray<RowReplacement>? Replacements { get; init; }

    public int? HardScale { get; init; }

    public Witness? Witness { get; init; }

    public ImmutableArray<ComponentWitness>? Witnesses { get; init; }

    public UpperProof? UpperProof { get; init; }

    /// <summary>Bounds on a point's distance that rest on the upper bound.</summary>
    public DistanceClaim? Distance { get; init; }

    public static string NameOf(Norm norm) =>
        norm switch
        {
            Hoffman.Norm.One => "1",
            Hoffman.Norm.Two => "2",
            _ => "inf",
        };

    public static Norm? ParseNorm(string? name) =>
        name switch
        {
            "1" => Hoffman.Norm.One,
            "2" => Hoffman.Norm.Two,
            "inf" => Hoffman.Norm.Infinity,
            _ => null,
        };

    /// <summary>The certificate of bounds that a checker returned, in the first version that can hold it.</summary>
    /// <param name="constant">The name under which the checker's given problem was made.</param>
    /// <param name="checker">The checker.</param>
    /// <param name="lower">Null for a lower bound of 0.</param>
    /// <param name="upper">The upper bound.</param>
    public static CertificateData Of(string constant, Checker checker, ProvedLower? lower, ProvedUpper upper)
    {
        Problem given = checker.Given;
        Preprocessing steps = checker.Steps;
        var data = new CertificateData(
            LatestVersion,
            checker.Unscaled(lower),
            checker.Unscaled(upper),
            NameOf(given.Norm),
            NameOf(given.ResidualNorm),
            given.A.Rows,
            given.A.Columns
        )
        {
            Constant = constant == ConstantNames.Homogeneous ? null : constant,
            Fingerprint = FingerprintOf(given.A),
            SideFingerprint = given.B is null ? null : FingerprintOf(given.B),
            Hard = given.Hard.IsEmpty ? null : given.Hard,
            AlwaysActive = given.AlwaysActive.IsEmpty ? null : given.AlwaysActive,
            Scale = steps.Scale,
            PointScale = steps.PointScale == 0 ? null : steps.PointScale,
            Replacements = steps.Replacements,
            HardScale = steps.HardScale == 0 ? null : steps.HardScale,
            Witness = lower?.Witness,
            Witnesses = lower?.Components,
            UpperProof = upper.Proof,
        };
        bool isPlain =
            data is { Constant: null, Hard: null, Witnesses: null, Witness: null or { Origin: null } }
            && steps.Replacements.All(replacement => replacement.Entries is null);
        IEnumerable<UpperProof?> proofs =
        [
            upper.Proof,
            data.Witness?.HardProof,
            .. (data.Witnesses ?? []).Select(component => component.Witness.HardProof),
        ];
        int version = isPlain ? upper.Proof.VersionFor(given) : UpperProof.VersionHolding(proofs, given);
        return data with { Version = version };
    }

    /// <summary>
    /// A hash of the nonzero entries. It only makes for a clear message: the proof is checked against the matrix
    /// itself.
    /// </summary>
    public static string FingerprintOf(Matrix a)
    {
        const ulong Prime = 0x100000001b3;
        const int Rotation = 29;
        ulong hash = 0xcbf29ce484222325;
        ReadOnlySpan<double> values = a.Numbers.Values;
        ReadOnlySpan<int> columns = a.ColumnIndex;
        ReadOnlySpan<int> start = a.RowStart;
        for (int i = 0; i < a.Rows; i++)
        {
            for (int k = start[i]; k < start[i + 1]; k++)
            {
                hash = ulong.RotateLeft((hash ^ (((ulong)i << 32) | (uint)columns[k])) * Prime, Rotation);
                hash = ulong.RotateLeft((hash ^ BitConverter.DoubleToUInt64Bits(values[k])) * Prime, Rotation);
            }
        }

        return hash.ToString("x16", System.Globalization.CultureInfo.InvariantCulture);
    }
}
