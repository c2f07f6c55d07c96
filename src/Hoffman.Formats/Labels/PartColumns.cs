using Hoffman.Formats.Input;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Labels;

/// <summary>Matrices of one column, as parts of a system.</summary>
internal static class PartColumns
{
    /// <summary>The vector in the order of the axis. One without labels and of another length stays as it is.</summary>
    public static Content Along(Content vector, Axis axis, Source source)
    {
        Matrix column = vector.Matrix;
        if (column.Rows == axis.Count - 1 && vector.TextBefore is { } text)
        {
            throw source.Error(
                $"{text} is not a number; if it is a heading, the file holds {column.Rows} "
                    + $"number{(column.Rows == 1 ? "" : "s")}, but the system has {axis.Count} {axis.Noun}s"
            );
        }

        if (vector.RowNames is null && column.Rows != axis.Count)
            return vector;
        var part = Part.Of(vector.RowNames, column.Rows);
        int[] order = Matching.Arrange([.. Enumerable.Range(0, column.Rows)], part, axis, source);
        return new Content(column.SelectRows(order));
    }

    public static Matrix Column(IReadOnlyCollection<Number> values, bool holdsRoundedDoubles)
    {
        var column = new MatrixBuilder(values.Count) { HoldsRoundedDoubles = holdsRoundedDoubles };
        foreach (Number value in values)
        {
            column.Add(0, value);
            column.EndRow();
        }

        return column.Build(1);
    }
}
