using System.Text.Json;

namespace Hoffman.Cli.Tests.Support;

/// <summary>A model whose variables may have any names at all.</summary>
internal static class NamedBox
{
    /// <summary>As COBRA's JSON, with no objective: variable k, from 1, lies between −1 and k.</summary>
    public static string Of(IEnumerable<string> names) =>
        JsonSerializer.Serialize(
            new
            {
                metabolites = Array.Empty<object>(),
                reactions = names.Select(
                    (name, k) =>
                        new
                        {
                            id = name,
                            metabolites = new { },
                            lower_bound = -1,
                            upper_bound = k + 1,
                        }
                ),
            }
        );
}
