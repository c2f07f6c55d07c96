using Hoffman.Proof;

namespace Hoffman;

/// <summary>The evidence for a bracket on H0, which can be saved and checked again without any search.</summary>
public sealed class Certificate
{
    internal Certificate(CertificateData data) => Data = data;

    /// <summary>The lower bound that the certificate claims.</summary>
    public double Lower => Data.Lower;

    /// <summary>The upper bound that the certificate claims.</summary>
    public double Upper => Data.Upper;

    /// <summary>The norm on points.</summary>
    public Norm Norm => throw new NotImplementedException(Data.Norm);

    /// <summary>The norm on residuals.</summary>
    public Norm ResidualNorm => throw new NotImplementedException(Data.ResidualNorm);

    internal CertificateData Data { get; }

    /// <summary>Reads a certificate from JSON. Reading checks nothing: call <see cref="Verify"/>.</summary>
    /// <exception cref="InvalidDataException">The text is damaged, too large, or of an unknown version.</exception>
    public static Certificate Load(Stream json) => throw new NotImplementedException();

    /// <summary>Writes the certificate as JSON.</summary>
    public void Save(Stream json) => throw new NotImplementedException();

    /// <summary>Checks that the certificate proves its bounds for the matrix.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Verification Verify(Matrix a, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}
