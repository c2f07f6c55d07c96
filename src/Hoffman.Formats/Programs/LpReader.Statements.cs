using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Programs;

// The statements of each section.
internal sealed partial class LpReader
{
    private int _cuts;

    private void ReadObjective()
    {
        if (_tokens[0].Is("multi") && _tokens[1].Is("-") && _tokens[2].Is("objectives"))
            throw Fault("the file has several objectives; keep one");

        // After an empty objective, "st:" is a heading, which the next row's name shows.
        bool labelled = _tokens[0].Kind == LpKind.Label && _tokens[1].Kind != LpKind.Label;
        if (labelled || (_tokens[0].Kind == LpKind.Label && Heading().Section == LpSection.None))
            Take();
        _program.Constant = ReadTerms(labelled);
        foreach ((int j, Number value, _) in _terms)
            _program.Variables[j].Cost = value;
    }

    /// <summary>[name:] [limit ≤] terms [≤ limit], with at least one limit.</summary>
    private void ReadConstraint()
    {
        bool labelled = _tokens[0].Kind == LpKind.Label;
        var row = new Quantity(labelled ? Take().Text : $"c{_program.Rows.Count + 1}");
        Comparison? before = StartsWithLimit() ? TakeLeadingLimit() : null;
        Number constant = ReadTerms(labelled || before is not null);
        if (_lines.IsGenerated && !constant.IsZero)
        {
            throw _source.Error(
                "a number stands alone among the terms, so it may be a name; "
                    + "start the name with a letter, or move the constant to the right"
            );
        }

        ReadLimits(row, before, constant);
        _finishedSize += 1 + _terms.Count;
        if (_section == LpSection.Cuts)
        {
            _source.Skip("a user cut");
            Limits.CheckShape(_source, ++_cuts, 0);
        }
        else
        {
            int i = _program.AddRow(row);
            foreach ((int j, Number value, _) in _terms)
                _program.AddCoefficient(i, j, value);
        }

        // Otherwise "x >= 2 - y" would end at the 2, and the next row would start with -y.
        if (!_tokens[0].StartsLine && _tokens[0].Kind != LpKind.Label && Heading().Section == LpSection.None)
            throw Expected("the end of the line, since a right-hand side is one number");
    }

    /// <summary>Writers spell an empty row as "0 >= -1", whose first number is no limit.</summary>
    private bool StartsWithLimit() =>
        IsLimitAt(0, out int length)
        && _tokens[length].Kind == LpKind.Comparison
        && !(IsLimitAt(length + 1, out int after) && _tokens[length + 1 + after].StartsLine);

    /// <summary>name free, or [limit ≤] name [≤ limit].</summary>
    private void ReadBound()
    {
        Comparison? before = IsLimitAt(0, out _) ? TakeLeadingLimit() : null;
        Quantity variable = _program.Variables[TakeVariable()];
        if (before is null && _tokens[0].Is("free"))
        {
            Take();
            _program.SetLower(variable, Number.FromDouble(double.NegativeInfinity));
            _program.SetUpper(variable, Number.FromDouble(double.PositiveInfinity));
            return;
        }

        ReadLimits(variable, before, default);
    }

    private void ReadInteger()
    {
        LpToken token = _tokens[0];
        bool likeHeading = _listIsIndented && token.InFirstColumn && _tokens[1].StartsLine;
        if (likeHeading && token.Kind == LpKind.Name && !_variables.ContainsKey(token.Text))
            throw Fault($"{Source.Quote(token.Text)} is neither a variable nor a section of the LP format");
        _listIsIndented |= token is { StartsLine: true, InFirstColumn: false };
        Quantity variable = _program.Variables[TakeVariable()];
        variable.IsInteger = true;
        if (_section != LpSection.Binaries)
            return;
        if (!(variable.Lower?.Value > 0))
            _program.SetLower(variable, Number.FromDouble(0));
        if (!(variable.Upper?.Value < 1))
            _program.SetUpper(variable, Number.FromDouble(1));
    }

    /// <summary>Applies the limit that came before, if any, and reads the one that follows.</summary>
    private void ReadLimits(Quantity quantity, Comparison? before, in Number constant)
    {
        if (before is not null)
            Apply(quantity, before, constant);
        if (_tokens[0].Kind != LpKind.Comparison)
        {
            if (before is null)
                throw Expected("a sign, <=, >= or =");
            return;
        }

        if (before is not null && (before.Sense == "=" || _tokens[0].Text != Reversed(before.Sense)))
            throw Expected("two comparisons that point the same way");
        Apply(quantity, new(Take().Text, TakeLimit()), constant);
    }

    private void Apply(Quantity quantity, Comparison comparison, in Number constant)
    {
        Number limit = comparison.Limit;
        Number moved = ProgramBuilder.IsInfinite(limit) ? limit : _program.Sum(limit, -constant);
        if (comparison.Sense != "<")
            _program.SetLower(quantity, moved);
        if (comparison.Sense != ">")
            _program.SetUpper(quantity, moved);
    }

    private static string Reversed(string sense) =>
        sense switch
        {
            "<" => ">",
            ">" => "<",
            _ => sense,
        };

    private Comparison TakeLeadingLimit()
    {
        Number limit = TakeLimit();
        return _tokens[0].Kind == LpKind.Comparison ? new(Reversed(Take().Text), limit) : throw Expected("<=, >= or =");
    }

    private bool IsLimitAt(int offset, out int length)
    {
        length = _tokens[offset].Kind == LpKind.Sign ? 2 : 1;
        LpToken token = _tokens[offset + length - 1];
        return token.Kind == LpKind.Number || (token.Kind == LpKind.Name && (token.Is("inf") || token.Is("infinity")));
    }

    private Number TakeLimit()
    {
        if (!IsLimitAt(0, out int length))
            throw Expected("a number");
        bool negative = length == 2 && Take().Text == "-";
        LpToken token = Take();
        Number size = token.Kind == LpKind.Number ? token.Value : Number.FromDouble(double.PositiveInfinity);
        return negative ? -size : size;
    }

    /// <summary>A limit, with the sense that it has when it stands on the right.</summary>
    private sealed record Comparison(string Sense, Number Limit);
}
