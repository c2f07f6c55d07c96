using System.Net;
using System.Text.Json;

namespace Hoffman.Cli.Tests.Support;

/// <summary>Opens a report in Chromium.</summary>
internal static class Browser
{
    /// <summary>
    /// A report runs no script but its own, so a page around it measures what the browser made of it, at a phone's
    /// width. The script's function measure(page, all) returns what it found.
    /// </summary>
    public static JsonElement Measure(Scratch scratch, string report, string script)
    {
        string? chromium = Scratch.OnPath("chromium").FirstOrDefault();
        Assert.SkipWhen(chromium is null, "chromium is not on the PATH");
        string probe = $$"""
            <meta charset="utf-8">
            <pre id="found"></pre>
            <script>
            {{script}}
            function show(page) {
              const found = measure(page, selector => [...page.querySelectorAll(selector)]);
              document.getElementById("found").textContent = JSON.stringify(found);
            }
            </script>
            <iframe src="{{report}}" width="380" height="800" onload="show(this.contentDocument)"></iframe>
            """;
        string dom = scratch
            .Run(
                chromium,
                [
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                    $"--user-data-dir={scratch["profile"]}",
                    "--allow-file-access-from-files",
                    "--dump-dom",
                    new Uri(scratch.Write("probe.html", probe)).AbsoluteUri,
                ]
            )
            .Output;
        return JsonElement.Parse(
            WebUtility.HtmlDecode(dom.Split(["<pre id=\"found\">", "</pre>"], StringSplitOptions.None)[1])
        );
    }
}
