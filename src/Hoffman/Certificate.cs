namespace Hoffman;

/// <summary>The evidence for a bracket, which can be saved and checked again without any search.</summary>
public sealed class Certificate
{
    internal Certificate(CertificateData data) => Data = data;

    /// <summary>The constant that the certificate is about.</summary>
    public ConstantKind Constant =>
        Data.Constant switch
        {
            ConstantNames.Local => ConstantKind.Local,
            ConstantNames.Global => ConstantKind.Global,
            ConstantNames.StewartTodd => ConstantKind.StewartTodd,
            _ => ConstantKind.Homogeneous,
        };

    /// <summary>The lower bound that the certificate claims.</summary>
    public double Lower => Data.Lower;

    /// <summary>The upper bound that the certificate claims.</summary>
    public double Upper => Data.Upper;

    /// <summary>The norm on points.</summary>
    public Norm Norm => CertificateData.ParseNorm(Data.Norm)!.Value;

    /// <summary>The norm on residuals.</summary>
    public Norm ResidualNorm => CertificateData.ParseNorm(Data.ResidualNorm)!.Value;

    internal CertificateData Data { get; }

    /// <summary>Reads a certificate from JSON. Reading checks nothing.</summary>
    /// <exception cref="InvalidDataException">The text is damaged, too large, or of an unknown version.</exception>
    public static Certificate Load(Stream json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new Certificate(CertificateJson.Read(json));
    }

    /// <summary>Writes the certificate as JSON.</summary>
    public void Save(Stream json)
    {
        ArgumentNullException.ThrowIfNull(json);
        CertificateJson.Write(json, Data);
    }

    /// <summary>Checks that the certificate proves its bounds for the inequalities Ax ≤ 0.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Verification Verify(Matrix a, CancellationToken cancellationToken = default) =>
        Verify(new ConstraintSystem(a), cancellationToken);

    /// <summary>Checks that the certificate proves its bounds for the <see cref="Constant"/> of the system.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Verification Verify(ConstraintSystem system, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(system);
        try
        {
            return Systems.CertifiedStatement.Verify(Data, system, cancellationToken);
        }
        catch (ProofException failure)
        {
            return new Verification(Guarantee.Unproved, 0, failure.Message);
        }
    }

    /// <summary>The claimed bracket.</summary>
    public override string ToString() => BracketText.Of(Lower, Upper);
}
