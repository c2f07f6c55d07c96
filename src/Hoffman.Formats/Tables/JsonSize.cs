using System.Text.Json;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Tables;

/// <summary>
/// The size that JSON states beside a matrix. Where it differs from what was read, the array holds triplets, columns
/// or a flattened matrix.
/// </summary>
internal static class JsonSize
{
    public static void Check(JsonElement holder, Matrix matrix, Source source)
    {
        if (Stated(holder) is not var (rows, columns) || (rows == matrix.Rows && columns == matrix.Columns))
            return;
        source.Line = 0;
        throw source.Error(
            $"the array is {matrix.Rows} x {matrix.Columns}, but the keys beside it give the size {rows} x {columns}; "
                + $"save the matrix row by row, {SparseLayouts.Advice}, "
                + $"or give {Setting.Variable} to read it as it stands"
        );
    }

    /// <summary>Whether a key of this name gives the size of something else.</summary>
    public static bool IsSizeKey(JsonProperty property) =>
        Word(property) is "shape" or "dims" or "dim" or "dimensions" or "size"
        && property.Value.ValueKind == JsonValueKind.Array
        && property.Value.GetArrayLength() == 2;

    private static (long Rows, long Columns)? Stated(JsonElement holder)
    {
        if (holder.ValueKind != JsonValueKind.Object)
            return null;
        long? rows = null;
        long? columns = null;
        foreach (JsonProperty property in holder.EnumerateObject())
        {
            if (IsSizeKey(property))
                (rows, columns) = (Count(property.Value[0]), Count(property.Value[1]));
            else if (Word(property) is "m" or "rows" or "nrows" or "nrow" or "numrows")
                rows ??= Count(property.Value);
            else if (Word(property) is "n" or "cols" or "columns" or "ncols" or "ncol" or "numcols" or "numcolumns")
                columns ??= Count(property.Value);
        }

        return rows is null || columns is null ? null : (rows.Value, columns.Value);
    }

    private static string Word(JsonProperty property) =>
        property.Name.Replace("_", "", StringComparison.Ordinal).ToLowerInvariant();

    private static long? Count(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out long count) ? count : null;
}
