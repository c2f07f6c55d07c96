using Hoffman.Numerics.Arithmetic;

namespace Hoffman.Numerics.Sets;

/// <summary>A partition of 0, …, count − 1 that starts from singletons.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parent = Arrays.Indices(count);

    public int Find(int item)
    {
        while (_parent[item] != item)
            item = _parent[item] = _parent[_parent[item]];
        return item;
    }

    /// <summary>Returns whether the two were apart.</summary>
    public bool Join(int first, int second)
    {
        (first, second) = (Find(first), Find(second));
        _parent[second] = first;
        return first != second;
    }
}
