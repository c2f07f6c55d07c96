using Hoffman.Formats.Input;

namespace Hoffman.Formats.Programs;

/// <summary>
/// Reads the linear part of the CPLEX LP format, as CPLEX, Gurobi, GLPK, HiGHS, CBC, PuLP and Pyomo write it.
/// </summary>
internal sealed partial class LpReader
{
    private readonly ProgramBuilder _program;
    private readonly LpLines _lines;
    private readonly LpLexer _tokens;
    private readonly Source _source;
    private readonly RepetitionLimit _repetitions;
    private readonly Dictionary<string, int> _variables = [];
    private LpSection _section;

    /// <summary>The rows and their terms so far, cuts included.</summary>
    private long _finishedSize;
    private bool _listIsIndented;
    private bool _sawUnusedVariable;

    public LpReader(LineReader lines, Source source)
    {
        _source = source;
        _program = new ProgramBuilder(source);
        _lines = new LpLines(lines, source);
        _tokens = new LpLexer(_lines, _program.Numbers, source);
        _repetitions = new RepetitionLimit("tokens", source);
    }

    public Content Read()
    {
        if (Heading().Section is not (LpSection.Minimize or LpSection.Maximize))
        {
            throw Expected(
                "Minimize or Maximize, which opens a CPLEX LP file (for lp_solve's own format, write MPS with -wfmps)"
            );
        }

        TakeHeading();
        _program.Maximize = _section == LpSection.Maximize;
        ReadObjective();
        while (_section != LpSection.End && _tokens[0].Kind != LpKind.EndOfFile)
        {
            if (!TakeHeading())
                ReadStatement();
        }

        if (_section != LpSection.End)
            _source.Warn("no-end", "The file has no line End. Check that it is not cut short.");
        if (_tokens[0].Kind != LpKind.EndOfFile)
            throw Fault("text follows End");
        _source.Line = 0;
        LpNames.CheckQuotients(_variables, _source);
        return SystemBuilder.Build(_program, _source);
    }

    private void ReadStatement()
    {
        switch (_section)
        {
            case LpSection.Constraints or LpSection.Cuts:
                ReadConstraint();
                break;
            case LpSection.Bounds:
                ReadBound();
                break;
            case LpSection.Integers or LpSection.Binaries:
                ReadInteger();
                break;
            case LpSection.NotLinear:
                throw Fault(
                    "semi-continuous variables, special ordered sets and general constraints "
                        + "are not linear inequalities"
                );
            default:
                throw Expected("a sign or Subject To");
        }
    }

    private LpToken Take()
    {
        LpToken token = _tokens.Take();
        _repetitions.Count(_finishedSize + _variables.Count + _terms.Count);
        return token;
    }

    /// <summary>Takes a name and returns the index of its variable, which is added if it is new.</summary>
    private int TakeVariable()
    {
        if (_tokens[0].Kind != LpKind.Name)
            throw Expected("a variable");
        string name = Take().Text;
        if (_variables.TryGetValue(name, out int j))
            return j;
        if (LpNames.Fault(name) is { } fault)
            throw _source.Error(fault);
        if (!InObjective && _section != LpSection.Constraints && !_sawUnusedVariable)
        {
            _source.Warn(
                "unused-variable",
                $"The variable {Source.Quote(name)} of line {_source.Line} is in no row and not in the objective. "
                    + "It and any others like it were kept as columns.",
                ("name", name),
                ("line", _source.Line)
            );
            _sawUnusedVariable = true;
        }

        return _variables[name] = _program.AddVariable(name);
    }

    private MatrixFileException Expected(string what)
    {
        LpToken token = _tokens[0];
        string found = token.Kind is LpKind.Number or LpKind.EndOfFile ? token.Text : Source.Quote(token.Text);
        return Fault($"expected {what}, but found {found}");
    }

    private MatrixFileException Fault(string cause)
    {
        _source.Line = _tokens[0].Line;
        return _source.Error(cause);
    }
}
