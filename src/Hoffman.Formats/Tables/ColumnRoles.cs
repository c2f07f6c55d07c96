using Hoffman.Formats.Input;

namespace Hoffman.Formats.Tables;

internal enum Role
{
    Number,

    /// <summary>Holds the rows' names.</summary>
    Label,

    /// <summary>Holds other text, or row numbers beside names.</summary>
    Remark,

    /// <summary>Holds the rows' senses, which must all be ≤.</summary>
    Sense,

    /// <summary>Holds nothing, and must stay so.</summary>
    Empty,
}

/// <summary>
/// Decides what each column of a table holds. Text may stand left and right of the numbers, never between them.
/// </summary>
internal static class ColumnRoles
{
    public static Role[] Find(List<TableRow> data, TableRow? header, TableStyle style, Source source)
    {
        if (
            style.Labels is null
            && header is not null
            && SparseLayouts.AreNamed(header.Cells.Select(cell => cell.Text))
        )
        {
            source.Line = header.Line;
            throw source.Error(
                $"{header.Quote()} seems to head the entries of a sparse matrix; {SparseLayouts.Advice}, "
                    + $"or give {Setting.Labels.To("no")} to read the table as it stands"
            );
        }

        var roles = new Role[Math.Max(data[0].Count, header?.Count ?? 0)];
        var column = new TableCell[data.Count];
        int first = roles.Length - 1,
            label = -1;
        foreach (TableRow row in data)
            first = Math.Min(first, row.First);

        bool leading = true;
        for (int j = 0; j < roles.Length; j++)
        {
            for (int i = 0; i < column.Length; i++)
                column[i] = data[i][j];
            bool headed =
                header is not null && header[j].HeadsLabels && (j == first || header[j].Kind != CellKind.Empty);
            roles[j] =
                j == first && style.Labels is { } labels
                    ? (labels ? Role.Remark : Role.Number)
                    : RoleOf(column, header?[j], j <= first, leading, headed && leading);
            leading &= roles[j] != Role.Number;

            // Names serve better than row numbers.
            if (
                roles[j] == Role.Remark
                && (label < 0 || (data[0][label].Kind == CellKind.Number && leading))
                && (leading || headed)
                && data[0][j].Kind != CellKind.Empty
            )
                label = j;
            if (
                j == first
                && roles[j] == Role.Number
                && style is { Labels: null, MayBeNumbered: true }
                && roles.Length > j + 1
                && column.Length > 2
                && TableCell.AreIndex(column)
            )
                source.Warn(
                    "column-as-data",
                    $"Read column {j + 1} as data. If it numbers the rows, give {Setting.Labels.To("yes")}.",
                    ("column", j + 1)
                );
        }

        int from = Array.IndexOf(roles, Role.Number),
            to = Array.LastIndexOf(roles, Role.Number);
        var skipped = new List<int>();
        for (int j = 0; j < roles.Length; j++)
        {
            if (j == label)
                roles[j] = Role.Label;

            // Between numbers, text is to be refused as such. Senses that are coded as numbers must not pass for data.
            bool codedSense = roles[j] == Role.Sense && data[0][j].Kind == CellKind.Number;
            if (from < j && j < to && !codedSense && (roles[j] != Role.Empty || data.Count == 1))
                roles[j] = Role.Number;
            else if (roles[j] == Role.Label)
                source.Warn("row-names", $"Took column {j + 1} as row names.", ("column", j + 1));
            else if (roles[j] == Role.Sense)
                source.Warn(
                    "columns-skipped",
                    $"Skipped column {j + 1}, which gives the sense <= for every row.",
                    ("column", j + 1),
                    ("count", 1)
                );
            else if (roles[j] == Role.Remark || (from < j && j < to))
                skipped.Add(j + 1);
        }

        if (skipped.Count > 0)
            source.Warn(
                "columns-skipped",
                $"Skipped column {skipped[0]}{(skipped.Count > 1 ? $" and {skipped.Count - 1} more" : "")}, "
                    + "as text, row numbers or empty.",
                ("column", skipped[0]),
                ("count", skipped.Count)
            );
        return roles;
    }

    private static Role RoleOf(TableCell[] column, TableCell? heading, bool outermost, bool leading, bool headsLabels)
    {
        int words = 0,
            numbers = 0,
            empty = 0;
        foreach (TableCell cell in column)
        {
            // Away from the labels' place, text such as "5 kg" is a spoilt number.
            bool spoilt =
                cell.Kind == CellKind.Word && !outermost && cell.Text is [>= '0' and <= '9', ..] or ['-', _, ..];
            numbers += spoilt || cell.Kind is CellKind.Number or CellKind.Broken ? 1 : 0;
            words += cell.Kind == CellKind.Word ? 1 : 0;
            empty += cell.Kind == CellKind.Empty ? 1 : 0;
        }

        if (empty == column.Length && heading is not { Kind: not CellKind.Empty })
            return Role.Empty;
        if (Senses.Fill(column, heading, leading))
            return Role.Sense;
        if (
            headsLabels
            || (
                numbers == 0
                && heading?.Text.ToLowerInvariant()
                    is "note"
                        or "notes"
                        or "comment"
                        or "comments"
                        or "remark"
                        or "remarks"
            )
        )
            return Role.Remark;
        return numbers == 0 && words > 0 && (leading || heading is not null || (words == column.Length && words > 1))
            ? Role.Remark
            : Role.Number;
    }
}
