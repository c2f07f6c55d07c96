using System.Text.RegularExpressions;

namespace Hoffman.Cli.Tests.Manual;

public sealed partial class LinkTests
{
    [Fact]
    public void EveryLinkLeadsToItsFileAndHeading()
    {
        string[] pages =
        [
            Path.Combine(Repository.Root, "README.md"),
            .. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md"),
        ];
        (string Page, Match Link)[] links =
        [
            .. pages.SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(link => (page, link))),
        ];
        Assert.NotEmpty(links);
        Assert.Empty(
            links.Where(each => !Leads(each.Page, each.Link)).Select(each => $"{each.Page}: {each.Link}").ToList()
        );
    }

    private static bool Leads(string page, Match link)
    {
        string file = link.Groups["file"].Value;
        string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        return Path.Exists(target)
            && (link.Groups["anchor"] is not { Success: true } anchor || Anchors(target).Contains(anchor.Value));
    }

    /// <summary>As GitHub makes them from the headings.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(line => Punctuation().Replace(line, "").Trim().Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[^)\s]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
