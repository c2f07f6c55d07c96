using Hoffman.Formats.Input;
using Hoffman.Formats.Labels;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Systems;

/// <summary>Fetches the arrays of a system in the shapes that it needs, and keeps track of those left unread.</summary>
internal sealed class SystemArrays(IStructure structure, Source source)
{
    private readonly HashSet<string> _read = [];
    private readonly Dictionary<string, Grid> _grids = [];

    /// <inheritdoc cref="IStructure.ComesApart"/>
    public bool ComeApart => structure.ComesApart;

    public bool HoldRoundedDoubles { get; private set; }

    public bool Has(string field) => structure.Fields.Contains(field);

    /// <summary>Of names that rule each other out, the one that the file has, if any.</summary>
    public string? OneOf(params string[] fields) =>
        Array.FindAll(fields, Has) switch
        {
            [var first, var second, ..] => throw source.Error($"there are both '{first}' and '{second}'; keep one"),
            var found => found.FirstOrDefault(),
        };

    /// <summary>A flat list is one row, unless the right-hand side in that field shows it to be one column.</summary>
    public Content Matrix(string field, string? sides)
    {
        int? rows = sides is null ? null : Vector(sides).Length;
        Content content = structure.ReadMatrix(Take(field));
        Matrix a = content.Matrix;
        HoldRoundedDoubles |= a.HoldsRoundedDoubles;
        bool isColumn = a.Rows == 1 && rows > 1 && a.Columns == rows && structure.IsFlat(field);
        return isColumn ? new Content(a.Transpose()) : content;
    }

    public bool AreEqual(string first, string second)
    {
        (Matrix a, Matrix b) = (Matrix(first, null).Matrix, Matrix(second, null).Matrix);
        return a.Columns == b.Columns
            && a.RowStart.SequenceEqual(b.RowStart)
            && a.ColumnIndex.SequenceEqual(b.ColumnIndex)
            && Enumerable.Range(0, a.Entries).All(k => a.Numbers[k].ToFraction() == b.Numbers[k].ToFraction());
    }

    /// <summary>A matrix of the right width, with its columns in the order of the variables.</summary>
    public Matrix WithColumnsAlong(Axis variables, string field, Content content)
    {
        int[] columns = [.. Enumerable.Range(0, variables.Count)];
        int[] order = Along(variables, columns, content.ColumnNames, $"the columns of '{field}'");
        return order.SequenceEqual(columns) ? content.Matrix : content.Matrix.Transpose().SelectRows(order).Transpose();
    }

    /// <summary>In the order of the axis, if one is given. A bare vector of another length stays as it is.</summary>
    public Number[] Vector(string field, Axis? axis = null)
    {
        Grid grid = Limits(field);
        if (grid.Rows != 1 && grid.Columns != 1)
            throw source.Error($"'{field}' is {grid.Rows} x {grid.Columns}, and must be one row or one column");
        return axis is null ? grid.Values : Along(axis, grid.Values, grid.Labels, $"'{field}'");
    }

    /// <summary>The objective and the bounds that the system has, each with a row for each variable.</summary>
    public List<Grid> OfVariables(string? objective)
    {
        string?[] fields = [objective, SystemNames.Lower, SystemNames.Upper];
        List<Grid> grids = [.. fields.OfType<string>().Where(Has).Select(field => Limits(field) with { Columns = 1 })];
        if (Has(SystemNames.Pairs))
            grids.Add(Limits(SystemNames.Pairs) with { Columns = 2 });
        return grids;
    }

    /// <summary>A bound for each variable, of which the file may give one for all; null if it gives none.</summary>
    public Number[]? Bounds(string field, Axis variables)
    {
        if (!Has(field))
            return null;
        Number[] each = Vector(field, variables);
        if (each.Length == variables.Count)
            return each;
        if (each is not [var all])
            throw WrongCount(field, each.Length, variables.Count);
        if (SystemNames.OnlyInMatlab.Any(Has))
        {
            source.Warn(
                "one-for-all",
                $"'{field}' is one number, and was taken for all {variables.Count} variables. "
                    + "MATLAB's linprog would bound only the first.",
                ("name", field)
            );
        }

        return [.. Enumerable.Repeat(all, variables.Count)];
    }

