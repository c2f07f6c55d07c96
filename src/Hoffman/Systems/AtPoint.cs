using static System.FormattableString;

namespace Hoffman.Systems;

/// <summary>The guarantee of an answer near a point, which the search on the active rows does not know of.</summary>
internal static class AtPoint
{
    /// <summary>Makes a new result nearby if its rows are active at the point only to the tolerance.</summary>
    public static HoffmanResult Qualify(HoffmanResult result, Statement statement, Checker? checker)
    {
        double perturbation = checker is null ? 0 : PointMove.Perturbation(statement, checker);
        if (perturbation <= result.Perturbation)
            return result;
        result.Perturbation = perturbation;
        if (result.Guarantee == Guarantee.Proved)
            result.Guarantee = Guarantee.Nearby;
        if (result.Certificate is { Data: var data })
            result.Certificate = new Certificate(data with { Version = Math.Max(data.Version, PointMove.Version) });
        result.Notices =
        [
            .. result.Notices,
            new(
                "point-moved",
                "The point is not exactly on every row that counts as active. The answer is for the system whose "
                    + Invariant(
                        $"right-hand sides are moved on to it, by about {perturbation:0.0e0} of a row's length. "
                    )
                    + "The system as given may have another constant there, or no solution.",
                ("perturbation", perturbation)
            ),
        ];
        return result;
    }
}
