using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Fractions;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Programs;
using static Hoffman.Tests.Programs.ProgramTruth;

namespace Hoffman.Tests.Programs;

/// <summary>Whatever evidence the verifier is offered for a tiny LP, what it concludes is true.</summary>
public class EvidenceTests
{
    private static readonly string[] Damage =
    [
        "null",
        "0",
        "-1",
        "1",
        "2",
        "0.5",
        "-2147483648",
        "2147483647",
        "1e999",
        "-1e999",
        "5e-324",
        "true",
        "[]",
    ];

    private static readonly string[] DamagedText = ["", " ", "0", "1 0", "-1 1", "optimal", "infeasible", "distance"];

    [Fact]
    public void EveryBasisAndEverySetOfRows() => Assert.All(Enumerable.Range(0, 60), seed => AllEvidence(seed, 30));

    [Fact]
    public void ScalesBeyondTheEstimates() => Assert.All(Enumerable.Range(0, 30), k => AllEvidence(5 * k, 110));

    [Fact]
    public void DamagedCertificates() => Assert.All(Enumerable.Range(0, 80), seed => Damaged(seed, 25));

    internal static void AllEvidence(int seed, int mostExponent)
    {
        TinyProgram lp = TinyProgram.From(seed, mostExponent).Program;
        HoffmanOptions options = ProgramPropertyTests.OptionsOf(seed);
        var checker = new ProgramChecker(lp.System.ToStatement(), QuestionNames.Check, 0, Token);
        Fraction[][] a = Rationals.RowsOf(checker.A);
        HalfSpace[] rows = [.. a.Select((row, i) => new HalfSpace(row, Exact(checker.SideOf(i))))];
        foreach (
            int[] subset in Rationals.Subsets([.. Enumerable.Range(0, rows.Length)], 1, Math.Min(4, lp.Columns + 2))
        )
        {
            if (Concluded(() => checker.Infeasible([.. subset]).Certificate) is not null)
                IsIrreducible([.. subset.Select(i => rows[i])]);
        }

        Vertex[] vertices = [.. Vertices(checker.Stated)];
        foreach (Vertex vertex in vertices)
        {
            Fraction[] x = [.. lp.Costs.Select((_, j) => Exact(vertex.Point[j]))];
            Assert.Equal(rows.All(row => Rationals.Dot(row.A, x) <= row.B), vertex.IsFeasible);
        }

        Vertex[] optimal = [.. vertices.Where(vertex => Concluded(() => checker.Optimal(vertex)) is not null)];
        Assert.Equal(lp.Status(0) == ProgramStatus.Optimal, optimal.Length > 0);
        Fraction? value = optimal.Length > 0 ? lp.Value(0) : null;
        Assert.All(optimal, vertex =>
            Assert.Equal(value, Exact(checker.ObjectiveOf(vertex.Point.Dot(checker.Costs).Lower)))
        );
        if (optimal.Length > 0)
            AllEnds(lp, optimal[^1].Basis, options.Violation!.Value, options.ObjectiveGap!.Value);
    }

    internal static void Damaged(int seed, int count)
    {
        (TinyProgram lp, Fraction[] u) = TinyProgram.From(seed);
        HoffmanOptions options = ProgramPropertyTests.OptionsOf(seed);
        Matrix point = SmallSystem.Column(u);
        ProgramResult honest =
            seed % 4 < 2 || lp.Status(Meant(options.Violation!.Value)) == ProgramStatus.Infeasible
                ? ProgramAnalysis.Check(lp.System, point, options, null, Token)
                : ProgramAnalysis.Ranges(lp.System, null, options, null, Token);
        string json = Truth.ToJson(honest.Certificate!);
        var random = new Random(seed);
        for (int k = 0; k < count; k++)
        {
            if (Loaded(Changed(json, random)) is not { } forged)
                continue;
            if (new Certificate(forged).VerifyAt(lp.System, forged.Distance is null ? null : point, Token).Accepted)
                AllClaimsHold(lp, u, forged);
        }
    }

    /// <summary>
    /// Under the true cap and under one far below it, every end that is proved encloses the true one.
    /// </summary>
    private static void AllEnds(TinyProgram lp, ImmutableArray<int> basis, double violation, double gap)
    {
        var checker = new ProgramChecker(lp.System.ToStatement(), QuestionNames.Ranges, violation, Token);
        var optimum = new Vertex(checker.Stated, basis, Token);
        Ratio least = optimum.Point.Dot(checker.Costs).Lower;
        HalfSpace[] near = lp.Near(Meant(violation), Meant(gap)).Rows;
        foreach (string? cap in new[] { null, IntegerText.Write([least.Numerator, least.Denominator]) })
        {
            var ranges = new RangeChecker(checker, gap, optimum, null, null, _ => cap);
            Vertex[] vertices = [.. Vertices(ranges.Near).Where(vertex => vertex.IsFeasible)];
            for (int end = 0; end < 2 * lp.Columns; end++)
            {
                (int column, int side) = (end / 2, (2 * (end % 2)) - 1);
                ImmutableArray<Ratio> costs = ranges.Near.Forms.Coefficients(column, -side);
                ProvedEnd[] ends =
                [
                    .. vertices
                        .Select(vertex => ranges.Value(vertex, column, side))
                        .Where(each => each.Outer is not null),
                    .. vertices
                        .Select(vertex => Concluded(() => ranges.Extreme(vertex.Price(costs), column, side)))
                        .OfType<ProvedEnd>(),
                ];
                Fraction? exact = Projection.End(near, lp.Columns, column, side);
                Assert.Equal(exact is null, ends.Length == 0);
                Assert.All(ends, each => EndHolds(exact, ranges.Claim(each, column, side, 0)));
            }
        }
    }

    private static IEnumerable<Vertex> Vertices(ExactProgram program) =>
        Rationals
            .Subsets(
                [.. Enumerable.Range(-program.Columns, program.Columns + program.Rows)],
                program.Columns,
                program.Columns
            )
            .Select(basis => Concluded(() => new Vertex(program, [.. basis], Token)))
            .OfType<Vertex>();

    private static Fraction Exact(Ratio x) => new(x.Numerator, x.Denominator);

    private static T? Concluded<T>(Func<T> check)
        where T : class
    {
        try
        {
            return check();
        }
        catch (ProofException)
        {
            return null;
        }
    }

    private static ProgramCertificate? Loaded(string json)
    {
        try
        {
            return CertificateJson.ReadAny(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json))).OfProgram;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>One value is removed or replaced.</summary>
    private static string Changed(string json, Random random)
    {
        JsonNode root = JsonNode.Parse(json)!;
        JsonNode[] nodes = [.. Below(root)];
        JsonNode node = nodes[random.Next(nodes.Length)];
        if (random.Next(5) > 0)
        {
            bool isText = node.GetValueKind() == System.Text.Json.JsonValueKind.String && random.Next(4) > 0;
            node.ReplaceWith(
                isText
                    ? DamagedText[random.Next(DamagedText.Length)]
                    : JsonNode.Parse(Damage[random.Next(Damage.Length)])
            );
        }
        else if (node.Parent is JsonArray list)
        {
            list.Remove(node);
        }
        else
        {
            node.Parent!.AsObject().Remove(node.GetPropertyName());
        }

        return root.ToJsonString();

        static IEnumerable<JsonNode> Below(JsonNode parent) =>
            (parent as JsonArray ?? (parent as JsonObject)?.Select(field => field.Value) ?? [])
                .OfType<JsonNode>()
                .SelectMany(child => Below(child).Prepend(child));
    }
}
