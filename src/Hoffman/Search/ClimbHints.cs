using System.Collections.Concurrent;

namespace Hoffman.Search;

/// <summary>Promising directions that other activities meet, left for a climb. The latest is taken first.</summary>
internal sealed class ClimbHints
{
    /// <summary>More would wait longer than a search lasts.</summary>
    private const int MostHints = 64;

    private readonly ConcurrentStack<double[]> _directions = [];

    public bool IsEmpty => _directions.IsEmpty;

    public void Add(double[] direction)
    {
        if (_directions.Count < MostHints)
            _directions.Push(direction);
    }

    public double[]? Take() => _directions.TryPop(out double[]? direction) ? direction : null;
}
