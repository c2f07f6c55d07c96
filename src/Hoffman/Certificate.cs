namespace Hoffman;

/// <summary>The evidence for an answer, which can be saved and checked again without any search.</summary>
public sealed class Certificate
{
    private readonly CertificateData? _constant;
    private readonly ProgramCertificate? _program;

    internal Certificate(CertificateData data) => _constant = data;

    internal Certificate(ProgramCertificate data) => _program = data;

    /// <summary>The question that the certificate answers.</summary>
    public CertificateKind Kind =>
        _program?.Question switch
        {
            null when _constant!.Distance is null => CertificateKind.Constant,
            QuestionNames.Check => CertificateKind.Check,
            QuestionNames.Ranges => CertificateKind.Ranges,
            _ => CertificateKind.Distance,
        };

    /// <summary>
    /// The constant that the certificate is about. For the other kinds, that of their system as it is.
    /// </summary>
    public ConstantKind Constant =>
        (_constant is null ? ConstantNames.Local : _constant.Constant) switch
        {
            ConstantNames.Local => ConstantKind.Local,
            ConstantNames.Global => ConstantKind.Global,
            ConstantNames.StewartTodd => ConstantKind.StewartTodd,
            _ => ConstantKind.Homogeneous,
        };

    /// <summary>
    /// The lower bound that the certificate claims: on the constant, the optimal value or the distance.
    /// </summary>
    public double Lower => _constant?.Distance?.Lower ?? _constant?.Lower ?? _program!.Lower ?? double.NegativeInfinity;

    /// <summary>The upper bound that the certificate claims.</summary>
    public double Upper => _constant?.Distance?.Upper ?? _constant?.Upper ?? _program!.Upper ?? double.PositiveInfinity;

    /// <summary>The norm on points.</summary>
    public Norm Norm => CertificateData.ParseNorm(_constant?.Norm ?? _program?.Distance?.Norm) ?? Norm.Two;

    /// <summary>The norm on residuals.</summary>
    public Norm ResidualNorm => CertificateData.ParseNorm(_constant?.ResidualNorm) ?? Norm.Infinity;

    /// <summary>The status that it claims for an LP.</summary>
    public ProgramStatus Status =>
        _program?.Status switch
        {
            StatusNames.Optimal => ProgramStatus.Optimal,
            StatusNames.Infeasible => ProgramStatus.Infeasible,
            StatusNames.Unbounded => ProgramStatus.Unbounded,
            _ => ProgramStatus.Unknown,
        };

    /// <summary>The widening of the soft rows that its claims are for.</summary>
    public double Violation => _program?.Violation ?? 0;

    /// <summary>The gap that its ranges are for; null if it has none.</summary>
    public double? ObjectiveGap => _program?.Ranges?.ObjectiveGap;

    /// <summary>The variables whose ranges it claims, from 0.</summary>
    public IReadOnlyList<int> RangeColumns =>
        _program?.Ranges?.Variables is { IsDefault: false } ranges
            ? [.. ranges.Select(range => range?.Column ?? -1)]
            : [];

    /// <summary>
    /// The least and the greatest value that it claims for each of those, as in <see cref="VariableRange"/>.
    /// </summary>
    public IReadOnlyList<(Interval Min, Interval Max)> RangeEnds =>
        _program?.Ranges?.Variables is { IsDefault: false } ranges
            ?
            [
                .. ranges.Select(range =>
                    (Ends(range?.Min, double.NegativeInfinity), Ends(range?.Max, double.PositiveInfinity))
                ),
            ]
            : [];

    /// <summary>
    /// Whether <see cref="Status"/> and the optimal value are those of the LP widened by <see cref="Violation"/>.
    /// </summary>
    public bool IsWidened => Kind == CertificateKind.Ranges ? _program!.Conflict is not null : Violation > 0;

    /// <summary>The least violation that it claims, as in <see cref="CheckResult"/>; null if it claims none.</summary>
    public Interval? LeastViolation =>
        _program?.LeastViolation is { } least ? Interval.Of(least.Lower ?? double.PositiveInfinity, least.Upper) : null;

    /// <summary>The distance that it claims for a point; null if it speaks of none.</summary>
    public Interval? Distance =>
        _program?.Distance is { } proof ? Interval.Of(proof.Lower, proof.Upper)
        : _constant?.Distance is { } claim ? new(claim.Lower, claim.Upper)
        : null;

    internal CertificateData Data => _constant ?? throw new InvalidOperationException("It is not for a constant.");

    /// <summary>Reads a certificate from JSON. Reading checks nothing.</summary>
    /// <exception cref="InvalidDataException">The text is damaged, too large, or of an unknown version.</exception>
    public static Certificate Load(Stream json)
    {
        ArgumentNullException.ThrowIfNull(json);
        (CertificateData? constant, ProgramCertificate? program) = CertificateJson.ReadAny(json);
        return constant is null ? new(program!) : new(constant);
    }

    /// <summary>Writes the certificate as JSON.</summary>
    public void Save(Stream json)
    {
        ArgumentNullException.ThrowIfNull(json);
        if (_constant is null)
            CertificateJson.Write(json, _program!);
        else
            CertificateJson.Write(json, _constant);
    }

    /// <summary>Checks that the certificate proves its bounds for the inequalities Ax ≤ 0.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Verification Verify(Matrix a, CancellationToken cancellationToken = default) =>
        Verify(new ConstraintSystem(a), cancellationToken);

    /// <summary>Checks that the certificate proves its claims for the system.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Verification Verify(ConstraintSystem system, CancellationToken cancellationToken = default) =>
        VerifyAt(system, null, cancellationToken);

    /// <summary>
    /// The same with a point, which must be given just when the certificate has a <see cref="Distance"/>.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Verification VerifyAt(ConstraintSystem system, Matrix? point, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(system);
        try
        {
            if (_constant is not null)
                return Systems.CertifiedStatement.Verify(_constant, system, point, cancellationToken);
            int threads = Environment.ProcessorCount;
            double moved = ProgramCertificateCheck.Verify(
                _program!,
                system.ToStatement(),
                point,
                threads,
                cancellationToken
            );
            return new Verification(Guarantees.OfAccepted(moved), moved, null);
        }
        catch (ProofException failure)
        {
            return new Verification(Guarantee.Unproved, 0, failure.Message);
        }
    }

    /// <summary>The rows of the system that it claims conflict, ascending, from 0.</summary>
    public IReadOnlyList<int> ConflictRows(ConstraintSystem system)
    {
        ArgumentNullException.ThrowIfNull(system);
        ImmutableArray<int> origins = system.ToStatement().Origins(ConstantNames.Local);
        IEnumerable<int> rows = _program?.Conflict is { IsDefault: false } conflict ? conflict : [];
        return [.. rows.Where(row => (uint)row < (uint)origins.Length).Select(row => origins[row]).Order()];
    }

    /// <summary>The claimed bracket.</summary>
    public override string ToString() => BracketText.Of(Lower, Upper);

    /// <summary>An end whose source is a ray is infinite.</summary>
    internal static Interval Ends(EndClaim? end, double infinity) =>
        end?.Source < 0 ? new(infinity, infinity) : Interval.Of(end?.Lower, end?.Upper);
}
