using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Systems;

/// <summary>Arrays of a .npz or MAT-file, each fetched by running the format's reader again.</summary>
internal sealed class BinaryStructure : IStructure
{
    private readonly Func<Source, Content> _read;
    private readonly Source _source;
    private readonly string _prefix;
    private readonly List<Variable> _variables;

    private BinaryStructure(IGrouping<string, Variable> group, Func<Source, Content> read, Source source)
    {
        _read = read;
        _source = source;
        _prefix = group.Key;
        _variables = [.. group];
        Fields = [.. group.Where(each => each.Shape?.Contains(0) != true).Select(each => each.Name[_prefix.Length..])];
    }

    public string Path => _prefix.TrimEnd('.');

    public IReadOnlyList<string> Fields { get; }

    public static IEnumerable<IStructure> In(List<Variable> variables, Func<Source, Content> read, Source source) =>
        variables
            .GroupBy(variable => variable.Name[..(variable.Name.LastIndexOf('.') + 1)])
            .Select(group => new BinaryStructure(group, read, source));

    public bool IsFlat(string field) => _variables.Exists(each => each.Name == _prefix + field && each.Shape is [_]);

    public Content ReadMatrix(string field) => _read(new(_source.Name, Choosing(field), _source.Cancellation));

    public Grid ReadLimits(string field)
    {
        Matrix array = _read(new(_source.Name, Choosing(field), _source.Cancellation) { WantsLimits = true }).Matrix;
        Limits.CheckShape(_source, (long)array.Rows * array.Columns / 2, 0);
        var values = new Number[array.Rows * array.Columns];
        for (int i = 0; i < array.Rows; i++)
        {
            for (int k = array.RowStart[i]; k < array.RowStart[i + 1]; k++)
                values[(i * array.Columns) + array.ColumnIndex[k]] = array.Numbers[k];
        }

        if (Array.Exists(values, x => double.IsNaN(x.Value)))
            _source.Warn(
                "default-assumed",
                $"Read NaN in {Source.Quote(field)} as no limit.",
                ("part", "bounds"),
                ("name", field)
            );
        bool rounded = Array.Exists(values, x => double.IsFinite(x.Value) && !double.IsInteger(x.Value));
        return new Grid(values, array.Columns, rounded);
    }

    public List<string>? ReadTexts(string field)
    {
        try
        {
            return _read(new(_source.Name, Choosing(field), _source.Cancellation) { WantsText = true }).RowNames;
        }
        catch (MatrixFileException)
        {
            return null;
        }
    }

    private ReadOptions Choosing(string field) => new() { Variable = _prefix + field };
}
