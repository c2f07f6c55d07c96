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
    public void TheManualListsExactlyTheCodesOfTheSource()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "messages.md"));
        string[] listed = [.. ListedCode().Matches(page).Select(match => match.Groups[1].Value)];
        string source = string.Concat(
            Directory
                .EnumerateFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories)
                .Concat(Directory.EnumerateFiles(Path.Combine(Repository.Root, "python", "hoffman"), "*.py"))
                .Select(File.ReadAllText)
        );
        Assert.All(listed, code => Assert.True(source.Contains($"\"{code}\"", StringComparison.Ordinal), code));
        Assert.Empty(UsedCode().Matches(source).Select(match => match.Groups[1].Value).Except(listed));
    }

    [GeneratedRegex(@"^\| `([a-z-]+)` \|", RegexOptions.Multiline)]
    private static partial Regex ListedCode();

    [GeneratedRegex(
        @"(?:\b(?:Warn|Warning|Notice|In|Quoting|InputException|MatrixFileException)\(\s*"
            + @"|\bnew\(\s*(?=""[a-z-]+"",\s*\$?""[A-Z]))""([a-z][a-z-]*)"","
    )]
    private static partial Regex UsedCode();
}
