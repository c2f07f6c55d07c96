using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Programs;

internal sealed partial class MpsModel
{
    /// <summary>
    /// A line of BOUNDS: a type, a set name that may be left out, a column, and a value if the type takes one.
    /// </summary>
    public string? AddBound(List<string> fields)
    {
        string type = fields[0].ToUpperInvariant();
        if (type is "SC" or "SI")
            throw source.Error(
                $"the bound {type} makes a variable semi-continuous, so the feasible set is not a polyhedron"
            );
        bool needsValue = type is "UP" or "LO" or "FX" or "UI" or "LI";
        if (!needsValue && type is not ("FR" or "MI" or "PL" or "BV"))
            return $"{Source.Quote(fields[0])} is not a type of bound";

        string? fault = ReadBound(fields, 2, needsValue, out Quantity? variable, out Number value);
        if (fault is not null && ReadBound(fields, 1, needsValue, out variable, out value) is { } unnamedFault)
            return fields.Count > (needsValue ? 3 : 2) || (fields.Count > 2 && _variables.ContainsKey(fields[2]))
                ? fault
                : unnamedFault;
        if (IsFirstSet("BOUNDS", fault is null ? fields[1] : ""))
            Apply(type, variable!, value);
        return null;
    }

    private string? ReadBound(List<string> fields, int at, bool needsValue, out Quantity? variable, out Number value)
    {
        (variable, value) = (null, default);
        if (at >= fields.Count)
            return "the bound names no column";
        if (!_variables.TryGetValue(fields[at], out int j))
            return $"column {Source.Quote(fields[at])} is not declared in COLUMNS";
        variable = Program.Variables[j];
        if (EndsAt(fields, at + 1))
            return needsValue ? "the bound has no value" : null;
        if (!TryValue(fields[at + 1], out value))
            return NumberParser.Complaint(fields[at + 1]);
        if (!EndsAt(fields, at + 2))
            return "the bound has too many fields";
        if (!needsValue)
            source.Skip("the value of a bound whose type takes none");
        return null;
    }

    private void Apply(string type, Quantity variable, in Number value)
    {
        variable.IsInteger |= type is "UI" or "LI" or "BV";
        if (type is "LO" or "LI" or "FX" or "BV")
            Program.SetLower(variable, type == "BV" ? default : value);
        if (type is "UP" or "UI" or "FX" or "BV")
            Program.SetUpper(variable, type == "BV" ? Number.FromDouble(1) : value);
        if (type is "FR" or "MI")
            Program.SetLower(variable, Number.FromDouble(double.NegativeInfinity));
        if (type is "FR" or "PL")
            Program.SetUpper(variable, Number.FromDouble(double.PositiveInfinity));
    }

    /// <summary>The two conventions on which solvers differ. Both follow CPLEX, and both are reported.</summary>
    private void ApplyDefaultBounds()
    {
        foreach (Quantity variable in Program.Variables)
        {
            if (!variable.HasLower && variable.Upper?.Value < 0)
            {
                variable.Lower = null;
                source.Warn(
                    "default-assumed",
                    "A variable with a negative upper bound and no lower bound was given the lower bound -inf, not 0.",
                    ("part", "bounds")
                );
            }

            if (variable is { IsInteger: true, HasLower: false, HasUpper: false })
            {
                variable.Upper = Number.FromDouble(1);
                source.Warn(
                    "default-assumed",
                    "An integer variable with no bounds was given the bounds 0 and 1. A PL bound lifts the upper one.",
                    ("part", "bounds")
                );
            }
        }
    }
}
