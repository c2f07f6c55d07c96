using Hoffman.Formats.Input;

namespace Hoffman.Formats.Metabolic;

/// <summary>
/// What an SBML file says of its flux balance problem, as written. Its lists may come in any order, so nothing is
/// looked up until all are read.
/// </summary>
internal sealed class SbmlDocument
{
    private readonly XmlElements _xml;
    private readonly Source _source;
    private long _entries;

    private SbmlDocument(XmlElements xml, Source source) => (_xml, _source) = (xml, source);

    public List<Species> AllSpecies { get; } = [];

    public Dictionary<string, Parameter> Parameters { get; } = [];

    public List<Reaction> Reactions { get; } = [];

    /// <summary>The bounds of fbc's version 1. Later versions put them on the reactions.</summary>
    public List<FluxBound> FluxBounds { get; } = [];

    public List<FluxObjective> Objectives { get; } = [];

    public string? ActiveObjective { get; private set; }

    public List<UserConstraint> Constraints { get; } = [];

    /// <summary>The symbols whose values a rule or an initial assignment computes.</summary>
    public HashSet<string> Computed { get; } = [];

    public static SbmlDocument Read(InputStream input, Source source)
    {
        using var xml = new XmlElements(input, source);
        var document = new SbmlDocument(xml, source);
        while (xml.Next())
        {
            if (xml.Path is [not "sbml" and var root])
                throw source.Error($"the XML starts with {Source.Quote(root)}, and SBML starts with 'sbml'");
            if (xml.Path is [_, "model", .. var path] && document.Take(path))
                Limits.CheckEntries(source, ++document._entries);
            else
                source.CountSkippedLine();
        }

        return document;
    }

    /// <summary>Whether the element at this path below the model holds data.</summary>
    private bool Take(ReadOnlySpan<string> path)
    {
        long line = _source.Line;
        switch (path)
        {
            case [] or ["listOfSpecies", "species"] when _xml.Attribute("conversionFactor") is not null:
                throw Unread("a conversion factor");
            case ["listOfSpecies", "species"]:
                Add(AllSpecies, new(line, _xml.Required("id"), _xml.Attribute("boundaryCondition") is "true" or "1"));
                return true;
            case ["listOfParameters", "parameter"]:
                AddParameter();
                return true;
            case ["listOfReactions", "reaction"]:
                (string? lower, string? upper) = (_xml.Attribute("lowerFluxBound"), _xml.Attribute("upperFluxBound"));
                Add(Reactions, new(line, _xml.Required("id"), lower, upper, []));
                return true;
            case ["listOfReactions", "reaction", "listOfReactants" or "listOfProducts", "speciesReference"]:
                (string species, string? amount) = (_xml.Required("species"), _xml.Attribute("stoichiometry"));
                Reactions[^1].Terms.Add(new(line, species, amount, path[2] == "listOfReactants", _xml.Attribute("id")));
                return true;
            case ["listOfFluxBounds", "fluxBound"]:
                string reaction = _xml.Required("reaction");
                Add(FluxBounds, new(line, reaction, _xml.Required("operation"), _xml.Required("value")));
                return true;
            case ["listOfObjectives"]:
                ActiveObjective = _xml.Attribute("activeObjective");
                return false;
            case ["listOfObjectives", "objective"]:
                Add(Objectives, new(line, _xml.Attribute("id"), _xml.Required("type"), []));
                return true;
            case ["listOfObjectives", "objective", _, "fluxObjective"]:
                Objectives[^1].Terms.Add(LinearTerm("reaction"));
                return true;
            case ["listOfUserDefinedConstraints", "userDefinedConstraint"]:
                (lower, upper) = (_xml.Required("lowerBound"), _xml.Required("upperBound"));
                Add(Constraints, new(line, _xml.Attribute("id") ?? $"c{Constraints.Count + 1}", lower, upper, []));
                return true;
            case ["listOfUserDefinedConstraints", "userDefinedConstraint", _, "userDefinedConstraintComponent"]:
                Constraints[^1].Terms.Add(LinearTerm("variable"));
                return true;
            default:
                PassOver(path);
                return false;
        }
    }

    /// <summary>Notes, annotations, units, genes and groups only describe the model. These could change it.</summary>
    private void PassOver(ReadOnlySpan<string> path)
    {
        switch (path)
        {
            case ["listOfInitialAssignments", "initialAssignment"] or ["listOfRules", "assignmentRule" or "rateRule"]:
                Limits.CheckShape(_source, Computed.Count + 1, 0);
                Computed.Add(_xml.Attribute("symbol") ?? _xml.Required("variable"));
                _source.Skip("a rule or an initial assignment");
                break;
            case ["listOfReactions", "reaction", "kineticLaw"]:
                _source.Skip("a kinetic law");
                break;
            case ["listOfRules", "algebraicRule"] or ["listOfConstraints", "constraint"] or ["listOfEvents", "event"]:
            case ["listOfSubmodels", "submodel"] or ["listOfReactions", .., "stoichiometryMath"]:
                throw Unread(Source.Quote(path[^1]));
        }
    }

    private void AddParameter()
    {
        string id = _xml.Required("id");
        Limits.CheckShape(_source, Parameters.Count + 1, 0);
        if (!Parameters.TryAdd(id, new(_xml.Attribute("value"), _xml.Attribute("constant") is not ("false" or "0"))))
            throw _source.Error($"the parameter {Source.Quote(id)} is declared twice");
    }

    private Reference LinearTerm(string target) =>
        _xml.Attribute("variableType") is null or "linear" && _xml.Attribute(target + "2") is null
            ? new Reference(_source.Line, _xml.Required(target), _xml.Required("coefficient"))
            : throw Unread("a quadratic term");

    private void Add<T>(List<T> list, T item)
    {
        Limits.CheckShape(_source, list.Count + 1, 0);
        list.Add(item);
    }

    private MatrixFileException Unread(string what) =>
        _source.Error($"the model has {what}, which is not read; save its LP as MPS");

    public sealed record Species(long Line, string Id, bool IsBoundary);

    public sealed record Parameter(string? Value, bool IsConstant);

    /// <summary>Its bounds are the ids of parameters.</summary>
    public sealed record Reaction(long Line, string Id, string? Lower, string? Upper, List<Reference> Terms);

    public sealed record FluxBound(long Line, string Reaction, string Operation, string Value);

    public sealed record FluxObjective(long Line, string? Id, string Type, List<Reference> Terms);

    /// <summary>Its bounds are the ids of parameters.</summary>
    public sealed record UserConstraint(long Line, string Id, string Lower, string Upper, List<Reference> Terms);

    /// <summary>A species of a reaction, or a variable of an objective or a constraint.</summary>
    public sealed record Reference(long Line, string Target, string? Amount, bool IsUsedUp = false, string? Id = null);
}
