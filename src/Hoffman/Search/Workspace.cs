using System.Collections.Concurrent;

namespace Hoffman.Search;

/// <summary>A problem, and the time and threads for a step on it. It gives no sight of any bound.</summary>
internal record Workspace
{
    /// <summary>More than there are random streams, so that two seeds share no generator.</summary>
    private const int SeedSpacing = 1009;

    private readonly ConcurrentDictionary<Type, object> _rounded = new(1, 3);
    private readonly int _seed;

    protected Workspace(Problem problem, HoffmanOptions options, TimeBudget budget)
    {
        Problem = problem;
        Budget = budget;
        Threads = options.Replayable ? 1 : options.Threads;
        _seed = options.Seed;
    }

    public Problem Problem { get; }

    public TimeBudget Budget { get; init; }

    public int Threads { get; init; }

    /// <summary>Names the current step, for progress reports.</summary>
    public Action<string> Report { get; init; } = _ => { };

    public Matrix A => Problem.A;

    /// <summary>The threads, and the token that ends the search.</summary>
    public Workers Workers => new(Threads, Budget.Searching);

    /// <summary>The search's own copy of the matrix in a working precision.</summary>
    public SparseMatrix<T> In<T>()
        where T : struct, IReal<T> => (SparseMatrix<T>)_rounded.GetOrAdd(typeof(T), _ => new SparseMatrix<T>(A));

    /// <summary>b in a working precision.</summary>
    public T[] Sides<T>()
        where T : struct, IReal<T>
    {
        var sides = new T[A.Rows];
        for (int i = 0; i < sides.Length && Problem.B is not null; i++)
            sides[i] = T.From(Problem.B.At(i));
        return sides;
    }

    /// <summary>A generator that depends only on the user's seed and on who asks.</summary>
    public Random NewRandom(RandomStream stream, int number = 0) =>
        new(unchecked((_seed * SeedSpacing) + (int)stream + number));
}
