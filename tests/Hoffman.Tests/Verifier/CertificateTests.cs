using System.Text.Json.Nodes;
using Hoffman.Testing;
using Hoffman.Verifier;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Verifier;

public class CertificateTests
{
    private const string Rows = "1 2 0 0; -1 -2 0 0; 0 0 1 0; 0 0 -0.1 0; 5 1 1 0; 2 0 -3 1";

    private static readonly string[] Damage =
    [
        "null",
        "0",
        "-1",
        "1",
        "3",
        "1e300",
        "-1e300",
        "1e-300",
        "2147483647",
        "true",
        "false",
        "\"1\"",
        "[]",
        "[0]",
        "[[]]",
        "[null]",
        "{}",
    ];

    private static string Honest(Matrix a, HoffmanOptions? options = null) =>
        ToJson(Bound(a, options ?? Quick).Certificate!);

    private static Verification Verify(string json, Matrix a) =>
        FromJson(json).Verify(a, TestContext.Current.CancellationToken);

    [Theory]
    [InlineData(Method.Quick, Norm.Two)]
    [InlineData(Method.Quick, Norm.One)]
    [InlineData(Method.Paper, Norm.Two)]
    public void NoChangeOfAFieldProvesAFalseBound(Method method, Norm norm) =>
        ResistsChanges(
            Honest(Parse(Rows), Quick with { Method = method, Norm = norm }),
            Parse(Rows),
            BruteForce.H0(Parse(Rows), norm)
        );

    [Fact]
    public void NoChangeOfAEuclideanProofProvesAFalseBound()
    {
        Matrix a = Parse(Handmade.SegmentAndRow);
        string json = Handmade.CertificateOf(a, Norm.Two, Norm.Two, Handmade.Euclidean);
        Assert.Contains("euclidean", json);
        ResistsChanges(json, a, BruteForce.H0(a, Norm.Two, Norm.Two));
    }

    [Fact]
    public void NoChangeOfATightProofProvesAFalseBound()
    {
        Matrix a = Parse(Handmade.SegmentAndRow);
        string json = Handmade.CertificateOf(a, Norm.Infinity, Norm.One, Handmade.Tight);
        ResistsChanges(json, a, BruteForce.H0(a, Norm.Infinity, Norm.One));
    }

    [Theory]
    [InlineData("version2/hard-rows", 1)]
    [InlineData("version2/sum-of-equations", 3)]
    [InlineData("version2/replaced-entries", 1)]
    public void NoChangeOfAVersionTwoFieldProvesAFalseBound(string name, double truth)
    {
        // A change of the norms or of the constant makes another claim, which may be true.
        Certificate honest = FromJson(FixtureTests.CertificateOf(name));
        ResistsChanges(FixtureTests.CertificateOf(name), FixtureTests.SystemOf(name), truth, changed =>
            Claim(changed) == Claim(honest) ? truth : null
        );

        static (ConstantKind, Norm, Norm) Claim(Certificate of) => (of.Constant, of.Norm, of.ResidualNorm);
    }

    [Fact]
    public void AReplacedRowNeverPassesForTheGivenOne()
    {
        // The given matrix has H0 near 5e16, so the small bounds of the certificate may hold for the nearby one only.
        var a = Matrix.FromRows([
            [1, 0.3, 0],
            [-1, -(0.1 + 0.2), 0],
            [0, 0, 1],
        ]);
        Assert.Equal(Guarantee.Nearby, Verify(Honest(a), a).Guarantee);
        Assert.All(Changes(JsonNode.Parse(Honest(a))!), changed =>
            Assert.NotEqual(
                Guarantee.Proved,
                Loaded(changed)?.Verify(a, TestContext.Current.CancellationToken).Guarantee
            )
        );
    }

    [Fact]
    public void ACertificateForAnotherMatrixIsRejected()
    {
        string json = Honest(Parse("1 0.01; -1 0.01; 0 -1"));
        Assert.Contains("for a 3 x 2 matrix", Verify(json, Parse(Rows)).Reason);
        Matrix thinner = Parse("1 0.009; -1 0.009; 0 -1");
        Assert.Contains("another matrix", Verify(json, thinner).Reason);

        JsonObject bare = JsonNode.Parse(json)!.AsObject();
        bare.Remove("fingerprint");
        Assert.False(Verify(bare.ToJsonString(), thinner).Accepted);
    }

