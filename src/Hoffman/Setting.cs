namespace Hoffman;

/// <summary>An option that a message names, with the value that it advises, if any.</summary>
/// <param name="Name">The command line's flag, without its dashes.</param>
/// <param name="Value">As the command line takes it.</param>
internal sealed record Setting(string Name, string? Value = null)
{
    public static readonly Setting At = new("at");
    public static readonly Setting AtTolerance = new("at-tolerance");
    public static readonly Setting Columns = new("columns");
    public static readonly Setting DecimalMark = new("decimal-mark");
    public static readonly Setting Encoding = new("encoding");
    public static readonly Setting Equations = new("equations");
    public static readonly Setting Format = new("format");
    public static readonly Setting Hard = new("hard");
    public static readonly Setting Header = new("header");
    public static readonly Setting Labels = new("labels");
    public static readonly Setting Method = new("method");
    public static readonly Setting Norm = new("norm");
    public static readonly Setting ObjectiveGap = new("objective-gap");
    public static readonly Setting Optimal = new("optimal");
    public static readonly Setting Point = new("point");
    public static readonly Setting ResidualNorm = new("residual-norm");
    public static readonly Setting Rhs = new("rhs");
    public static readonly Setting Separator = new("separator");
    public static readonly Setting System = new("system");
    public static readonly Setting Tolerance = new("tolerance");
    public static readonly Setting Variable = new("variable");
    public static readonly Setting Violation = new("violation");
    public static readonly Setting NoTolerance = Tolerance.To("0") with { InCode = "HoffmanOptions.Tolerance = 0" };

    /// <summary>How a caller of the library sets it, where the library's messages do not give the flag.</summary>
    private string? InCode { get; init; }

    public static Setting Of(string flag) => new(flag.TrimStart('-'));

    public static string AsFlag(Setting setting) =>
        setting.Value is null ? $"--{setting.Name}" : $"--{setting.Name} {setting.Value}";

    public static string InLibrary(Setting setting) => setting.InCode ?? AsFlag(setting);

    public Setting To(object value) => new(Name, value.ToString());

    public override string ToString() => InLibrary(this);
}
