using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Tables;

/// <summary>
/// Reads the numbers of a table, all under one decimal mark. A cell such as 0,5 shows the mark; one such as 1,234 does
/// not.
/// </summary>
internal sealed class CellParser(Source source, char separator)
{
    /// <summary>A byte that no line holds, and so no number.</summary>
    public const byte NoMark = (byte)'\n';

    private const char Unknown = '\0';
    private char _mark = source.Options.DecimalMark ?? Unknown;
    private (string Text, long Line)? _guess;

    public NumberParser Numbers { get; } = new(source);

    public byte Mark => _mark == Unknown ? NoMark : (byte)_mark;

    /// <summary>Takes the mark from a cell that is a number under only one.</summary>
    public void Observe(TableCell cell)
    {
        if (_mark != Unknown || cell is not { Kind: CellKind.Number, IsNative: false })
            return;
        bool point = NumberText.Plain(cell.Text, '.') is not null;
        if (point != NumberText.Plain(cell.Text, ',') is not null)
            _mark = point ? '.' : ',';
    }

    /// <summary>Requires a cell of the kind Number.</summary>
    public Number Parse(TableCell cell)
    {
        Observe(cell);
        if (_mark == Unknown && !cell.IsNative && cell.Text.AsSpan().IndexOfAny(".,．，") is >= 0 and int at)
            (_mark, _guess) = (cell.Text[at] is '.' or '．' ? '.' : ',', (cell.Text, source.Line));
        string? plain = cell.IsNative ? cell.Text : NumberText.Plain(cell.Text, _mark == Unknown ? '.' : _mark);
        if (plain is null)
        {
            throw source.Options.DecimalMark is null
                ? source.Error(
                    $"{Source.Quote(cell.Text)} does not fit the decimal mark '{_mark}' of other cells; "
                        + $"if those group thousands, give {Setting.DecimalMark}"
                )
                : source.Error($"{Source.Quote(cell.Text)} is not a number with the decimal mark '{_mark}'");
        }

        if (_guess is not null && !cell.IsNative && NumberText.Plain(cell.Text, _mark == '.' ? ',' : '.') is null)
            _guess = null;
        return Numbers.Parse(Encoding.UTF8.GetBytes(plain));
    }

    /// <summary>
    /// Settles a mark that no cell showed. Semicolons go with decimal commas; commas and spaces go with points.
    /// </summary>
    public void Finish()
    {
        if (_guess is not var (text, line))
        {
            if (_mark == ',' && source.Options.DecimalMark is null)
                source.Warn("decimal-mark", "Read commas as decimal marks.", ("mark", ","));
            return;
        }

        source.Line = line;
        if (_mark == ',' != (separator == ';'))
            throw source.Error(
                $"in {Source.Quote(text)}, the '{_mark}' may be a decimal mark or may group thousands; "
                    + $"give {Setting.DecimalMark.To(".")} or {Setting.DecimalMark.To(",")}"
            );
        if (separator is not (',' or ' '))
            source.Warn(
                "decimal-mark",
                $"Read the '{_mark}' in {Source.Quote(text)} as a decimal mark. "
                    + $"If it groups thousands, give {Setting.DecimalMark.To(_mark == '.' ? ',' : '.')}",
                ("mark", $"{_mark}")
            );
    }
}
