using Hoffman.Proof;

namespace Hoffman.Homogeneous;

/// <summary>Shares the time limit among the methods that narrow a bracket.</summary>
internal static class Narrowing
{
    public static void Run(Session session, SplitProof? split)
    {
        _ = (session, split);
    }
}
