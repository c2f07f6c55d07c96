namespace Hoffman.Programs;

/// <summary>An end that the verifier has checked, and the vertex or ray that it came from.</summary>
internal sealed record SourcedEnd(ProvedEnd End, int Source)
{
    public bool IsSettled => End.Inner is null || End.Outer is not null;
}

/// <summary>The ends found so far in one set, and their sources. Threads share it, and it only grows.</summary>
internal sealed class EndTable(ExactProgram set)
{
    private readonly SourcedEnd?[] _ends = new SourcedEnd[2 * set.Columns];
    private readonly List<BasisChange> _vertices = [];
    private readonly List<Ray> _rays = [];
    private readonly Lock _gate = new();

    public ExactProgram Set => set;

    /// <summary>The sources of every end that was read before.</summary>
    public Sources Sources
    {
        get
        {
            lock (_gate)
                return new([.. _vertices], [.. _rays]);
        }
    }

    public SourcedEnd? this[int column, int side]
    {
        get => Volatile.Read(ref _ends[(2 * column) + (side > 0 ? 1 : 0)]);
        set => Volatile.Write(ref _ends[(2 * column) + (side > 0 ? 1 : 0)], value);
    }

    /// <summary>Keeps an end unless that side is settled already.</summary>
    public void Offer(int column, int side, SourcedEnd end)
    {
        lock (_gate)
            this[column, side] = this[column, side] is { IsSettled: true } known ? known : end;
    }

    /// <summary>Returns the new source's number.</summary>
    public int Add(BasisChange vertex)
    {
        lock (_gate)
        {
            _vertices.Add(vertex);
            return _vertices.Count - 1;
        }
    }

    /// <inheritdoc cref="Add(BasisChange)"/>
    public int Add(Ray ray)
    {
        lock (_gate)
        {
            _rays.Add(ray);
            return ~(_rays.Count - 1);
        }
    }
}
