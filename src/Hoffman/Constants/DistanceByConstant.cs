using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Constants;

/// <summary>Bounds a distance by a point that nearly solves the system, and a constant for what it lacks.</summary>
internal static class DistanceByConstant
{
    /// <summary>Relative to the objective: the duality gap at which the search for a nearest point stops.</summary>
    private const double DistanceGap = 1e-13;

    /// <summary>
    /// Up to this many entries, double-double is worth its time: a point far along the cone needs the digits.
    /// </summary>
    private const int DoubleDoubleEntries = 100_000;

    /// <summary>The search that a distance needs: the partition, and any upper bound on the constant.</summary>
    public static ISearch NewSearch(Session session)
    {
        Precision? first = session.A.Entries <= DoubleDoubleEntries ? Precision.DoubleDouble : null;
        return session.Problem.IsCone
            ? new ConeSearch(session) { FirstPrecision = first, WantsLower = false }
            : new LocalSearch(session)
            {
                FirstPrecision = first,
                WantsLower = false,
                NeedsPartition = true,
            };
    }

    /// <param name="done">A computation whose search came from <see cref="NewSearch"/>.</param>
    /// <param name="results">Describes it.</param>
    /// <param name="point">One column.</param>
    /// <returns>Null if the nearest point was not found.</returns>
    public static PointDistance? Of(Computation done, ResultBuilder results, Matrix point)
    {
        Session session = done.Session!;
        Checker checker = session.Checker;
        Preprocessing steps = checker.Steps;
        Matrix scaled = steps.ScalePoint(point);
        double residual = Math.ScaleB(Residual(session, scaled), -steps.Scale - steps.PointScale);
        IPolyhedron? polyhedron = ((IPartitionSearch)done.Search!).Polyhedron;
        if (
            session.Bracket.BestUpper is not { } constant
            || polyhedron?.LendTo<Projecting, Nearest?>(new Projecting(scaled)) is not { } nearest
        )
            return null;

        (double lower, double upper) = checker.Distance(point, nearest.Point, nearest.Weights, constant);
        double[] x =
            upper == 0
                ? [.. Enumerable.Range(0, point.Rows).Select(j => point.At(j).Value)]
                :
                [
                    .. FloatExpansion
                        .Sum<Real64>(nearest.Point)
                        .Select(entry => Math.ScaleB(entry.Value, -steps.PointScale)),
                ];
        return new PointDistance
        {
            Residual = upper == 0 ? 0 : residual,
            Distance = Math.Clamp(Math.ScaleB(nearest.Distance, -steps.PointScale), lower, upper),
            Lower = lower,
            Upper = upper,
            Guarantee = double.IsFinite(upper) ? results.Guarantee : Guarantee.Unproved,
            Perturbation = checker.Perturbation,
            Nearest = Array.AsReadOnly(x),
            Moves = VariableMove.LargestFirst([.. x.Select((entry, j) => entry - point.At(j).Value)]),
            Certificate = double.IsFinite(upper + checker.Unscaled(constant))
                ? new(
                    CertificateData.Of(ConstantNames.Local, checker, null, constant) with
                    {
                        Version = ProgramCertificate.FirstVersion,
                        Distance = new(lower, upper, nearest.Point, nearest.Weights),
                    }
                )
                : null,
            Notices = results.Warnings().AsReadOnly(),
        };
    }

    private static T[] Rounded<T>(Matrix point)
        where T : struct, IReal<T> => [.. Enumerable.Range(0, point.Rows).Select(j => T.From(point.At(j)))];

    private static double Residual(Session session, Matrix point)
    {
        DoubleDouble[] products = session.In<DoubleDouble>().Multiply(Rounded<DoubleDouble>(point));
        double[] residuals = products.Plus(-1.0, session.Sides<DoubleDouble>()).Rounded();
        return Rounding.NormUp([.. residuals.Select(residual => Math.Max(residual, 0))], session.Problem.ResidualNorm);
    }

    private sealed record Nearest(Layers Point, Layers Weights, double Distance);

    private readonly struct Projecting(Matrix point) : IPolyhedronStep<Nearest?>
    {
        public Nearest? Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T>
        {
            try
            {
                T[] u = Rounded<T>(point);
                Norm norm = polyhedron.Goal.Problem.Norm;
                var found = NearestPoint<T>.Find(polyhedron, u, norm, DistanceGap, int.MaxValue);
                double distance = Rounding.NormUp(found.Point.Plus(-1.0, u).Rounded(), norm);
                if (!double.IsFinite(distance + found.Weights.Length()))
                    throw new SolverException("the projection left the range of a double");
                return new Nearest(FloatExpansion.From(found.Point), FloatExpansion.From(found.Weights), distance);
            }
            catch (SolverException failure)
            {
                polyhedron.Goal.Failure = failure.Message;
                return null;
            }
        }
    }
}
