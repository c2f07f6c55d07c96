using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Upper.Oblique;
using Hoffman.Upper.Tight;

namespace Hoffman.Constants;

/// <summary>
/// Lists the activities that narrow H0. Each runs on one thread, and listing them costs next to nothing.
/// </summary>
/// <param name="limited">The session, with its budget.</param>
/// <param name="wantsLower">False to list only those for the upper bound.</param>
/// <param name="oblique">That of the first bounds.</param>
internal readonly struct ConeActivities(Session limited, bool wantsLower, ObliqueIncumbent oblique)
    : IPolyhedronStep<List<IActivity>>
{
    public List<IActivity> Run<T>(Polyhedron<T> polyhedron)
        where T : struct, IReal<T>
    {
        var tightening = new Tightening<T>(limited, polyhedron);
        List<IActivity> activities = [.. tightening.ForUpperBound(), .. tightening.ForBranchedBound(oblique.Settled)];
        if (wantsLower)
            activities.AddRange(tightening.ForLowerBound());
        activities.AddRange(ObliqueActivities.OfCone(polyhedron, limited with { Threads = 1 }, oblique, wantsLower));
        return activities;
    }
}
