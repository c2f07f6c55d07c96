namespace Hoffman.Cli.Output;

/// <summary>Writes rows out in their variables' names.</summary>
internal static class RowText
{
    /// <summary>The first terms of a row's left-hand side, as the system has it.</summary>
    public static string Terms(Input input, int row, int most) =>
        Sum(input, input.File.TermsOf(row), most, Words.Number);

    /// <summary>
    /// A row the way that its file states it. The numbers have all their digits, since a conflict may hang on the last.
    /// </summary>
    public static string Statement(Input input, int row, int most)
    {
        int sign = Sign(input, row);
        string sense =
            input.System.Equations.Contains(row) ? "="
            : sign < 0 ? "≥"
            : "≤";
        string terms = Sum(input, [.. input.File.TermsOf(row).Select(t => (t.Column, sign * t.Value))], most, Full);
        return $"{terms} {sense} {Full(sign * input.System.RightHandSide[row, 0])}";
    }

    /// <summary>What the system's row must be multiplied by to give <see cref="Statement"/>.</summary>
    public static int Sign(Input input, int row) => input.File.IsLowerLimit(row) ? -1 : 1;

    /// <summary>
    /// In quotes unless it is one plain word, since it could be taken for a number or for several terms.
    /// </summary>
    public static string Variable(Input input, int column) =>
        input.ColumnNames?[column] is [var first, ..] name && char.IsLetter(first) && name.All(IsPartOfWord)
            ? name
            : input.Column(column);

    private static string Full(double value) => Words.Shortest(value);

    private static bool IsPartOfWord(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static string Sum(Input input, (int Column, double Value)[] terms, int most, Func<double, string> number)
    {
        return terms.Length == 0
            ? "0"
            : string.Concat(terms.Take(most).Select(Term)) + (terms.Length > most ? " …" : "");

        string Term((int Column, double Value) term, int place)
        {
            double size = Math.Abs(term.Value);
            string sign = term.Value < 0 ? (place == 0 ? "−" : " − ") : (place == 0 ? "" : " + ");
            return sign + (size == 1 ? "" : number(size) + "·") + Variable(input, term.Column);
        }
    }
}
