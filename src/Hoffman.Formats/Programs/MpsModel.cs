using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Programs;

/// <summary>
/// The meaning of MPS lines. Each method applies its fields and returns null, or changes nothing and returns why they
/// do not fit.
/// </summary>
internal sealed partial class MpsModel(Source source)
{
    private readonly Dictionary<string, MpsRow> _rows = [];
    private readonly Dictionary<string, int> _variables = [];
    private readonly Dictionary<string, string> _firstSet = [];
    private MpsRow? _objective;
    private string? _objectiveName;
    private long _coefficients;
    private int _skippedRows;
    private bool _withinMarkers;
    private bool _rowsLookLikeRemarks;

    public ProgramBuilder Program { get; } = new(source);

    /// <summary>The rows, columns and coefficients so far.</summary>
    public long Size => _rows.Count + _variables.Count + _coefficients;

    public string? SetSense(string word)
    {
        string sense = word.ToUpperInvariant();
        if (sense is not ("MIN" or "MINIMIZE" or "MINIMISE" or "MAX" or "MAXIMIZE" or "MAXIMISE"))
            return $"OBJSENSE is MIN or MAX, not {Source.Quote(word)}";
        Program.Maximize = sense[1] == 'A';
        return null;
    }

    public string? SetObjective(string name)
    {
        if (_variables.Count > 0)
            return "OBJNAME must come before COLUMNS";
        (_objectiveName, _objective) = (name, _rows.GetValueOrDefault(name));
        return null;
    }

    public string? AddRow(List<string> fields, bool keep)
    {
        char type = fields[0].Length == 1 ? char.ToUpperInvariant(fields[0][0]) : '?';
        if (type is not ('N' or 'E' or 'L' or 'G'))
            return $"a row's type is N, E, L or G, not {Source.Quote(fields[0])}";

        // Gurobi follows each of several objectives with a priority, a weight and two tolerances.
        if (type == 'N' && fields.Count == 6 && fields.Skip(2).All(IsValue))
            source.Skip("an objective's priority, weight and tolerances");
        else if (!EndsAt(fields, 2))
            return "a line of ROWS holds a type and a name";
        if (_rows.ContainsKey(fields[1]))
            return $"row {Source.Quote(fields[1])} is declared twice";
        Limits.CheckShape(source, _rows.Count + 1, 0);
        var row = new MpsRow(type, keep && type != 'N' ? Program.AddRow(new Quantity(fields[1])) : -1);
        _rows.Add(fields[1], row);
        _rowsLookLikeRemarks |= MpsFields.OpensRemark(fields[1]);
        if (type == 'N' && _objective is null && (_objectiveName ?? fields[1]) == fields[1])
            _objective = row;
        if (type == 'N')
            _skippedRows++;
        else if (!keep)
            source.Skip("a user cut");
        return null;
    }

    public string? AddCoefficients(List<string> fields)
    {
        if (fields.Count > 2 && fields[1] is "'MARKER'" or "MARKER" && !_rows.ContainsKey(fields[1]))
            return SetMarker(fields, fields.Count > 3 && fields[2] == "" ? 3 : 2);
        if (ReadPairs(fields, 1) is { } fault)
            return fault;
        int j = Program.Variables.Count - 1;
        if (j < 0 || (fields[0] != "" && fields[0] != Program.Variables[j].Name))
        {
            if (!_variables.TryAdd(fields[0], j + 1))
                throw source.Error($"column {Source.Quote(fields[0])} appears again after other columns");
            j = Program.AddVariable(fields[0]);
            Program.Variables[j].IsInteger = _withinMarkers;
        }

        foreach ((MpsRow row, Number value) in _pairs)
        {
            if (row.LastColumn == j)
                throw source.Error(
                    $"column {Source.Quote(fields[0])} has two entries in one row, which solvers read differently"
                );
            if (!double.IsFinite(value.Value))
                throw source.Error("a coefficient is infinite");
            row.LastColumn = j;
            _coefficients++;
            if (row == _objective)
                Program.Variables[j].Cost = value;
            if (row.Index >= 0)
                Program.AddCoefficient(row.Index, j, value);
        }

        return null;
    }

