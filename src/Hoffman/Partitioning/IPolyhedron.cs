namespace Hoffman.Partitioning;

/// <summary>A <see cref="Polyhedron{T}"/> in whichever precision succeeded.</summary>
internal interface IPolyhedron
{
    SplitChecker Split { get; }

    /// <summary>Whether L has few dimensions for the columns.</summary>
    bool IsNeedle { get; }

    /// <summary>The search's own view of the blocks, in the order of the split.</summary>
    RowBlock[] Shapes { get; }

    BlockLayout Layout { get; }

    TResult LendTo<TStep, TResult>(TStep step)
        where TStep : IPolyhedronStep<TResult>;
}

/// <summary>A step that works in the polyhedron's own precision. A struct can be compiled ahead of time.</summary>
internal interface IPolyhedronStep<out TResult>
{
    TResult Run<T>(Polyhedron<T> polyhedron)
        where T : struct, IReal<T>;
}
