using static System.FormattableString;

namespace Hoffman.Verifier.Programs;

/// <summary>Decides whether a certificate about an LP proves all that it claims.</summary>
public static class ProgramCertificateCheck
{
    /// <param name="claimed">The certificate.</param>
    /// <param name="statement">The LP.</param>
    /// <param name="point">The point whose distance it bounds, if it does.</param>
    /// <param name="threads">The most to use.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <returns>The perturbation of the system that the claims hold for.</returns>
    /// <exception cref="ProofException">It does not.</exception>
    public static double Verify(
        ProgramCertificate claimed,
        Statement statement,
        Matrix? point,
        int threads,
        CancellationToken cancellation
    )
    {
        var lp = new ProgramChecker(statement, claimed.Question, claimed.Violation, cancellation, claimed.Nearby);
        Require(
            claimed.Rows == lp.A.Rows && claimed.Columns == lp.A.Columns,
            $"the certificate is for a {claimed.Rows} x {claimed.Columns} system, not {lp.A.Rows} x {lp.A.Columns}"
        );
        Require(claimed.Fingerprint == lp.Blank.Fingerprint, "the certificate is for other rows or another objective");
        Require(claimed.Distance is null || point is not null, "the certificate is about a point, and none is given");
        Require(claimed.Distance is not null || point is null, "the certificate says nothing of a point");
        Require((claimed.Ranges is not null) == (claimed.Question == QuestionNames.Ranges), "its ranges are misplaced");
        switch (claimed.Question)
        {
            case QuestionNames.Check:
                Check(claimed, lp, point);
                break;
            case QuestionNames.Ranges:
                Ranges(claimed, lp, new Workers(threads, cancellation));
                break;
            default:
                Require(claimed.Question == QuestionNames.Distance, "the question is of no known kind");
                Require(
                    claimed is { Status: null, LeastViolation: null, Distance: not null },
                    "it has no distance alone"
                );
                DistanceProof proved = Distance(claimed.Distance, lp.Program, point!, cancellation);
                RequireWithin("the distance", claimed.Lower, claimed.Upper, proved.Lower, proved.Upper);
                break;
        }

        return lp.Perturbation;
    }

    private static void Check(ProgramCertificate claimed, ProgramChecker lp, Matrix? point)
    {
        Require(claimed.Distance is null || claimed.Status == StatusNames.Optimal, "only an optimum has a distance");
        if (claimed.Status == StatusNames.Infeasible)
        {
            RequireSame(claimed, lp.Infeasible(claimed.Conflict ?? default).Certificate);
        }
        else
        {
            Vertex vertex = lp.VertexOf(lp.Program, claimed.Basis);
            RequireSame(claimed, claimed.Ray is { } ray ? lp.Unbounded(vertex, ray) : lp.Optimal(vertex));
            if (claimed.Distance is { } distance)
                Distance(distance, lp.OptimalFace(vertex), point!, lp.Cancellation);
        }

        if (claimed.LeastViolation is { } least)
        {
            double proved = lp.LeastViolation(least).Lower ?? double.PositiveInfinity;
            Require(
                (least.Lower ?? double.PositiveInfinity) <= proved,
                Invariant($"the least violation may be {proved:R}")
            );
        }
    }

    private static DistanceProof Distance(
        DistanceProof claimed,
        ExactProgram set,
        Matrix point,
        CancellationToken token
    )
    {
        DistanceProof proved = new DistanceChecker(set, point, token).Check(claimed).Proof;
        RequireWithin("the distance", claimed.Lower, claimed.Upper, proved.Lower, proved.Upper);
        return proved;
    }

    private static void Ranges(ProgramCertificate claimed, ProgramChecker lp, Workers workers)
    {
        Require(claimed is { Distance: null, LeastViolation: null }, "ranges come with no distance or least violation");
        RangesProof proof = claimed.Ranges!;
        RequireWhole(proof.Variables, "the list of variables");
        foreach (Sources sources in (Sources[])[proof.Near, proof.Optimal ?? proof.Near])
        {
            RequireWhole(sources.Vertices, "a list of vertices");
            RequireWhole(sources.Rays, "a list of rays");
        }

        Vertex vertex = lp.VertexOf(claimed.Conflict is null ? lp.Stated : lp.Program, claimed.Basis);
        var checker = new RangeChecker(lp, proof.ObjectiveGap, vertex, claimed.Conflict, claimed.Ray, _ => proof.Cap);
        RequireSame(claimed, checker.Blank);
        var near = new SourceCheck(checker, checker.Near, proof.Near);
        SourceCheck optimal =
            proof.Optimal is null && checker.Optimal == checker.Near
                ? near
                : new(checker, checker.Optimal, proof.Optimal ?? proof.Near);
        List<Action> conclusions = [];
        foreach ((int column, EndClaim min, EndClaim max, SpreadClaim? spread) in proof.Variables)
        {
            Require(column >= 0 && column < lp.A.Columns, "a range is of a variable that is not there");
            AskEnd(column, -1, min);
            AskEnd(column, 1, max);
            if (spread is null)
                continue;
            SourceCheck.Request low = optimal.Ask(spread.Low, column, -1, spread.IsUnique);
            SourceCheck.Request high = optimal.Ask(spread.High, column, 1, spread.IsUnique);
            conclusions.Add(() =>
                Require(checker.IsUnique(low.End!, high.End!, column) == spread.IsUnique, "a spread is not as claimed")
            );
        }

        near.Run(vertex.Basis, workers);
        if (optimal != near)
            optimal.Run(vertex.Basis, workers);
        conclusions.ForEach(conclude => conclude());

        void AskEnd(int column, int side, EndClaim end)
        {
            SourceCheck.Request request = near.Ask(end.Source, column, side, needsLimit: true);
            conclusions.Add(() =>
            {
                EndClaim proved = checker.Claim(request.End!, column, side, end.Source);
                RequireWithin($"an end of variable {column + 1}", end.Lower, end.Upper, proved.Lower, proved.Upper);
            });
        }
    }

    private static void RequireSame(ProgramCertificate claimed, ProgramCertificate proved)
    {
        Require(claimed.Status == proved.Status, $"the certificate proves that the LP is {proved.Status}");
        RequireWithin("the optimal value", claimed.Lower, claimed.Upper, proved.Lower, proved.Upper);
    }

    private static void RequireWithin(string what, double? lower, double? upper, double? low, double? high)
    {
        if (!((lower is null || lower <= low) && (upper is null || upper >= high)))
            throw new ProofException(Invariant($"{what} is proved in [{low:R}, {high:R}], not [{lower:R}, {upper:R}]"));
    }
}