    /// <summary>A line of RHS or RANGES, whose set name may be left out.</summary>
    public string? AddSides(List<string> fields, string section)
    {
        string? fault = ReadPairs(fields, 1);
        if (fault is not null && ReadPairs(fields, 0) is { } unnamedFault)
            return fields.Count % 2 == 0 ? unnamedFault : fault;
        if (!IsFirstSet(section, fault is null ? fields[0] : ""))
            return null;
        foreach ((MpsRow row, Number value) in _pairs)
        {
            // The objective's right-hand side is minus its constant.
            if (row == _objective && section == "RHS" && double.IsFinite(value.Value))
                Program.Constant = -value;
            else if (row == _objective && !value.IsZero)
                source.Skip(section == "RHS" ? "an infinite constant of the objective" : "a range on the objective");
            ref Number? side = ref section == "RHS" ? ref row.Side : ref row.Range;
            side = side is null ? value : throw source.Error($"{section} gives a row two values");
        }

        return null;
    }

    public ProgramBuilder Finish()
    {
        source.Line = 0;
        if (_objectiveName is not null && _objective is null)
            throw source.Error($"OBJNAME names {Source.Quote(_objectiveName)}, which is not a row of type N");
        foreach (MpsRow row in _rows.Values)
        {
            if (row.Index >= 0)
                SetLimits(row, Program.Rows[row.Index]);
        }

        ApplyDefaultBounds();
        if (_skippedRows - (_objective is null ? 0 : 1) is > 0 and int skipped)
            source.Warn(
                "free-rows",
                $"Skipped {skipped} free row{(skipped == 1 ? "" : "s")} besides the objective.",
                ("count", skipped)
            );
        return Program;
    }

    /// <summary>
    /// A range R gives [b, b + |R|] to a G row and [b − |R|, b] to an L row; an E row goes by the sign of R.
    /// </summary>
    private void SetLimits(MpsRow row, Quantity limits)
    {
        Number side = row.Side ?? default;
        bool rising = row.Type == 'G' || (row.Type == 'E' && !(row.Range?.Value < 0));
        Number? width =
            row.Range is { } range ? (range.Value < 0 == rising ? -range : range)
            : row.Type == 'E' ? default(Number)
            : null;
        if (row.Range is not null && ProgramBuilder.IsInfinite(side))
            throw source.Error($"row {Source.Quote(limits.Name)} has a range about an infinite right-hand side");
        Number far =
            width is { } finite && !ProgramBuilder.IsInfinite(finite)
                ? Program.Sum(side, finite)
                : Number.FromDouble(rising ? double.PositiveInfinity : double.NegativeInfinity);
        Program.SetLower(limits, rising ? side : far);
        Program.SetUpper(limits, rising ? far : side);
    }

    private string? SetMarker(List<string> fields, int at)
    {
        string marker = fields[at].Trim('\'');
        if (marker is not ("INTORG" or "INTEND"))
            return $"the marker {Source.Quote(marker)} is not INTORG or INTEND";
        if (!EndsAt(fields, at + 1))
            return "the marker has too many fields";
        _withinMarkers = marker == "INTORG";
        return null;
    }

    /// <summary>
    /// A file may hold several named sets of right-hand sides, ranges or bounds. Solvers take the first.
    /// </summary>
    private bool IsFirstSet(string section, string name)
    {
        if (name == "" || _firstSet.TryAdd(section, name) || _firstSet[section] == name)
            return true;
        source.Warn(
            "parts-skipped",
            $"Used the first set of {section}, {Source.Quote(_firstSet[section])}, and skipped the others.",
            ("read", _firstSet[section])
        );
        return false;
    }

    /// <summary>A declared row. Index is its place in the program, or −1 if it limits nothing.</summary>
    private sealed class MpsRow(char type, int index)
    {
        public readonly char Type = type;
        public readonly int Index = index;
        public int LastColumn = -1;
        public Number? Side,
            Range;
    }
}
