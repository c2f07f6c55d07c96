using System.Globalization;
using System.Runtime.CompilerServices;

namespace Hoffman;

/// <summary>
/// The text of a message, with its <see cref="Setting"/>s left open for each front end to spell in its own way.
/// </summary>
/// <remarks>
/// It is written as an interpolated string, or a sum of them. A sum with a plain string, or a choice between two by
/// ?:, is a finished string, whose settings stay flags.
/// </remarks>
[InterpolatedStringHandler]
internal sealed class Wording
{
    private readonly List<object> _parts;

    public Wording(int literalLength, int formattedCount) =>
        _parts = new(formattedCount + Math.Min(literalLength, formattedCount + 1));

    private Wording(IEnumerable<object> parts) => _parts = [.. parts];

    public static implicit operator Wording(string text) => new([text]);

    public void AppendLiteral(string text) => _parts.Add(text);

    public void AppendFormatted<T>(T value, string? format = null) =>
        _parts.AddRange(
            value switch
            {
                Wording inner => inner._parts,
                Setting setting => [setting],
                IFormattable number => [number.ToString(format, CultureInfo.InvariantCulture)],
                _ => [value?.ToString() ?? ""],
            }
        );

    public string For(Func<Setting, string> spell) =>
        string.Concat(_parts.Select(part => part is Setting setting ? spell(setting) : part));

    public Wording Naming(Setting old, Setting other) => new(_parts.Select(part => old.Equals(part) ? other : part));

    public override string ToString() => For(Setting.InLibrary);
}
