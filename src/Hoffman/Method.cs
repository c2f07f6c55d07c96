namespace Hoffman;

/// <summary>How much work goes into a bound.</summary>
public enum Method
{
    /// <summary>The quick bracket, then narrowed until the gap or the time limit is reached.</summary>
    Tight,

    /// <summary>The joint upper bound and a first lower bound.</summary>
    Quick,

    /// <summary>Algorithm 1 of Peña (arXiv 2302.02193).</summary>
    Paper,
}
