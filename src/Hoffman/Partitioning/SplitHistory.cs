namespace Hoffman.Partitioning;

/// <summary>
/// What one attempt leaves for the next. A split is found in far less precision than it may take to prove it.
/// </summary>
internal sealed class SplitHistory(Problem problem)
{
    private (int[] B, Layers X, Layers Y, int Steps)? _split;
    private Layers? _centres;

    /// <summary>The cone whose rows are split.</summary>
    public Matrix Cone => field ??= Homogenization.Of(problem);

    public bool HasSplit => _split is not null;

    /// <summary>The split, if it is from the LP engine, so that no other is worth finding.</summary>
    public ExactSplit? Exact { get; private set; }

    /// <summary>The precision in which centres were last found.</summary>
    public Precision? CentredIn { get; private set; }

    /// <summary>The rows of each block of the last split, leaving out those that are zero in A.</summary>
    public int[][] Groups { get; private set; } = [];

    /// <summary>The precision in which the blocks of the last split could not be proved, if any.</summary>
    public Precision? BlocksFailedIn { get; set; }

    public GoldmanTuckerPartition<T> Split<T>()
        where T : struct, IReal<T>
    {
        (int[] b, Layers x, Layers y, int steps) = _split ?? throw new InvalidOperationException("There is no split.");
        return new(b, FloatExpansion.Sum<T>(x), FloatExpansion.Sum<T>(_centres ?? y), steps);
    }

    /// <summary>The centres of the blocks, from which a higher precision needs only a step or two.</summary>
    public void KeepCentres<T>(T[] y)
        where T : struct, IReal<T>
    {
        _centres = FloatExpansion.From(y);
        CentredIn = T.Precision;
    }

    public void Keep(ExactSplit split)
    {
        Keep(split.ToPartition());
        Exact = split;
    }

    public void Keep<T>(GoldmanTuckerPartition<T> split)
        where T : struct, IReal<T>
    {
        if (_split is null || !split.B.AsSpan().SequenceEqual(_split.Value.B))
        {
            Matrix a = problem.A;
            Groups = Components.Of(a, Array.FindAll(split.B, i => i < a.Rows && !a.ColumnsOf(i).IsEmpty));
            BlocksFailedIn = null;
            CentredIn = null;
            _centres = null;
        }

        _split = (split.B, FloatExpansion.From(split.X), FloatExpansion.From(split.Y), split.Steps);
    }
}