    [Theory]
    [InlineData("", "not complete JSON")]
    [InlineData("[1]", "not a JSON object")]
    [InlineData("{\"version\": 1, \"lower\": 1", "damaged at line 1")]
    [InlineData("{\"version\": 5, \"lower\": {}}", "version 5")]
    [InlineData("{\"version\": 0, \"lower\": 1, \"upper\": 2}", "version 0")]
    [InlineData("{\"version\": 1, \"lower\": 1}", "missing")]
    [InlineData("{\"version\": 1, \"lower\": 1, \"upper\": 2, \"upper\": 1}", "repeated")]
    [InlineData("{\"version\": 1, \"lower\": 1, \"upper\": 2, \"norm\": \"3\"}", "norms")]
    [InlineData("{\"version\": 1, \"lower\": 1, \"upper\": 2, \"upperProof\": {}}", "no known kind")]
    public void DamageIsNamed(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => FromJson(json)).Message);

    [Fact]
    public void DeepOrOversizedTextIsRefused()
    {
        Assert.Throws<InvalidDataException>(() => FromJson("{\"x\":" + new string('[', 100_000)));
        Assert.Contains(
            "limit of 1 MiB",
            Assert
                .Throws<InvalidDataException>(() =>
                    CertificateJson.ReadAny(new MemoryStream(new byte[(1 << 20) + 1]), 1 << 20)
                )
                .Message
        );
    }

    private static void ResistsChanges(string json, Matrix a, double truth) =>
        ResistsChanges(json, new ConstraintSystem(a), truth, of => BruteForce.H0(a, of.Norm, of.ResidualNorm));

    /// <summary>With a claim just past the truth on either side, no single change makes the certificate pass.</summary>
    private static void ResistsChanges(
        string json,
        ConstraintSystem system,
        double truth,
        Func<Certificate, double?> truthOf
    )
    {
        Assert.Null(FromJson(json).Verify(system, TestContext.Current.CancellationToken).Reason);
        foreach ((string field, double claim) in new[] { ("upper", truth * (1 - 1e-9)), ("lower", truth * (1 + 1e-9)) })
        {
            JsonNode forged = JsonNode.Parse(json)!;
            forged["lower"] = 0;
            forged[field] = claim;
            foreach (string changed in Changes(forged))
            {
                Certificate? certificate = Loaded(changed);
                Verification? verdict = certificate?.Verify(system, TestContext.Current.CancellationToken);
                if (verdict is { Accepted: true } && truthOf(certificate!) is double own)
                    Assert.True(certificate!.Lower <= own && own <= certificate.Upper, changed);
            }
        }
    }

    private static Certificate? Loaded(string json)
    {
        try
        {
            return FromJson(json);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>
    /// The document with each value in turn removed, scaled, doubled up or replaced by something absurd.
    /// </summary>
    private static IEnumerable<string> Changes(JsonNode root, JsonNode? parent = null)
    {
        parent ??= root;
        int count =
            parent is JsonArray items ? items.Count
            : parent is JsonObject fields ? fields.Count
            : 0;
        for (int k = 0; k < count; k++)
        {
            JsonNode original = parent[k]?.DeepClone() ?? JsonValue.Create(0);
            List<JsonNode?> others = [.. Damage.Select(text => JsonNode.Parse(text))];
            if (original is JsonValue value && value.TryGetValue(out double number))
                others.AddRange(
                    new[] { -1, 0.5, 0.999, 1.001, 2, 1e6 }.Select(factor => JsonValue.Create(number * factor))
                );
            if (original is JsonArray { Count: > 0 } list)
                others.AddRange([
                    new JsonArray([.. list.Skip(1).Select(item => item?.DeepClone())]),
                    new JsonArray([.. list.Append(list[0]).Select(item => item?.DeepClone())]),
                ]);
            foreach (JsonNode? other in others)
            {
                parent[k] = other;
                yield return root.ToJsonString();
            }

            parent[k] = original;
            foreach (string deeper in Changes(root, original))
                yield return deeper;
        }
    }
}
