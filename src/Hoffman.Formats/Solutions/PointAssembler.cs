using Hoffman.Formats.Input;
using Hoffman.Formats.Programs;
using Hoffman.Formats.Systems;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Solutions;

/// <summary>Makes a point in the columns of a system out of named values.</summary>
internal sealed class PointAssembler(MatrixFile model, bool holdsRoundedDoubles, Source source)
{
    private const string InOrder = "Its names are not those of the variables, so the values were taken in order.";

    private readonly Derivation? _derivation = model.Derivation;

    private IReadOnlyList<string> Columns { get; } = model.ColumnNames ?? DefaultNames(model.Matrix.Columns);

    /// <summary>The number of columns that are neither duals nor τ.</summary>
    private int Primals => _derivation?.Form.Program.Variables.Count ?? Columns.Count;

    /// <summary>The point, or null where the labels are not names of variables and so the order counts.</summary>
    public Content? FromTable(List<NamedValue> values)
    {
        // A point of the homogenized cone has τ as well.
        bool addsTau =
            _derivation is { IsCone: false }
            && !Columns.Contains(SystemBuilder.Tau)
            && values.Exists(value => value.Name == SystemBuilder.Tau);
        List<string> names = addsTau ? [.. Columns, SystemBuilder.Tau] : [.. Columns];
        var matching = new NameMatching(names);
        if (!NamesCount(values, matching))
        {
            source.Warn(InOrder);
            return null;
        }

        Number?[] placed = matching.ByName(values, source);
        if (_derivation?.Kind == LinearSystem.OptimalSet && Array.TrueForAll(placed[Primals..], x => x is null))
            placed = placed[..Primals];
        return Column(Complete(placed, names));
    }

    public Content FromSolver(SolverAnswer solution)
    {
        var variables = new NameMatching([.. Columns.Take(Primals)]);
        bool byName = NamesCount(solution.Values, variables);
        if (!byName && model.ColumnNames is not null)
            source.Warn(InOrder);
        Number?[] values = Place(solution.Values)
            ?? throw source.Error(
                $"its names are not those of the {Primals} variables, and its values do not fit them"
            );
        List<Number> point = solution.OmitsZeros ? [.. values.Select(x => x ?? default)] : Complete(values, Columns);

        if (_derivation is { HasDuals: true, Form: var form })
        {
            if (RowDuals(solution.RowDuals, form) is { } duals)
                point.AddRange(DualValues.Of(form, duals, Place(solution.ReducedCosts), source));
            else if (_derivation.IsCone)
                throw source.Error("a point of the self-dual cone needs a dual value for every row");
        }

        if (_derivation is { HasTau: true })
        {
            point.Add(Number.FromDouble(1));
            source.Warn("Took τ = 1.");
        }

        return Column(point);

        Number?[]? Place(List<NamedValue> list) =>
            byName && variables.Stranger(list) is null ? variables.ByName(list, source) : variables.ByPlace(list);
    }

    private static string[] DefaultNames(int count) => [.. Enumerable.Range(1, count).Select(j => $"x{j}")];

    /// <summary>
    /// Whether the values go by name. Some known names and some unknown are a mistake, unless the system's names were
    /// only made up for it, as x1, x2 and so on.
    /// </summary>
    private bool NamesCount(List<NamedValue> values, NameMatching matching)
    {
        if (matching.Stranger(values) is not { } stranger)
            return true;
        if (!values.Exists(matching.Knows) || Columns.Take(Primals).SequenceEqual(DefaultNames(Primals)))
            return false;
        throw source.Error($"the system has no variable {Source.Quote(stranger)}");
    }

    /// <summary>
    /// A dual for every row of the program, or null. Each solver makes up its own names for unnamed rows, so the order
    /// counts where some names are unknown and the others agree with it.
    /// </summary>
    private Number[]? RowDuals(List<NamedValue> duals, StandardForm form)
    {
        var rows = new NameMatching([.. form.Program.Rows.Select(row => row.Name)]);
        string? stranger = rows.Stranger(duals);
        Number?[]? placed =
            stranger is null ? rows.ByName(duals, source)
            : rows.AreInOrder(duals) ? rows.ByPlace(duals)
            : null;
        if (placed is null || Array.Exists(placed, dual => dual is null))
        {
            if (duals.Count > 0)
                source.Warn($"Skipped its {duals.Count} duals, which do not fit the {form.Program.Rows.Count} rows.");
            return null;
        }

        if (stranger is not null)
            source.Warn($"The system has no row {Source.Quote(stranger)}, so the duals were taken in order.");
        return Array.ConvertAll(placed, dual => dual!.Value);
    }

    private List<Number> Complete(Number?[] values, IReadOnlyList<string> names) =>
        Array.FindIndex(values, value => value is null) is >= 0 and int missing
            ? throw source.Error($"there is no value for {Source.Quote(names[missing])}")
            : [.. values.Select(value => value!.Value)];

    private Content Column(List<Number> point)
    {
        var column = new MatrixBuilder(point.Count) { HoldsRoundedDoubles = holdsRoundedDoubles };
        foreach (Number value in point)
        {
            column.Add(0, value);
            column.EndRow();
        }

        return new Content(column.Build(1));
    }
}
