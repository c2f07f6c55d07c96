using Hoffman.Formats.Input;
using Hoffman.Formats.Programs;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Metabolic;

/// <summary>Reads SBML with versions 1 to 3 of the package fbc, for flux balance constraints.</summary>
internal sealed class SbmlReader
{
    private readonly SbmlDocument _document;
    private readonly MetabolicModel _model;
    private readonly Source _source;

    private SbmlReader(SbmlDocument document, Source source)
    {
        (_document, _source) = (document, source);
        _model = new MetabolicModel(source, hasObjective: document.Objectives.Count > 0);
    }

    private ProgramBuilder Program => _model.Program;

    public static Content Read(InputStream input, Source source) =>
        new SbmlReader(SbmlDocument.Read(input, source), source).Read();

    private Content Read()
    {
        _source.Line = 0;
        bool hasBounds =
            _document.FluxBounds.Count > 0
            || _document.Reactions.Exists(each => (each.Lower ?? each.Upper) is not null);
        if (!hasBounds && _document.Objectives.Count == 0)
        {
            throw _source.Error(
                "this SBML has no flux bounds and no objective of the package fbc; "
                    + "load it in COBRApy or the COBRA Toolbox and save it again"
            );
        }

        foreach (SbmlDocument.Species species in _document.AllSpecies)
        {
            _source.Line = species.Line;
            _model.AddSpecies(species.Id, species.IsBoundary);
        }

        _document.Reactions.ForEach(AddReaction);
        _document.FluxBounds.ForEach(AddFluxBound);
        if (Program.Variables.Find(flux => !flux.HasLower || !flux.HasUpper) is { } open)
            _source.Warn(
                "default-assumed",
                $"A bound that is not given, as for {Source.Quote(open.Name)}, was taken as infinite.",
                ("part", "bounds"),
                ("name", open.Name)
            );
        _document.Constraints.ForEach(AddConstraint);
        if (_document.Objectives.Count > 0)
            AddObjective();
        return _model.Build();
    }

    private void AddReaction(SbmlDocument.Reaction reaction)
    {
        _source.Line = reaction.Line;
        SetLimits(_model.AddReaction(reaction.Id), reaction.Lower, reaction.Upper);
        foreach (SbmlDocument.Reference term in reaction.Terms)
        {
            _source.Line = term.Line;
            if (term.Id is { } id)
                RequireGiven(id);
            if (term.Amount is null)
                _source.Warn(
                    "default-assumed",
                    "A stoichiometry that is not given was taken as 1.",
                    ("part", "stoichiometry")
                );
            Number amount = _model.Coefficient(term.Amount ?? "1");
            _model.AddTerm(term.Target, reaction.Id, term.IsUsedUp ? -amount : amount);
        }
    }

    private void AddFluxBound(SbmlDocument.FluxBound bound)
    {
        _source.Line = bound.Line;
        Quantity flux = _model.Flux(bound.Reaction);
        (bool isLower, bool isUpper) = bound.Operation switch
        {
            "greaterEqual" or "greater" => (true, false),
            "lessEqual" or "less" => (false, true),
            "equal" => (true, true),
            var other => throw _source.Error($"{Source.Quote(other)} is not greaterEqual, lessEqual or equal"),
        };
        if ((isLower && flux.HasLower) || (isUpper && flux.HasUpper))
            throw _source.Error($"{Source.Quote(bound.Reaction)} has that bound already");
        if (isLower)
            Program.SetLower(flux, _model.Limit(bound.Value));
        if (isUpper)
            Program.SetUpper(flux, _model.Limit(bound.Value));
    }

    /// <summary>A parameter that is not constant is a further variable, without bounds.</summary>
    private void AddConstraint(SbmlDocument.UserConstraint constraint)
    {
        _source.Line = constraint.Line;
        int row = Program.AddRow(new Quantity(Source.Printable(constraint.Id)));
        SetLimits(Program.Rows[row], constraint.Lower, constraint.Upper);
        foreach (SbmlDocument.Reference term in constraint.Terms)
        {
            _source.Line = term.Line;
            RequireGiven(term.Target);
            bool isFree = _document.Parameters.GetValueOrDefault(term.Target) is { IsConstant: false };
            if (isFree && !_model.HasReaction(term.Target))
                _model.AddReaction(term.Target);
            string amount = _document.Parameters.ContainsKey(term.Amount!) ? ValueOf(term.Amount!) : term.Amount!;
            Program.AddCoefficient(row, _model.ColumnOf(term.Target), _model.Coefficient(amount));
        }
    }

    private void AddObjective()
    {
        List<SbmlDocument.FluxObjective> all = _document.Objectives;
        _source.Line = all[0].Line;
        SbmlDocument.FluxObjective objective = all.Find(each => each.Id == _document.ActiveObjective)
            ?? (all is [var only] ? only : throw _source.Error("'activeObjective' names none of the objectives"));
        foreach (SbmlDocument.FluxObjective other in all.Where(each => !ReferenceEquals(each, objective)))
            _source.Skip("an objective that is not the active one", other.Line);
        _source.Line = objective.Line;
        Program.Maximize = objective.Type switch
        {
            "maximize" => true,
            "minimize" => false,
            var other => throw _source.Error($"the type is {Source.Quote(other)}, and must be maximize or minimize"),
        };
        foreach (SbmlDocument.Reference term in objective.Terms)
        {
            _source.Line = term.Line;
            Quantity flux = _model.Flux(term.Target);
            flux.Cost = Program.Sum(flux.Cost, _model.Coefficient(term.Amount!));
        }
    }

    private void SetLimits(Quantity quantity, string? lower, string? upper)
    {
        if (lower is not null)
            Program.SetLower(quantity, _model.Limit(ValueOf(lower)));
        if (upper is not null)
            Program.SetUpper(quantity, _model.Limit(ValueOf(upper)));
    }

    private string ValueOf(string parameter)
    {
        RequireGiven(parameter);
        return _document.Parameters.GetValueOrDefault(parameter)?.Value
            ?? throw _source.Error($"the model has no parameter {Source.Quote(parameter)} with a value");
    }

    private void RequireGiven(string symbol)
    {
        if (_document.Computed.Contains(symbol))
            throw _source.Error($"a formula gives {Source.Quote(symbol)}, and formulas are not read; write its value");
    }
}
