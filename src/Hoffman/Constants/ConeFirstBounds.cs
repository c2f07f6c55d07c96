using Hoffman.Lower;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Upper;
using Hoffman.Upper.Oblique;

namespace Hoffman.Constants;

/// <summary>The first bounds on H0. They depend on neither the machine's load nor the order of its threads.</summary>
internal sealed class ConeFirstBounds(Session session)
{
    public PaperBound? Paper { get; private set; }

    /// <summary>What the first ellipsoid has learnt, if there was one.</summary>
    public ObliqueIncumbent Oblique { get; private set; } = new();

    /// <summary>Returns false if a higher precision may do better.</summary>
    private bool Find<T>(Polyhedron<T> cone, FirstEffort effort)
        where T : struct, IReal<T>
    {
        bool wantsLower = effort == FirstEffort.Final;
        if (cone.Goal.Budget != session.Budget)
        {
            RestrictedRows<T>? rows = cone.AllRows;
            cone = cone.In(session);
            cone.AllRows = rows;
        }

        session.Report("bounding");
        Oblique = new ObliqueIncumbent();
        if (session.Options.Method == Method.Paper)
            return ByPaper(cone, wantsLower);

        var upper = new FirstUpperBound<T>(cone, Oblique, effort);
        if (wantsLower && upper.WantsEllipsoid && !Memory.IsLarge(session.A))
            return upper.Finish(SideBySide(cone, upper)).Converged;

        LeastNorm<T> z = upper.Finish(upper.Start(cone));
        if (!wantsLower)
            return true;
        session.Report("finding a lower bound");
        FirstLowerBound.Find(cone, z, session.Bracket.Upper);
        return z.Converged;
    }

    /// <summary>Finds the ellipsoid beside the corners and the lower bound. Neither sees the other's bounds.</summary>
    private CornerBound<T> SideBySide<T>(Polyhedron<T> cone, FirstUpperBound<T> upper)
        where T : struct, IReal<T>
    {
        Polyhedron<T> copy = cone.In(session with { Bracket = new Bracket(session.Problem) });
        copy.AllRows = cone.AllRows;
        CornerBound<T>? corners = null;
        try
        {
            session.Workers.Both(CornersAndLower, upper.ByEllipsoid);
            return corners!;
        }
        finally
        {
            if (copy.Goal.Bracket.BestLower is { } lower)
                session.Bracket.Add(lower);
        }

        void CornersAndLower()
        {
            corners = upper.Start(copy);
            FirstLowerBound.Find(copy, corners.Direction, corners.Size);
        }
    }

    private bool ByPaper<T>(Polyhedron<T> cone, bool wantsLower)
        where T : struct, IReal<T>
    {
        (PaperBound? paper, JointProof proof, LeastNorm<T> z) = PaperAlgorithm.Run(cone);
        session.Bracket.Add(session.Checker.Check(proof));
        Paper = paper;
        if (!wantsLower)
            return true;
        session.Report("finding a lower bound");
        FirstWitnesses.Offer(cone, z);
        return z.Converged;
    }

    internal readonly struct Step(ConeFirstBounds bounds, FirstEffort effort) : IPolyhedronStep<bool>
    {
        public bool Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T> => bounds.Find(polyhedron, effort);
    }
}
