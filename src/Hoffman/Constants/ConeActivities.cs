using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Upper.Oblique;

namespace Hoffman.Constants;

/// <summary>
/// Lists the activities that narrow H0. Each runs on one thread, and listing them costs next to nothing.
/// </summary>
/// <param name="limited">The session, with its budget.</param>
/// <param name="wantsLower">False for a cone that another proof rests on: no climb, no slice and one tree.</param>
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
        Session alone = limited with { Threads = 1 };
        activities.Add(new ObliqueSearch<T>(polyhedron.In(alone), oblique));
        if (wantsLower && SliceSearch.For(alone, polyhedron) is { } slice)
            activities.Add(slice);
        return activities;
    }
}
