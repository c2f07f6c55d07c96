using System.CommandLine;
using System.Globalization;

namespace Hoffman.Cli.Options;

/// <summary>
/// Options that are parsed as text and converted here, so that every mistake gets the same kind of message.
/// </summary>
internal static class Choice
{
    public static Option<string> Value(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    /// <summary>A switch takes no value, so that it never swallows a file called "true".</summary>
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static bool Has(this ParseResult line, Option option) => line.GetResult(option) is { Implicit: false };

    /// <summary>The option's value, or null where it is absent or the command has no such option.</summary>
    public static string? Text(this ParseResult line, Option<string> option) =>
        line.GetResult(option)?.Tokens switch
        {
            [{ Value: ['-', '-', ..] next }] => throw Mistake(option, $"needs a value before '{next}'"),
            [var only] => only.Value,
            _ => null,
        };

    /// <summary>The word that was given, in lower case.</summary>
    public static string? Word(this ParseResult line, WordOption option) =>
        line.Text(option) is string text
            ? Array.Find(option.Words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
                ?? throw Refuse(option, $"one of '{string.Join("', '", option.Words)}'", text)
            : null;

    public static double? Real(this ParseResult line, Option<string> option, Func<double, bool> valid, string rule)
    {
        if (line.Text(option) is not string text)
            return null;
        bool parsed = double.TryParse(
            text.Equals("inf", StringComparison.OrdinalIgnoreCase) ? "Infinity" : text,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        );
        return parsed && valid(value) ? value : throw Refuse(option, rule, text);
    }

    public static double? Tolerance(this ParseResult line, Option<string> option) =>
        line.Real(option, value => value is >= 0 and < 1, "a number of at least 0 and below 1");

    public static int? Whole(this ParseResult line, Option<string> option, int least) =>
        (int?)
            line.Real(
                option,
                value => double.IsInteger(value) && value >= least && value <= int.MaxValue,
                $"a whole number from {least} to {int.MaxValue}"
            );

    public static InputException Refuse(Option option, string rule, string text) =>
        Mistake(option, $"takes {rule}, not '{text}'");

    private static InputException Mistake(Option option, string cause) =>
        new(new Notice("bad-option", $"{Setting.Of(option.Name)} {cause}.", ("option", Setting.Of(option.Name))));
}
