using System.Collections.Concurrent;

namespace Hoffman.Search;

/// <summary>
/// Lets bench/ablation.py switch off methods, by their names in the variable HOFFMAN_WITHOUT. While that is set, each
/// method that runs is named once on the standard error. No proof depends on which ones run.
/// </summary>
internal static class Ablation
{
    private static readonly string[]? Without = Environment.GetEnvironmentVariable("HOFFMAN_WITHOUT")?.Split(',');
    private static readonly ConcurrentDictionary<string, bool> Named = new();

    /// <summary>Whether a method that is about to run may do so.</summary>
    public static bool Allows(string method)
    {
        if (Without is null)
            return true;
        if (Without.Contains(method))
            return false;
        if (Named.TryAdd(method, true))
            Console.Error.WriteLine($"method: {method}");
        return true;
    }
}
