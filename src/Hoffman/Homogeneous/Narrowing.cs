using Hoffman.Proof;

namespace Hoffman.Homogeneous;

/// <summary>Shares the time limit among the methods that narrow a bracket.</summary>
internal static class Narrowing
{
    /// <param name="session">The computation, with its first bounds.</param>
    /// <param name="split">The proved blocks; null where no precision found them.</param>
    public static void Run(Session session, SplitProof? split)
    {
        if (split is null)
        {
            // Exact enumeration is the last resort of every method.
            if (double.IsFinite(Exhaustive.EstimateSeconds(session.Subject)))
                Exhaustive.TryClose(session);
            return;
        }

        if (session.Options.Method != Method.Tight || session.ShouldStop)
            return;

        // The forecast is for a system with no structure, so one that is some times over the limit is still worth a try.
        double share = Exhaustive.EstimateSeconds(session.Subject) / session.Workers.Threads / session.Remaining.TotalSeconds;
        if (share < 3 && !session.ShouldStop && Exhaustive.TryClose(session, 0.8 * session.Remaining))
            return;
    }
}
