namespace Hoffman.Formats.Labels;

/// <summary>The labels of a point, a right-hand side, bounds or a mask. An empty label is none.</summary>
internal sealed record Part(IReadOnlyList<string> Labels)
{
    /// <summary>What a message calls it, where it is not the whole file.</summary>
    public string? Name { get; init; }

    /// <summary>The place of each entry from 0, where the file gives it.</summary>
    public IReadOnlyList<int>? Indices { get; init; }

    /// <summary>Whether entries may be left out, as solvers leave out zeros.</summary>
    public bool IsSparse { get; init; }

    /// <summary>Whether unknown labels may stand among known ones that are in their places.</summary>
    public bool MayBeRenamed { get; init; }

    public int Count => Labels.Count;

    public static Part Of(IReadOnlyList<string>? labels, int count) => new(labels ?? [.. Enumerable.Repeat("", count)]);
}
