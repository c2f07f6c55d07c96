using Hoffman.Formats.Input;
using Hoffman.Formats.Labels;
using Hoffman.Formats.Programs;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Solutions;

/// <summary>Makes a point in the columns of a system out of a vector or a solver's answer.</summary>
internal sealed class PointAssembler(MatrixFile model, Source source)
{
    /// <summary>Solvers take a value for whole up to about this distance.</summary>
    private const double IntegralityTolerance = 1e-5;

    /// <summary>Well above the rounding of a file with six digits.</summary>
    private const double ObjectiveTolerance = 1e-4;

    private readonly Derivation? _derivation = model.Derivation;
    private readonly Axis _variables = model.VariableAxis;

    public static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) <= IntegralityTolerance;

    /// <summary>A point of an optimal set may lack its duals, and one of a polyhedron may have τ as well.</summary>
    public Content FromVector(Content vector)
    {
        if (_derivation is null)
            return PartColumns.Along(vector, _variables, source);
        List<string> names = [.. model.ColumnNames!];
        bool hasDuals = vector.Matrix.Rows > _variables.Count;
        if (vector.RowNames is { } labels)
            hasDuals |= labels.Intersect(names.Skip(_variables.Count)).Any();
        if (_derivation.Kind == LinearSystem.OptimalSet && !hasDuals)
            return PartColumns.Along(vector, _variables, source);
        bool hasTau = vector.RowNames?.Contains(SystemBuilder.Tau) ?? vector.Matrix.Rows == names.Count + 1;
        if (hasTau && !_derivation.IsCone && !names.Contains(SystemBuilder.Tau))
            names.Add(SystemBuilder.Tau);
        return PartColumns.Along(vector, _variables with { Names = names }, source);
    }

    public Content FromSolver(SolverAnswer solution, bool holdsRoundedDoubles)
    {
        var claim = new SolverClaim(solution.Status, solution.Objective) { Digits = solution.Digits };
        string? status = solution.Status is { } words ? Source.Quote(words) : null;
        if (!solution.HasPoint && !source.Options.WantsClaim)
            throw source.Error("the solver wrote no values" + (status is null ? "" : $": its status is {status}"));
        if (status is not null && claim.Status != ClaimedStatus.Optimal && !source.Options.WantsClaim)
            source.Warn("solver-status", $"The solver's status is {status}.", ("status", status));
        if (!solution.HasPoint)
            return new Content(PartColumns.Column([], false)) { Claim = claim };

        if (solution.WhyPartial is { } why && solution.Values.Count < _variables.Count)
            throw source.Error($"it lists {solution.Values.Count} of the {_variables.Count} variables: {why}");
        Part part = PartOf(solution.Values) with { IsSparse = solution.OmitsZeros };
        int[] places = Matching.Places(part, _variables with { IsStrict = false }, source);
        var x = new Number[_variables.Count];
        for (int k = 0; k < places.Length; k++)
            x[places[k]] = solution.Values[k].Value;
        if (_derivation is { Form: var form } && RowDuals(solution, x, form) is { } duals)
        {
            Number[] costs = DualValues.ReducedCosts(form, duals, Listed(solution, places), source);
            claim = claim with { RowDuals = duals, ReducedCosts = costs };
        }

        if (solution.Objective is { } objective && _derivation?.Form.Program is { HasObjective: true } program)
            CompareObjective(program, x, objective.Value);
        Matrix point = PartColumns.Column([.. x, .. Rest(claim)], holdsRoundedDoubles);
        if (solution.Digits is int digits)
            FewDigits.Check(model, point, digits, source);
        return new Content(point) { Claim = claim };
    }

    private static Part PartOf(List<NamedValue> values) =>
        new(values.ConvertAll(value => Source.Printable(value.Name)))
        {
            Indices = values.TrueForAll(value => value.Index is not null)
                ? values.ConvertAll(value => value.Index!.Value)
                : null,
        };

    /// <summary>Where names cannot show that the file is of another model or numbering, its objective may.</summary>
    private void CompareObjective(LinearProgram program, Number[] x, double claimed)
    {
        double[] terms = [program.Constant, .. x.Select((value, j) => value.Value * program.Costs[j, 0])];
        double own = terms.Sum();
        double slack = ObjectiveTolerance * (1 + terms.Sum(Math.Abs));

        // Some solvers negate a maximum, and some leave out the constant.
        if (!source.Options.WantsClaim && Differs(own) && Differs(own - program.Constant))
        {
            source.Warn(
                "objective-differs",
                FormattableString.Invariant($"It gives the objective as {claimed:G10}, but its point has {own:G10}. ")
                    + "It may belong to another model.",
                ("claimed", claimed),
                ("actual", own)
            );
        }

        bool Differs(double objective) => Math.Abs(Math.Abs(objective) - Math.Abs(claimed)) > slack;
    }

    /// <summary>The entries that follow x.</summary>
    private List<Number> Rest(SolverClaim claim)
    {
        List<Number> rest = [];
        if (_derivation is { HasDuals: true } && claim is { RowDuals: { } duals, ReducedCosts: { } costs })
            rest.AddRange(DualValues.Of(_derivation.Form, duals, costs));
        else if (_derivation is { HasDuals: true, IsCone: true })
            throw source.Error("a point of the self-dual cone needs the LP's dual value for every row");
        if (_derivation is { HasTau: true })
        {
            rest.Add(Number.FromDouble(1));
            source.Warn("default-assumed", "Took τ = 1.", ("part", "tau"));
        }

        return rest;
    }

    /// <summary>The reduced costs that the file has, each at the place of the value that it stands beside.</summary>
    private Number?[] Listed(SolverAnswer solution, int[] places)
    {
        Dictionary<(string, int?), int> placeOf = [];
        foreach ((int k, NamedValue value) in solution.Values.Index())
            placeOf[(value.Name, value.Index)] = places[k];
        var costs = new Number?[_variables.Count];
        if (placeOf.Count < places.Length)
            return costs;
        foreach (NamedValue cost in solution.ReducedCosts)
        {
            if (placeOf.TryGetValue((cost.Name, cost.Index), out int place))
                costs[place] = cost.Value;
        }

        return costs;
    }

    /// <summary>A dual for every row of the program, or null. Only a system that uses them hears of doubts.</summary>
    private Number[]? RowDuals(SolverAnswer solution, Number[] x, StandardForm form)
    {
        List<NamedValue> duals = solution.RowDuals;
        if (duals.Count == 0)
            return null;
        bool areUsed = _derivation!.HasDuals || source.Options.WantsClaim;
        Source doubts = areUsed ? source : new Source(source.Name, null, source.Cancellation);
        double[] integers = [.. _derivation.IntegerVariables.Select(j => x[j].Value)];
        if (integers.Length > 0 && integers.All(IsWhole))
        {
            doubts.Warn("duals-skipped", "Skipped its duals: those of a MIP's solution are not the relaxation's.");
            return null;
        }

        // Each solver makes up its own names for the rows that have none.
        var rows = Axis.OfRows([.. form.Program.Rows.Select(row => row.Name)], form.Program.Rows.Count);
        Part part = PartOf(duals) with { Name = "its list of duals", MayBeRenamed = true };
        try
        {
            return Matching.Arrange(duals.ConvertAll(dual => dual.Value), part, rows, doubts);
        }
        catch (MatrixFileException)
        {
            doubts.Warn("duals-skipped", $"Skipped its {duals.Count} duals, which do not fit the {rows.Count} rows.");
            return null;
        }
    }
}
