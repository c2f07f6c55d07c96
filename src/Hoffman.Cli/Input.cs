using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli;

/// <summary>A system as read and chosen, with the names by which the user knows its file, rows and columns.</summary>
internal sealed record Input(string Name, MatrixFile File, ConstraintSystem System)
{
    private const int MostListed = 100;

    public IReadOnlyList<Notice> Warnings { get; init; } = File.Notices;

    /// <summary>The file of --rhs, if b came from one.</summary>
    public string? RightHandSideFile { get; init; }

    /// <summary>The file of --at, if the system is taken near a point.</summary>
    public string? PointFile { get; init; }

    /// <summary>Whether the feasible set was cut down to the primal optimal solutions.</summary>
    public bool IsOptimalFace { get; init; }

    /// <summary>The tolerance that applies when none is given, which depends on all that was read.</summary>
    public double DefaultTolerance { get; init; } = File.DefaultTolerance;

    public Matrix A => System.Matrix;

    public IReadOnlyList<string>? RowNames => File.RowNames;

    public IReadOnlyList<string>? ColumnNames => File.ColumnNames;

    public bool HasRightHandSide => File.RightHandSide is not null || RightHandSideFile is not null;

    /// <summary>The file's own counts. Its matrix also has a row for each bound, and two for each equation.</summary>
    public string Size =>
        File.Program is { } model
            ? $"{Words.Count(model.Rows.Count, "constraint")}, {Words.Count(model.Variables.Count, "variable")}"
            : $"{Words.Count(A.Rows, "row")}, {Words.Count(A.Columns, "column")}";

    public static string NameOf(string file) => file == "-" ? "standard input" : file;

    public Input Warning(string code, Wording text, params (string Name, object? Value)[] fields) =>
        Warning([new Notice(code, text, fields)]);

    public Input Warning(IEnumerable<Notice> more) => this with { Warnings = [.. Warnings, .. more] };

    /// <exception cref="InputException">There is no right-hand side.</exception>
    public Input WithSides()
    {
        Wording ofMatrix = $"the file holds only a matrix; give b with {Setting.Rhs} FILE";
        Wording cause = File.BuiltAs is null
            ? ofMatrix
            : "a matrix in the file has no right-hand side beside it, such as b_ub for A_ub or beq for Aeq";
        return HasRightHandSide ? this : throw new InputException("wrong-system", Name, cause);
    }

    /// <summary>A right-hand side in the order of the rows.</summary>
    public Column AlongRows(Column vector) => vector with { File = File.AlongRows(vector.File, vector.Name) };

    /// <summary>A row by its name, where it has one, and by its number from 1. A remark joins the number.</summary>
    public string Row(int row, string? remark = null)
    {
        string number = $"row {row + 1}";
        if (RowNames?[row] is { } name && name != number)
            return remark is null ? $"'{name}' ({number})" : $"'{name}' ({number}, {remark})";
        return remark is null ? number : $"{number} ({remark})";
    }

    public string Column(int column) => ColumnNames is { } names ? $"'{names[column]}'" : $"x{column + 1}";

    /// <summary>A row's name without quotes or number, as in JSON and tables.</summary>
    public string RowName(int row) => RowNames?[row] ?? $"row {row + 1}";

    /// <summary>A column's name without quotes, as in JSON and tables.</summary>
    public string ColumnName(int column) => ColumnNames?[column] ?? $"x{column + 1}";

    /// <summary>Rows by name where they have names, and otherwise by number.</summary>
    public string ListRows(IReadOnlyList<int> rows, int most) =>
        RowNames is null ? Words.RowNumbers(rows, most) : Words.List(rows.Count, k => Row(rows[k]), most);

    /// <summary>Runs a computation, and says by name which rows are at fault if the system has no solution.</summary>
    public T Solving<T>(Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (EmptyPolyhedronException empty)
        {
            if (File.BuiltAs == LinearSystem.OptimalSet && (empty.Ray is not null || empty.Rows.Max() < PrimalRows()))
                throw NoOptimum(empty.Rows, empty.Ray);
            string what =
                !empty.Rows.Except(System.HardRows).Any() ? "the hard rows have no solution"
                : File.BuiltAs == LinearSystem.OptimalSet
                    ? "the LP is infeasible or unbounded, so its optimal set is empty"
                : "the polyhedron is empty";
            throw new InputException(
                "empty-set",
                Name,
                $"{what}: {Contradiction(empty.Rows)}",
                Notice.Rows(empty.Rows)
            );
        }
    }

    /// <summary>Says that an LP has no optimum, by its ray if it has one, and otherwise by its conflict.</summary>
    public InputException NoOptimum(IReadOnlyList<int> conflict, IReadOnlyList<VariableMove>? ray)
    {
        string Move(int k) => $"{Column(ray[k].Column)} ({(ray[k].Move > 0 ? "+" : "")}{Words.Number(ray[k].Move)})";
        (string status, string why) = ray is null
            ? ("infeasible", Contradiction(conflict))
            : ("unbounded", $"its objective improves for ever along {Words.List(ray.Count, Move, MostListed)}");
        return new(
            "empty-set",
            Name,
            $"the LP is {status}, so its optimal set is empty: {why}. For more, use 'check'",
            ("status", status),
            Notice.Rows(ray is null ? conflict : null)
        );
    }

    /// <summary>The rows of the LP's feasible set come first in its optimal set.</summary>
    private int PrimalRows() => File.Rebuild(LinearSystem.Polyhedron).Matrix.Rows;

    private string Contradiction(IReadOnlyList<int> rows) =>
        rows is [int only]
            ? $"{Row(only)} cannot hold"
            : $"{(RowNames is null ? "rows " : "")}{ListRows(rows, MostListed)} contradict each other";
}
