using static System.FormattableString;

namespace Hoffman.Verifier;

/// <summary>Decides whether a certificate proves its bounds for a system.</summary>
public static class CertificateCheck
{
    /// <summary>
    /// A second check in higher precision shrinks the error terms, which can be most of a bound and differ between
    /// releases. It leaves the dense kernels, so for a dense matrix past this size it would take minutes.
    /// </summary>
    private const double RetryEntries = 1e6;

    /// <summary>Returns the perturbation of the system that the bounds hold for.</summary>
    /// <exception cref="ProofException">They are not proved.</exception>
    public static double Verify(
        CertificateData data,
        Statement statement,
        int threads,
        CancellationToken cancellation,
        Matrix? point = null
    )
    {
        Require(data.Distance is null || point is not null, "the certificate is about a point, and none is given");
        Require(data.Distance is not null || point is null, "the certificate says nothing of a point");
        Problem given = ProblemOf(data, statement);
        RequireSame(data, given);
        Require(data.Lower <= data.Upper, "the lower bound is above the upper bound");
        Require(data.UpperProof is not null, "the certificate has no proof of its upper bound");
        var steps = new Preprocessing
        {
            Scale = data.Scale ?? 0,
            PointScale = data.PointScale ?? 0,
            Replacements = data.Replacements ?? [],
            HardScale = data.HardScale ?? 0,
        };
        (CheckContext context, double perturbation) = steps.Apply(given, new Workers(threads, cancellation));
        perturbation = PointMove.Perturbation(statement, steps, context.Problem, perturbation);

        double lower = Lower(context);
        if (!(data.Lower <= lower))
            lower = Lower(context.Sharper());
        Require(data.Lower <= lower, Invariant($"the witness proves a lower bound of {lower:R}, not {data.Lower:R}"));

        // An ellipsoid that fits the ceilings of version 1 need not fit the lower ones of another norm.
        if (data is { Version: 1, UpperProof: Tight.TightProof })
            context = context.InMaxNorm();
        double upper = Upper(context);
        if (upper > data.Upper && (given.A.Entries <= RetryEntries || !given.A.IsDense()))
            upper = Upper(context.Sharper());
        Require(upper <= data.Upper, Invariant($"the proof gives an upper bound of {upper:R}, not {data.Upper:R}"));
        if (data.Distance is { } claim)
        {
            Require(data.Constant == ConstantNames.Local && statement.Active is null, "a distance needs H(A,b)");
            double constant = Preprocessing.ScaleUp(upper, -steps.Scale);
            (double low, double high) = DistanceBounds.Of(
                context,
                steps,
                point!,
                claim.Nearest,
                claim.Weights,
                constant
            );
            Require(
                claim.Lower <= low && high <= claim.Upper,
                Invariant($"the distance is proved in [{low:R}, {high:R}]")
            );
        }

        return perturbation;

        double Lower(CheckContext at) =>
            Preprocessing.ScaleDown(Checker.Guarded(() => Witnessed(data, at)), steps.Scale);

        double Upper(CheckContext at) =>
            Preprocessing.ScaleUp(Checker.Guarded(() => at.Upper(data.UpperProof)), steps.Scale);
    }

    /// <summary>Whether the certificate names the problem that the statement gives. That proves nothing.</summary>
    public static bool IsAbout(CertificateData data, Statement statement)
    {
        try
        {
            RequireSame(data, ProblemOf(data, statement));
            return true;
        }
        catch (ProofException)
        {
            return false;
        }
    }

    /// <summary>
    /// Whether the bounds of an accepted certificate stand only if the hard rows have a solution. An upper proof for
    /// H(A) does not show one. A witness does for its own rows, and 0 meets every row whose side is not negative.
    /// </summary>
    public static bool AssumesHardRows(CertificateData data, Statement statement)
    {
        if (data.Constant != ConstantNames.Global || data.Witness is not null)
            return false;
        Matrix? b = ProblemOf(data, statement).B;
        HashSet<int> shown = [.. (data.Witnesses ?? []).SelectMany(component => component.Rows)];
        return b is not null && b.NonzeroRows().Any(i => b.At(i).Value < 0 && !shown.Contains(i));
    }

    private static Problem ProblemOf(CertificateData data, Statement statement)
    {
        Norm? norm = CertificateData.ParseNorm(data.Norm);
        Norm? residualNorm = CertificateData.ParseNorm(data.ResidualNorm);
        Require(norm is not null && residualNorm is not null, "the certificate names no norms");
        return statement.ToProblem(data.Constant ?? ConstantNames.Homogeneous, norm.Value, residualNorm.Value);
    }

    private static double Witnessed(CertificateData data, CheckContext context)
    {
        Require(data.Witness is null || data.Witnesses is null, "the certificate has two kinds of witness");
        if (data.Witnesses is { } components)
            return ComponentWitness.Check(context, components);
        return data.Witness?.Check(context).Lower ?? 0;
    }

    private static void RequireSame(CertificateData data, Problem given)
    {
        Matrix a = given.A;
        bool mayBeAtPoint = data.Constant == ConstantNames.Local && data.Columns == a.Columns && data.Rows < a.Rows;
        Require(
            data.Rows == a.Rows && data.Columns == a.Columns,
            $"the certificate is for a {data.Rows} x {data.Columns} matrix, and this one is {a.Rows} x {a.Columns}"
                + (mayBeAtPoint ? "; if it was made at a point, give that point too" : "")
        );
        Require(
            data.Fingerprint is null || data.Fingerprint == CertificateData.FingerprintOf(a),
            "the certificate is for another matrix of this size"
        );
        Require((data.Hard ?? []).SequenceEqual(given.Hard), "the certificate is for other hard rows");
        Require((data.AlwaysActive ?? []).SequenceEqual(given.AlwaysActive), "the certificate is for other equations");
        Require(
            data.SideFingerprint == (given.B is null ? null : CertificateData.FingerprintOf(given.B)),
            "the certificate is for another right-hand side"
        );
    }
}
