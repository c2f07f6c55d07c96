using Hoffman.Search;
using Hoffman.Upper.Oblique;
using Hoffman.Verifier.Oblique;

namespace Hoffman.Constants;

/// <summary>
/// The search for an upper bound on H0 of a factor's cone. Where the bounds on a model's variables give a box, that is
/// quicker than any partition and often far smaller than an ellipsoid.
/// </summary>
internal sealed class NestedConeSearch
{
    /// <summary>The sweeps of a first box, and of one in the narrowing.</summary>
    private const int FirstSweeps = 10;

    /// <inheritdoc cref="FirstSweeps"/>
    private const int LaterSweeps = 100;

    /// <summary>A cone with no more entries has corners in milliseconds, and they can beat its box.</summary>
    private const int FewEntries = 3000;

    private ConeSearch? _search;

    /// <summary>Finds the first upper bound.</summary>
    /// <param name="nested">The cone's session.</param>
    /// <param name="isRough">Whether narrowing follows, to which all but one finite bound is then left.</param>
    public static NestedCone Start(Session nested, bool isRough)
    {
        nested = nested with { Options = nested.Options with { Method = Method.Quick } };
        var own = new NestedConeSearch();
        OfferBox(nested, FirstSweeps);

        // A ball is seldom smaller than the number of rows times the distance to the farthest.
        double ball = nested.A.Rows / nested.A.RowLengths().Gather(nested.A.NonzeroRows()).Min();
        if (!isRough || !(nested.Bracket.Upper <= ball))
            own.Started(nested, isRough);
        return new NestedCone(nested, limited => own.Started(limited, false).Activities(limited), own.Sharpen);
    }

    private static void OfferBox(Goal goal, int sweeps)
    {
        if (Ablation.Allows("Box"))
            goal.Offer(new BoxProof(sweeps));
    }

    private ConeSearch Started(Session session, bool isRough)
    {
        if (_search is not null)
            return _search;
        _search = new ConeSearch(session) { WantsLower = false, IsRough = isRough };
        _search.Start();
        return _search;
    }

    private void Sharpen(Session limited)
    {
        OfferBox(limited, LaterSweeps);
        if (_search is not null)
            _search.Sharpen(limited);
        else if (limited.A.Entries <= FewEntries)
            Started(limited, isRough: false);
    }
}
