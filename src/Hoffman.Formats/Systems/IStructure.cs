using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Systems;

/// <summary>Named arrays that stand side by side: a whole container, or one structure or object within it.</summary>
internal interface IStructure
{
    /// <summary>Where it stands in the file; empty at the top.</summary>
    string Path { get; }

    /// <summary>The names of the arrays that are not empty.</summary>
    IReadOnlyList<string> Fields { get; }

    /// <summary>Whether the arrays were passed one by one, so that nothing but labels shows a common order.</summary>
    bool ComesApart => false;

    /// <summary>Whether the array has one dimension, and so does not say if it is a row or a column.</summary>
    bool IsFlat(string field);

    Content ReadMatrix(string field);

    Grid ReadLimits(string field);

    /// <summary>A list of strings, or the rows of an array of characters; null if it cannot be read as such.</summary>
    List<string>? ReadTexts(string field);
}

/// <summary>Numbers row by row, which may be infinite. NaN stands for null.</summary>
internal sealed record Grid(Number[] Values, int Columns, bool HoldsRoundedDoubles)
{
    public int Rows => Values.Length / Columns;

    /// <summary>A label for each number of a vector, if it has them.</summary>
    public List<string>? Labels { get; init; }
}
