using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Formats.Programs;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Metabolic;

/// <summary>A flux balance model as an LP: a variable for each reaction, and a row for each species.</summary>
internal sealed class MetabolicModel(Source source, bool hasObjective)
{
    /// <summary>The row of a species on the boundary, which need not be balanced.</summary>
    private const int NoRow = -1;

    private readonly Dictionary<string, int> _rows = [];
    private readonly Dictionary<string, int> _columns = [];

    public ProgramBuilder Program { get; } = new(source, isPolyhedron: !hasObjective) { Maximize = true };

    /// <summary>Adds the steady state of a species, and returns it; null for one on the boundary.</summary>
    public Quantity? AddSpecies(string id, bool isBoundary)
    {
        var row = new Quantity(Source.Printable(id)) { Lower = default(Number), Upper = default(Number) };
        if (!_rows.TryAdd(id, isBoundary ? NoRow : Program.AddRow(row)))
            throw source.Error($"the metabolite {Source.Quote(id)} is declared twice");
        return isBoundary ? null : row;
    }

    /// <summary>Adds a flux without bounds.</summary>
    public Quantity AddReaction(string id)
    {
        if (!_columns.TryAdd(id, Program.AddVariable(Source.Printable(id))))
            throw source.Error($"the reaction {Source.Quote(id)} is declared twice");
        Program.Variables[^1].Lower = null;
        return Program.Variables[^1];
    }

    public bool HasReaction(string id) => _columns.ContainsKey(id);

    public int ColumnOf(string reaction) =>
        _columns.TryGetValue(reaction, out int column)
            ? column
            : throw source.Error($"the model declares no reaction {Source.Quote(reaction)}");

    public Quantity Flux(string reaction) => Program.Variables[ColumnOf(reaction)];

    public void AddTerm(string species, string reaction, in Number amount)
    {
        if (!_rows.TryGetValue(species, out int row))
            throw source.Error($"the model declares no metabolite {Source.Quote(species)}");
        if (row != NoRow)
            Program.AddCoefficient(row, ColumnOf(reaction), amount);
    }

    public Number Coefficient(string text) =>
        Parse(text) is { Value: > double.NegativeInfinity and < double.PositiveInfinity } number
            ? number
            : throw source.Error($"the coefficient {Source.Quote(text)} is not finite");

    public Number Limit(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "inf" or "+inf" or "infinity" => Number.FromDouble(double.PositiveInfinity),
            "-inf" or "-infinity" => Number.FromDouble(double.NegativeInfinity),
            _ => Parse(text),
        };

    public Content Build()
    {
        (source.Line, source.Part) = (0, null);
        return _columns.Count > 0
            ? SystemBuilder.Build(Program, source)
            : throw source.Error("the model has no reactions");
    }

    private Number Parse(string text) => Program.Numbers.Parse(Encoding.UTF8.GetBytes(text.Trim()));
}
