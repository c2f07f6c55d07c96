using System.CommandLine;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

/// <summary>Reads a file, and makes of it the system that the command line asks for.</summary>
internal sealed class SystemChoice
{
    private readonly Job _job;
    private readonly ParseResult _line;
    private readonly SystemOptions _options;
    private readonly LinearSystem? _asked;
    private readonly double? _atTolerance;

    /// <exception cref="InputException">The options do not go together.</exception>
    public SystemChoice(Job job, SystemOptions options)
    {
        _job = job;
        _line = job.Line;
        _options = options;
        _atTolerance = _line.Tolerance(options.AtTolerance);
        _asked = _line.Word(options.System) switch
        {
            "homogenized" => LinearSystem.Homogenized,
            "self-dual" => LinearSystem.SelfDual,
            "recession" => LinearSystem.Recession,
            "polyhedron" => LinearSystem.Polyhedron,
            _ => _line.Has(options.Optimal) ? LinearSystem.OptimalSet : null,
        };
        job.Uses(options.RightHandSide);
        job.Uses(options.At);
        if (_atTolerance is not null && !_line.Has(options.At.File))
            throw new InputException(
                $"{Setting.AtTolerance} says which rows are active at a point, so give {Setting.At} too."
            );
        if (_line.Has(options.Optimal) && _line.Has(options.RightHandSide.File))
            throw new InputException(
                $"{Setting.Optimal} takes b from the LP, so it cannot be used with {Setting.Rhs}."
            );
        if (_line.Has(options.Optimal) && _line.Has(options.System))
            throw new InputException(
                $"{Setting.Optimal} chooses the system, so it cannot be used with {Setting.System}."
            );
    }

    /// <summary>Whether an LP without rows or bounds is a question for the command.</summary>
    public bool TakesNoRows { get; init; }

    /// <summary>Whether --system was given.</summary>
    public bool IsNamed => _line.Has(_options.System);

    /// <summary>Reads the system as the command for that constant does.</summary>
    public Input Read(string file, ConstantKind constant)
    {
        bool hasPoint = _line.Has(_options.At.File);
        bool hasSides = _line.Has(_options.RightHandSide.File);

        // With --rhs the file is only asked for a matrix, as it is for a cone.
        bool wantsOwn = !hasSides && (constant != ConstantKind.Homogeneous || hasPoint);
        bool needsAll = constant == ConstantKind.Local || hasPoint || _options.Roles.Any(_line.Has);
        LinearSystem system = _asked ?? (wantsOwn ? LinearSystem.Polyhedron : LinearSystem.Homogenized);
        MatrixFile content = _job.Read(file, system, whole: _asked is not null || (wantsOwn && needsAll));
        if (content.BuiltAs is null && _asked == LinearSystem.OptimalSet)
            throw new InputException(
                "wrong-system",
                Input.NameOf(file),
                $"the file holds only a matrix; {Setting.Optimal} needs an LP"
            );
        if (content.Matrix.Rows == 0 && !TakesNoRows)
            throw new InputException(
                "wrong-system",
                Input.NameOf(file),
                "the LP has no rows and no finite bounds, so every point is feasible; for its status, use 'check'"
            );

        // Limits that cross are an answer where the question is whether there is a solution.
        bool findsConflicts = constant == ConstantKind.Local && !hasPoint;
        ConstraintSystem stated = findsConflicts ? content.ToSystemAsStated() : content.ToSystem();
        return Pose(new Input(Input.NameOf(file), content, stated));
    }

    /// <summary>Gives what was read its right-hand side, equations, hard rows and point.</summary>
    public Input Pose(string name, MatrixFile content) => Pose(new Input(name, content, content.ToSystem()));

    private Input Pose(Input input) => WithPoint(WithHardRows(WithEquations(WithRightHandSide(input))));

    private Input WithRightHandSide(Input input)
    {
        if (_line.Text(_options.RightHandSide.File) is not string file)
            return input;
        if (input.File.BuiltAs is not null)
            throw new InputException(
                "wrong-system",
                input.Name,
                $"the file brings its own right-hand side, so leave out {Setting.Rhs}"
            );
        Column b = input.AlongRows(_job.Read(_options.RightHandSide));
        b.Require(input.A.Rows, "row");
        return input.Warning(b.Warnings) with
        {
            System = new ConstraintSystem(input.A, b.Values),
            RightHandSideFile = Input.NameOf(file),
            DefaultTolerance = Math.Max(input.DefaultTolerance, b.File.DefaultTolerance),
        };
    }

    private Input WithEquations(Input input)
    {
        if (_line.Text(_options.Equations) is not string text)
            return input;
        var list = new RowList(_options.Equations.Name, text, input);
        ConstraintSystem system = input.System.WithEquations(list.Rows());
        return input.Warning(list.Warnings) with { System = system };
    }

    private Input WithHardRows(Input input)
    {
        if (_line.Text(_options.Hard) is not string text)
            return input;
        var list = new RowList(_options.Hard.Name, text, input);
        list.Keywords["bounds"] = input.System.Bounds;
        list.Keywords["equations"] = [.. input.System.Equations.Union(input.File.EquationRows)];
        ConstraintSystem system = input.System.WithHardRows(list.Rows());
        return input.Warning(list.Warnings) with { System = system };
    }

    private Input WithPoint(Input input)
    {
        if (!_line.Has(_options.At.File))
            return input;
        Column point = _job.Read(_options.At, pointOf: input.File);
        bool isOptimal = input.File.BuiltAs == LinearSystem.OptimalSet;
        point.Require(input.A.Columns, "column", isOptimal ? "; a point of the optimal set needs its duals" : "");
        try
        {
            ConstraintSystem system = _atTolerance is double tolerance
                ? input.System.At(point.Values, tolerance)
                : input.System.At(point.Values);
            return input.Warning(point.Warnings) with { System = system, PointFile = point.Name };
        }
        catch (InfeasiblePointException outside)
        {
            throw new InputException(
                "point-infeasible",
                point.Name,
                $"the point is not in the polyhedron of {input.Name}: "
                    + $"it violates {input.Row(outside.Row)} by {Words.Number(outside.Violation)}. "
                    + $"If that is rounding, raise {Setting.AtTolerance}",
                ("row", outside.Row + 1),
                ("violation", outside.Violation)
            );
        }
    }
}
