using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Upper.Oblique;

namespace Hoffman.Constants;

/// <summary>
/// Lists the activities that narrow H0. Each runs on one thread, and listing them costs next to nothing.
/// </summary>
/// <param name="limited">The session, with its budget.</param>
/// <param name="wantsLower">False for a cone that another proof rests on. It gets no climb and one branching.</param>
/// <param name="oblique">That of the first bounds.</param>
internal readonly struct ConeActivities(Session limited, bool wantsLower, ObliqueIncumbent oblique)
    : IPolyhedronStep<List<IActivity>>
{
    public List<IActivity> Run<T>(Polyhedron<T> polyhedron)
        where T : struct, IReal<T>
    {
        var tightening = new Tightening<T>(limited, polyhedron);
        List<IActivity> activities = [.. tightening.ForUpperBound()];
        if (wantsLower)
            activities.AddRange([.. tightening.ForBranchedBound(oblique.Settled), .. tightening.ForLowerBound()]);
        activities.AddRange(ObliqueActivities.OfCone(polyhedron, limited with { Threads = 1 }, oblique, wantsLower));
        return activities;
    }
}
