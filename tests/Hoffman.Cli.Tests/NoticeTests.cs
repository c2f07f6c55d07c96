using System.Text.Json;
using System.Text.RegularExpressions;
using Hoffman.Formats;

namespace Hoffman.Cli.Tests;

public sealed partial class NoticeTests
{
    [Fact]
    public void EachWarningHasItsCodeAndFieldsBesideItsText()
    {
        JsonElement json = Tool.Feed("x,y\n1,0\n0,1", "bound", "-", "--json", "--variable", "A").Exits(0).Json;
        JsonElement[] notices = [.. json.GetProperty("notices").EnumerateArray()];
        Assert.Equal(json.Texts("warnings"), notices.Select(notice => notice.Text("text")));
        Assert.Equal(["header", "option-ignored"], notices.Select(notice => notice.Text("code")));
        Assert.Equal(1, notices[0].GetProperty("fields").Number("line"));
        Assert.Equal("variable", notices[1].GetProperty("fields").Text("option"));
    }

    [Fact]
    public void TheCommandNamesItsFlagWhereTheLibraryNamesItsProperty()
    {
        const string rows = "1,0.1\n-3,-0.30000000000000004";
        JsonElement json = Tool.Feed(rows, "bound", "-", "--json", "--tolerance", "1e-9").Exits(0).Json;
        Assert.Contains("Use --tolerance 0 for", Assert.Single(json.Texts("warnings")));
        Assert.Equal("nearby", json.GetProperty("notices")[0].Text("code"));
    }

    [Fact]
    public void AnErrorHasItsFileLineAndCause()
    {
        JsonElement json = Tool.Feed("1,2\n3,4\n5", "bound", "-", "--json").Exits(2).Json;
        JsonElement failure = json.GetProperty("failure");
        JsonElement fields = failure.GetProperty("fields");
        Assert.Equal(("bad-file", json.Text("error")), (failure.Text("code"), failure.Text("text")));
        Assert.Equal(
            $"{fields.Text("file")}: line {fields.Number("line")}: {fields.Text("cause")}",
            json.Text("error")
        );
        Notice thrown = Assert
            .Throws<MatrixFileException>(() =>
                MatrixFile.Read("absent.csv", null, TestContext.Current.CancellationToken)
            )
            .Notice;
        Assert.Equal(("no-such-file", "absent.csv"), (thrown.Code, thrown.Fields["file"]));
    }

    [Fact]
    public void AdviceNamesThePointsOwnOptionAndLeavesTheUsersWordsAlone()
    {
        Tool.Feed(
                """{"--variable": [1, 2], "v": [3, 4]}""",
                "distance",
                Tool.Wedge,
                "--point",
                "-",
                "--point-variable",
                "w"
            )
            .Refuses("--point-variable takes one of '--variable'");
    }

    [Fact]
    public void AnEmptySetListsItsRows()
    {
        const string model = "Minimize\n x\nSubject To\n a: x <= 9\n b: x <= 1\n c: x >= 2\nEnd\n";
        JsonElement failure = Tool.Feed(model, "local", "-", "--json").Exits(2).Json.GetProperty("failure");
        Assert.Equal("empty-set", failure.Text("code"));
        Assert.Equal("[2,3]", failure.GetProperty("fields").GetProperty("rowNumbers").GetRawText());
    }

    [Fact]
    public void TheManualListsExactlyTheCodesOfTheSource()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "messages.md"));
        string[] listed = [.. ListedCode().Matches(page).Select(match => match.Groups[1].Value)];
        string source = string.Concat(
            Sources("src", "*.cs").Concat(Sources("python/hoffman", "*.py")).Concat(Sources("matlab", "hoffman.m"))
        );
        Assert.All(listed, code => Assert.True(source.Contains($"\"{code}\"", StringComparison.Ordinal), code));
        Assert.Empty(UsedCode().Matches(source).Select(match => match.Groups["code"].Value).Except(listed));

        static IEnumerable<string> Sources(string folder, string pattern) =>
            Directory
                .EnumerateFiles(Path.Combine(Repository.Root, folder), pattern, SearchOption.AllDirectories)
                .Select(File.ReadAllText);
    }

    [GeneratedRegex(@"^\| `([a-z-]+)` \|", RegexOptions.Multiline)]
    private static partial Regex ListedCode();

    /// <summary>A first argument that goes to a maker of notices, comes before a sentence, or has a hyphen.</summary>
    [GeneratedRegex(
        """
            \b(Warn|Warning|[Nn]otice|In|Quoting|InputException|MatrixFileException)\(\s*["'](?<code>[a-z][a-z-]*)["'],
            | \bnew\(\s*"(?<code>[a-z][a-z-]*)",\s*\$?"[A-Z]
            | \(\s*"(?<code>[a-z]+(-[a-z]+)+)",
            | code:\s"(?<code>[a-z][a-z-]*)"
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UsedCode();
}
