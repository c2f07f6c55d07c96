using System.Text.Json;
using System.Text.Json.Nodes;
using Fractions;
using Hoffman.Testing;
using Hoffman.Tests.Upper;
using Hoffman.Verifier;
using Hoffman.Verifier.Tight;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Verifier;

public class TightProofTests
{
    /// <summary>A square in B, and a sliver in N that leans on it, with a row that the others imply.</summary>
    private const string Rows =
        "1 0.5 0 0; -1 0.3 0 0; 0.1 -1 0 0; 0.2 0.7 0 0; 0.3 0 -1 0; 0 0.2 1 -0.01; 0 0 0 -1; 0 0 -1 -1";

    [Theory]
    [InlineData(Norm.Two)]
    [InlineData(Norm.Infinity)]
    public void NoChangeOfOneFieldGivesAFalseBoundOrACrash(Norm norm)
    {
        Matrix a = Parse(Rows);
        Fraction truth = SquaredH0(a, norm);
        TightProof honest = Assert.IsType<TightProof>(TighteningTests.Tightened(a, norm).Bracket.BestUpper?.Proof);
        Assert.True(
            honest is { Demands.Length: > 0, Cover.Conflicts.Length: > 0 }
                && (norm == Norm.Two ? honest.Ellipsoids.Length : honest.Ranges.Length) > 0
        );
        JsonNode root = JsonSerializer.SerializeToNode<UpperProof>(honest, CertificateSerializer.Default.UpperProof)!;
        int rejected = 0;
        foreach (JsonNode node in Sample(root).ToArray())
        {
            foreach (JsonNode? change in Changes(node))
            {
                Action undo = Put(node, change);
                try
                {
                    UpperProof changed = root.Deserialize(CertificateSerializer.Default.UpperProof)!;
                    Encloses(truth, 0, TighteningTests.CheckerFor(a, norm).Check(changed).Value);
                }
                catch (Exception failure) when (failure is ProofException or JsonException)
                {
                    rejected++;
                }

                undo();
            }
        }

        Assert.True(rejected > 100);
    }

    [Theory]
    [InlineData(Norm.Infinity, 5)]
    [InlineData(Norm.Two, 4)]
    [InlineData(Norm.One, 4)]
    public void BlocksThatShareTheirResidualCountByTheLargest(Norm residualNorm, double radius) =>
        Assert.Equal(radius, TightProof.Radius(Handmade.On("1", Norm.Two, residualNorm), [3, 4]), 1e-9);

    [Fact]
    public void SupportsBoundARadiusOnlyWhereTheyHold()
    {
        var supports = new BlockRadius(0, Handmade.Euclidean.Blocks[0]);
        Assert.InRange(Radius(supports, Norm.Two), 100, 101);
        Handmade.Rejects("max-norm", () => Radius(supports, Norm.Infinity));
        Handmade.Rejects("no block", () => Radius(supports with { Block = 1 }, Norm.Two));

        // Empty supports leave everything over, and the error term must make up for them.
        EuclideanBlock empty = supports.Supports with { Own = [new([], []), new([], [])], Scales = [1, 1], Sigma = 1 };
        Assert.True(Radius(new BlockRadius(0, empty), Norm.Two) >= 100);

        static double Radius(BlockRadius supports, Norm residualNorm) =>
            Handmade
                .CheckerOf(Handmade.ProblemOf(Handmade.SegmentAndRow, Norm.Two, residualNorm))
                .Check(Handmade.Balanced)
                .Radius(supports);
    }

    [Fact]
    public void TheCertificateInTheManualVerifies()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "certificate-tight.md"));
        Verification verdict = FromJson(page.Split("```json")[1].Split("```")[0])
            .Verify(Parse("-1 0; 1 -0.01; 0 -1"), cancellationToken: TestContext.Current.CancellationToken);
        Assert.True(verdict.Accepted, verdict.Reason);
    }

    /// <summary>
    /// Every field, and the first and the last item of every list, outside the split, which has tests of its own.
    /// </summary>
    private static IEnumerable<JsonNode> Sample(JsonNode node) =>
        (
            node switch
            {
                JsonObject fields => fields
                    .Where(field => field.Key is not ("kind" or "split"))
                    .Select(field => field.Value!),
                JsonArray items => items.Where((_, k) => k == 0 || k == items.Count - 1).Select(item => item!),
                _ => [],
            }
        ).SelectMany(child => Sample(child).Append(child));

    private static JsonNode?[] Changes(JsonNode node) =>
        node switch
        {
            JsonArray items =>
            [
                null,
                new JsonArray(),
                new JsonArray([.. items.Skip(1).Select(item => item!.DeepClone())]),
                new JsonArray([.. items.Concat(items).Select(item => item!.DeepClone())]),
            ],
            JsonValue value when value.GetValue<double>() is var x =>
            [
                null,
                0,
                -1,
                int.MaxValue,
                1e300,
                1e-300,
                x + 1,
                -x,
                0.9 * x,
                2 * x,
            ],
            _ => [null, new JsonObject()],
        };

    private static Action Put(JsonNode node, JsonNode? change)
    {
        JsonNode parent = node.Parent!;
        (int index, string? name) = parent is JsonArray ? (node.GetElementIndex(), null) : (0, node.GetPropertyName());
        Set(change);
        return () => Set(node);

        void Set(JsonNode? value) => _ = name is null ? parent[index] = value : parent[name] = value;
    }
}