    /// <summary>SciPy's bounds: one pair for all variables, or a pair for each.</summary>
    public (Number[] Lower, Number[] Upper) Pairs(int count)
    {
        Grid grid = Limits(SystemNames.Pairs);
        if (grid.Values.Length != 2 && (grid.Rows, grid.Columns) != (count, 2))
            throw source.Error($"'bounds' is {grid.Rows} x {grid.Columns}, and must be one pair or {count} x 2");
        return (Side(0), Side(1));

        Number[] Side(int side) =>
            [.. Enumerable.Range(0, count).Select(j => grid.Values[((2 * j) + side) % grid.Values.Length])];
    }

    /// <summary>For each row, L, E or G: at most, equal to or at least its right-hand side.</summary>
    public string Senses(RowGroup group, int rows)
    {
        if (OneOf(group.Senses) is not { } field)
            return new string(group.AreEquations ? 'E' : 'L', rows);
        List<string> texts = Texts(field);
        IEnumerable<string> words = texts is [var all] && rows > 1 ? all.Select(letter => $"{letter}") : texts;
        string senses = string.Concat(words.Select(word => Sense(word, field)));
        return senses.Length == rows
            ? senses
            : throw Mismatch(field, senses.Length, "sense", group.Matrix, rows, "row");
    }

    /// <summary>The names in the field; null unless there is one for each of so many things.</summary>
    public List<string>? Names(string? field, int count)
    {
        if (field is null || !Has(field) || structure.ReadTexts(field) is not { } names || names.Count != count)
            return null;
        Take(field);
        return names.ConvertAll(Source.Printable);
    }

    /// <summary>COBRA's direction of the objective, if the file gives it.</summary>
    public bool? Maximizes()
    {
        if (Has("osenseStr"))
        {
            return string.Concat(Texts("osenseStr")).ToLowerInvariant() switch
            {
                "max" => true,
                "min" => false,
                var other => throw source.Error($"'osenseStr' is {Source.Quote(other)}, and must be max or min"),
            };
        }

        if (!Has("osense"))
            return null;
        return Vector("osense") is [{ Value: -1 or 1 } sign]
            ? sign.Value < 0
            : throw source.Error("'osense' must be -1 to maximize or 1 to minimize");
    }

    public void ReportUnread()
    {
        List<Variable> unread = [.. structure.Fields.Except(_read).Select(field => new Variable(field, null))];
        if (unread.Count > 0)
            source.Warn(
                "parts-skipped",
                $"Read a system and skipped {Variables.List(unread)}.",
                ("skipped", Variables.Names(unread))
            );
        if (structure.Fields.CountBy(field => field).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
            throw source.Error($"{Source.Quote(repeated)} occurs twice");
    }

    public MatrixFileException Mismatch(string field, int count, string noun, string other, int wanted, string unit) =>
        source.Error($"'{field}' has {Counted(count, noun)}, but '{other}' has {Counted(wanted, unit)}");

    public MatrixFileException WrongCount(string field, int count, int variables) =>
        source.Error($"'{field}' has {Counted(count, "number")}, but the system has {Counted(variables, "variable")}");

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>Arrays that were saved together share their order, so there only labels can say otherwise.</summary>
    private T[] Along<T>(Axis axis, T[] values, List<string>? labels, string name)
    {
        if (labels is null && !(ComeApart && values.Length == axis.Count))
            return values;
        return Matching.Arrange(values, Part.Of(labels, values.Length) with { Name = name }, axis, source);
    }

    private char Sense(string word, string field) =>
        word.ToUpperInvariant() switch
        {
            "L" or "<" or "<=" => 'L',
            "E" or "=" or "==" => 'E',
            "G" or ">" or ">=" => 'G',
            _ => throw source.Error($"'{field}' holds {Source.Quote(word)}, and a sense is L, E or G"),
        };

    private List<string> Texts(string field) =>
        structure.ReadTexts(Take(field)) ?? throw source.Error($"'{field}' cannot be read as text");

    private Grid Limits(string field)
    {
        if (!_grids.TryGetValue(field, out Grid? grid))
            _grids[field] = grid = structure.ReadLimits(Take(field));
        HoldRoundedDoubles |= grid.HoldsRoundedDoubles;
        return grid;
    }

    private string Take(string field)
    {
        _read.Add(field);
        return field;
    }
}
