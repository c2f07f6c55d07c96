using Hoffman.Formats.Input;
using Hoffman.Formats.Programs;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Systems;

/// <summary>
/// The variables that a COBRA model has beside its fluxes, such as amounts of enzymes. Its rows are [S E; C D].
/// </summary>
internal sealed class CobraExtras
{
    private const string Names = "evars";
    private const string Lower = "evarlb";
    private const string Upper = "evarub";
    private const string Costs = "evarc";

    private readonly SystemArrays _arrays;
    private readonly Dictionary<string, Matrix> _blocks = [];
    private readonly int _count;

    /// <param name="arrays">A model's arrays.</param>
    /// <param name="groups">Its groups of rows.</param>
    public CobraExtras(SystemArrays arrays, RowGroup[] groups)
    {
        _arrays = arrays;
        foreach (string field in groups.Select(group => group.Extra).OfType<string>().Where(arrays.Has))
            _blocks[field] = arrays.Matrix(field, null).Matrix;
        string? vector = Array.Find([Lower, Upper, Costs], arrays.Has);
        _count = _blocks.Values.FirstOrDefault()?.Columns ?? (vector is null ? 0 : arrays.Vector(vector).Length);
    }

    public bool HasCosts => _arrays.Has(Costs);

    /// <summary>A group's rows with the columns of the extra variables, zero where the model has none.</summary>
    public Matrix Widen(Matrix rows, RowGroup group)
    {
        if (group.Extra is not { } field || !_blocks.TryGetValue(field, out Matrix? block))
            return _count == 0 ? rows : rows.Beside(Submatrices.Zero(rows.Rows, _count));
        if (block.Rows != rows.Rows)
            throw _arrays.Mismatch(field, block.Rows, "row", group.Matrix, rows.Rows, "row");
        return block.Columns == _count
            ? rows.Beside(block)
            : throw _arrays.Mismatch(field, block.Columns, "column", _blocks.Keys.First(), _count, "column");
    }

    public void AddVariables(ProgramBuilder program, Source source)
    {
        List<string>? names = _arrays.Names(Names, _count);
        (Number[]? lower, Number[]? upper, Number[]? costs) = (Vector(Lower), Vector(Upper), Vector(Costs));
        if (_count > 0 && (lower is null || upper is null))
            source.Warn(
                "default-assumed",
                $"There is no '{(lower is null ? Lower : Upper)}', so those bounds were taken as infinite.",
                ("part", "bounds"),
                ("name", lower is null ? Lower : Upper)
            );
        if (costs?.All(cost => double.IsFinite(cost.Value)) == false)
            throw source.Error($"an entry of '{Costs}' is not a finite number");
        for (int j = 0; j < _count; j++)
        {
            Quantity variable = program.Variables[program.AddVariable(names?[j] ?? $"evar{j + 1}")];
            (variable.Lower, variable.Cost) = (null, costs?[j] ?? default);
            ArraySystem.SetLimits(program, variable, lower?[j], upper?[j]);
        }

        Number[]? Vector(string field) =>
            !_arrays.Has(field) ? null
            : _arrays.Vector(field) is var values && values.Length == _count ? values
            : throw source.Error($"'{field}' does not have a number for each of the {_count} extra variables");
    }
}
