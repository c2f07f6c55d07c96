using Hoffman.Formats.Input;

namespace Hoffman.Formats.Programs;

// Keywords are not reserved, so their surroundings tell a heading from the name of a row or a variable.
internal sealed partial class LpReader
{
    private const int LongestKeyword = 15;

    private enum LpSection
    {
        None,
        Minimize,
        Maximize,
        Constraints,
        Cuts,
        Bounds,
        Integers,
        Binaries,
        NotLinear,
        End,
    }

    private bool InObjective => _section is LpSection.Minimize or LpSection.Maximize;

    private bool InList => _section is LpSection.Integers or LpSection.Binaries;

    private static (LpSection Section, int Length) Keyword(string word, string second) =>
        word switch
        {
            "min" or "minimize" or "minimise" or "minimum" => (LpSection.Minimize, 1),
            "max" or "maximize" or "maximise" or "maximum" => (LpSection.Maximize, 1),
            "subject" when second == "to" => (LpSection.Constraints, 2),
            "such" when second == "that" => (LpSection.Constraints, 2),
            "lazy" when second == "constraints" => (LpSection.Constraints, 2),
            "st" or "s.t." or "st." or "s.t" => (LpSection.Constraints, 1),
            "user" when second == "cuts" => (LpSection.Cuts, 2),
            "bounds" or "bound" => (LpSection.Bounds, 1),
            "general" when second is "constraints" or "constraint" => (LpSection.NotLinear, 2),
            "general" or "generals" or "gen" or "integer" or "integers" or "int" or "ints" => (LpSection.Integers, 1),
            "binary" or "binaries" or "bin" => (LpSection.Binaries, 1),
            "semi" when second == "-" => (LpSection.NotLinear, 3),
            "semi" or "semis" or "sos" or "pwl" or "pwlobj" => (LpSection.NotLinear, 1),
            "end" => (LpSection.End, 1),
            _ => (LpSection.None, 0),
        };

    /// <summary>Moves into the section that the next tokens open, if they open one.</summary>
    private bool TakeHeading()
    {
        (LpSection section, int length) = Heading();
        if (section == LpSection.None)
            return false;
        if (section is LpSection.Minimize or LpSection.Maximize && _section != LpSection.None)
            throw Fault("there is a second objective");
        bool lazy = _tokens[0].Is("lazy");
        for (int k = 0; k < length; k++)
            Take();
        if (lazy && _tokens[0] is { Kind: LpKind.Number, StartsLine: false } && _tokens[1].StartsLine)
            _source.Skip("the level of lazy constraints", Take().Line);
        _section = section;
        _listIsIndented = false;
        return true;
    }

    /// <summary>The section that the next tokens open, and how many they are.</summary>
    private (LpSection Section, int Length) Heading()
    {
        if (_tokens[0] is not { Kind: LpKind.Name or LpKind.Label, Text.Length: <= LongestKeyword } token)
            return default;

        // Most names hold a digit, and no keyword does.
        if (token.Text.AsSpan().ContainsAnyInRange('0', '9'))
            return default;
        LpToken next = _tokens[1];
        string second = next.StartsLine || token.Kind == LpKind.Label ? "" : next.Text.ToLowerInvariant();
        (LpSection section, int length) = Keyword(token.Text.ToLowerInvariant(), second);
        bool opens = length switch
        {
            0 => false,
            1 => token.Kind == LpKind.Label ? LabelOpens(section) : NameOpens(section),
            _ => section != LpSection.NotLinear
                || length == 2
                || _tokens[2].Is("continuous")
                || _tokens[2].Is("integer"),
        };
        return opens ? (section, length) : default;
    }

    /// <summary>Whether a keyword with a colon is a heading, rather than the name of a row.</summary>
    private bool LabelOpens(LpSection section)
    {
        LpToken next = _tokens[1];
        if (_section is not (LpSection.Constraints or LpSection.Cuts) || next.Kind is LpKind.Label or LpKind.EndOfFile)
            return true;
        if (section == LpSection.Bounds && !next.StartsLine)
            _source.Warn(
                "word-ambiguous",
                $"Read {Source.Quote(_tokens[0].Text + ":")} as the name of a row, since text follows it.",
                ("word", _tokens[0].Text)
            );
        return next.StartsLine
            && section switch
            {
                LpSection.Bounds => true,
                LpSection.Integers or LpSection.Binaries or LpSection.NotLinear => next.Kind == LpKind.Name
                    && _tokens[2].Kind is not (LpKind.Sign or LpKind.Comparison),
                _ => false,
            };
    }

    /// <summary>Whether a keyword is a heading, rather than a variable.</summary>
    private bool NameOpens(LpSection section)
    {
        (LpToken token, LpToken next) = (_tokens[0], _tokens[1]);
        if (_section == LpSection.None)
            return true;
        if (next.Kind == LpKind.Comparison || (next.Is("free") && !next.StartsLine && !InList))
            return false;
        if (
            next is { Kind: LpKind.Sign, StartsLine: false }
            && section is not (LpSection.Constraints or LpSection.Bounds)
        )
            return false;
        if (section is LpSection.Integers or LpSection.Binaries && !token.StartsLine && next.StartsLine && !InList)
            return false;
        if (!_variables.TryGetValue(token.Text, out int j))
            return true;
        if (section == LpSection.End && next.Kind == LpKind.EndOfFile)
            return true;
        if (!token.InFirstColumn || !next.StartsLine)
            return false;
        if (!InList || _listIsIndented || !next.InFirstColumn || _program.Variables[j].IsInteger)
            return true;

        // PuLP lists integer variables in the first column, one on a line, just as it writes headings.
        _source.Warn(
            "word-ambiguous",
            $"Read the line {Source.Quote(token.Text)} as the variable of that name, not as a heading.",
            ("word", token.Text)
        );
        return false;
    }
}
