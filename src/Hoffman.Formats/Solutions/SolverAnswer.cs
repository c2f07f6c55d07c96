using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Solutions;

/// <summary>
/// A solver's answer. Its duals π and reduced costs z meet c − A′π = z, with c as the program states it, whether that
/// is minimized or maximized.
/// </summary>
internal sealed class SolverAnswer
{
    public List<NamedValue> Values { get; } = [];

    public List<NamedValue> ReducedCosts { get; } = [];

    public List<NamedValue> RowDuals { get; } = [];

    /// <summary>Whether a variable that the file does not list is zero.</summary>
    public bool OmitsZeros { get; set; }

    /// <summary>Why the file may list only some variables, for the message that names a missing one.</summary>
    public string? WhyPartial { get; set; }

    /// <summary>In the solver's own words.</summary>
    public string? Status { get; set; }

    public Number? Objective { get; set; }

    /// <summary>The significant digits that the format keeps, where they are fewer than a double's.</summary>
    public int? Digits { get; init; }

    public bool HasPoint => Values.Count > 0 || OmitsZeros;
}

/// <summary>The value of a variable or row, with its place from 0 where the file gives one.</summary>
internal readonly record struct NamedValue(string Name, Number Value, int? Index = null);
