using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

/// <summary>The commands of corpus/matching, whose "why" gives the reason for each value.</summary>
public sealed class MatchingTests
{
    private static readonly string Folder = Repository.Corpus("matching");

    private static readonly JsonElement Expected = JsonElement.Parse(
        File.ReadAllText(Path.Combine(Folder, "expected.json"))
    );

    public static TheoryData<string> Commands => [.. Expected.EnumerateObject().Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void TheAnswerIsForTheUsersOwnParts(string command)
    {
        string[] words = [.. command.Split(' ').Select(word => word.Contains('.') ? Path.Combine(Folder, word) : word)];
        Outcome outcome = Tool.Run([.. words, "--json"]);
        JsonElement expected = Expected.GetProperty(command);
        if (expected.TryGetProperty("value", out JsonElement value))
            outcome.Exits(0).Json.Brackets(value.GetDouble());
        else
            Assert.Contains(expected.Text("refused")!, outcome.Exits(2).Error, StringComparison.OrdinalIgnoreCase);
    }
}
