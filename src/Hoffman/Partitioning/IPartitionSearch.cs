using Hoffman.Search;

namespace Hoffman.Partitioning;

/// <summary>A search whose first bounds come with a proved partition.</summary>
internal interface IPartitionSearch : ISearch
{
    /// <summary>Null where no precision proved the partition.</summary>
    IPolyhedron? Polyhedron { get; }
}
