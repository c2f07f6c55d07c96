using System.Security.Cryptography;
using System.Text;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Report;

/// <summary>What every report has: a frame that needs no network and no other file, and its kinds of section.</summary>
internal static class Page
{
    /// <param name="title">The window's title.</param>
    /// <param name="body">The header and the main part.</param>
    /// <param name="script">The resource that is the page's script. The policy lets no other run.</param>
    public static Html Of(string title, Html body, string? script = null)
    {
        string version = typeof(Page).Assembly.GetName().Version!.ToString(3);
        string code = script is null ? "" : Resource(script);
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(code)));
        Html scripts = Html.If(script is not null, $"; script-src 'sha256-{hash}'");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'{scripts}">
            <title>{title}</title>
            <style>{Html.Trusted(Resource("report.css"))}</style>
            </head>
            <body>
            {body}
            <footer>Written by hoffman {version}. Bounds are rounded outward. Rows count from 1.</footer>
            {Html.If(script is not null, $"<script>{Html.Trusted(code)}</script>")}
            </body>
            </html>

            """;
    }

    public static Html Section(string title, Html note, Html content) =>
        $"""<section><h2>{title}</h2><p class="note">{note}</p>{content}</section>""";

    public static Html FactList(string title, IEnumerable<Fact> facts)
    {
        IEnumerable<Html> items = facts.Select(fact => Html.Of($"<dt>{fact.Label}</dt><dd>{fact.Text}</dd>"));
        return $"<section><h2>{title}</h2><dl>{items}</dl></section>";
    }

    /// <summary>What the page is about, its answer, the badge of its guarantee, and what the answer means.</summary>
    public static Html Header(
        (string Subject, string File) about,
        string answer,
        (string Style, string Text) badge,
        string? meaning
    ) =>
        $"""
            <header>
            <p class="file">{about.Subject} <b>{about.File}</b></p>
            <h1>{answer}</h1>
            <p><span class="badge {badge.Style}">{badge.Text}</span></p>
            <p class="meaning">{meaning}</p>
            </header>
            """;

    public static Html Warnings(IReadOnlyList<string> warnings)
    {
        IEnumerable<Html> items = warnings.Select(warning => Html.Of($"<li>{warning}</li>"));
        return Html.If(warnings.Count > 0, $"""<ul class="warnings">{items}</ul>""");
    }

    /// <summary>A browser turns every line's end into \n before it takes a script's hash.</summary>
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
