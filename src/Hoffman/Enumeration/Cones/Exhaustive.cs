using Hoffman.Search;
using Hoffman.Verifier.Exhaustive;

namespace Hoffman.Enumeration.Cones;

/// <summary>
/// Closes the bracket of a small cone by visiting every case, whatever its conditioning. It needs no partition.
/// </summary>
internal static class Exhaustive
{
    /// <summary>
    /// A rough forecast of the processor seconds for the search and its check, from the shape alone; infinite where
    /// it cannot finish. It assumes full rank and no structure, so sparse and degenerate systems often take less.
    /// </summary>
    public static double EstimateSeconds(Problem problem) =>
        IntegerMatrix.Fits(problem.A, problem.Norm)
            ? Forecast.ConeSeconds(problem.A.Rows, problem.A.Columns, problem.Norm, problem.ResidualNorm)
            : double.PositiveInfinity;

    /// <summary>
    /// Offers ever better witnesses and, if the budget allows, a proof that meets the last one or the goal's aim.
    /// True if the checker accepted it. It returns when the budget is spent, and does not throw for that.
    /// </summary>
    public static bool TryClose(Goal goal)
    {
        goal.Report("visiting every case");
        try
        {
            return double.IsFinite(goal.Offer(Search(goal)));
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception limit) when (limit is TooManyCasesException or ProofException)
        {
            goal.Failure ??= limit.Message;
            return false;
        }
    }

    private static UpperProof Search(Goal goal)
    {
        Norm norm = goal.Problem.Norm;
        Workers workers = goal.Workers;
        var geometry = new SmallGeometry(goal.A, norm, workers.Cancellation);
        if (geometry.Frame.Rank == 0)
            return new CoverProof([], []);
        var best = new BestRatio(goal);
        try
        {
            return (goal.Problem.ResidualNorm, norm) switch
            {
                (Norm.Infinity, _) => new BasisCoverSearch(geometry, norm, best).Run(workers),
                (Norm.One, _) => new RaySearch(geometry, norm, best).Run(workers),
                (_, Norm.Two) => new CurvatureSearch(geometry, best).Run(workers),
                _ => new CornerSearch(geometry, norm, best).Run(workers),
            };
        }
        finally
        {
            best.OfferWitness();
        }
    }
}
