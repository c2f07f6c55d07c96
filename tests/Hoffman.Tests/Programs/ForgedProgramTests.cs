using System.Text.Json.Nodes;
using Hoffman.Testing;
using Hoffman.Verifier.Programs;
using static Hoffman.Tests.Programs.ProgramTruth;

namespace Hoffman.Tests.Programs;

/// <summary>
/// Certificates written by hand from the specification. Each is accepted, and each forgery of it breaks one condition.
/// A forgery sets fields by their paths, and a field that is set to null is absent.
/// </summary>
public class ForgedProgramTests
{
    /// <summary>Rows 0 to 4: x + y ≤ 4, x ≤ 3, y ≤ 3, x ≥ 0 and y ≥ 0.</summary>
    private const string Pentagon = "1 1 4; 1 0 3; 0 1 3; -1 0 0; 0 -1 0";

    /// <summary>Rows 0, 1 and 2 sum to 0 ≤ −3. Rows 0, 3 and 4 cancel only with a negative weight.</summary>
    private const string Clash = "1 1 1; -1 0 -2; 0 -1 -2; 1 0 9; 0 1 -20; 1 1 0; 0 0 1";

    /// <summary>x ≥ 0, y ≥ 0 and y − x ≤ 1.</summary>
    private const string Wedge = "-1 0 0; 0 -1 0; -1 1 1";

    [Theory]
    [InlineData("lower=-6.999999999999999", "the optimal value")]
    [InlineData("upper=-7.000000000000001", "the optimal value")]
    [InlineData("status=\"unbounded\"", "proves that the LP is optimal")]
    [InlineData("status=null", "proves that the LP is optimal")]
    [InlineData("status=\"infeasible\"", "a conflict is missing")]
    [InlineData("basis=[0,2] lower=-5 upper=-5", "not optimal")]
    [InlineData("basis=[1,-2] lower=-6 upper=-6", "not optimal")]
    [InlineData("basis=[1,2] lower=-9 upper=-9", "not feasible")]
    [InlineData("basis=[1,3]", "singular")]
    [InlineData("basis=[0,0]", "singular")]
    [InlineData("basis=[0]", "one member for each")]
    [InlineData("basis=null", "one member for each")]
    [InlineData("basis=[0,5]", "not there")]
    [InlineData("basis=[0,-3]", "not there")]
    [InlineData("violation=0.5", "the optimal value")]
    [InlineData("violation=-0.5 lower=null upper=null", "negative or not finite")]
    [InlineData("violation=1e999", "negative or not finite")]
    [InlineData("rows=6", "6 x 2")]
    [InlineData("fingerprint=\"0\"", "other rows")]
    [InlineData("question=\"ranges\"", "misplaced")]
    [InlineData("question=\"distance\"", "another objective")]
    public void Optimal(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Pentagon, "-2 -1"),
            """{"question": "check", "status": "optimal", "lower": -7, "upper": -7, "basis": [0, 1]}""",
            forgery,
            reason
        );

    [Theory]
    [InlineData("lower=7 upper=7", "the optimal value")]
    [InlineData("lower=3 upper=3", "the optimal value")]
    [InlineData("basis=[3,4] lower=10 upper=10", "not optimal")]
    public void MaximumWithAConstant(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Pentagon, "2 1") with
            {
                IsMaximized = true,
                Constant = 10,
            },
            """{"question": "check", "status": "optimal", "lower": 17, "upper": 17, "basis": [0, 1]}""",
            forgery,
            reason
        );

    /// <summary>Rows 0 and 1 make an equation, so either serves. Row 2 only looks as if it did.</summary>
    [Theory]
    [InlineData("basis=[2,0] lower=1 upper=1", "not optimal")]
    [InlineData("violation=1e-30 lower=0", "not optimal")]
    public void AMultiplierOfEitherSign(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse("1 1 1; -2 -2 -2; 0 1 0; 0 -1 1e-30", "1 2"),
            """{"question": "check", "status": "optimal", "lower": 0.5, "upper": 1, "basis": [0, 3]}""",
            forgery,
            reason
        );

    [Theory]
    [InlineData("conflict=[0,1]", "do not cancel")]
    [InlineData("conflict=[0]", "do not cancel")]
    [InlineData("conflict=[6]", "have a solution")]
    [InlineData("conflict=[1,3]", "have a solution")]
    [InlineData("conflict=[0,5]", "not all positive")]
    [InlineData("conflict=[0,3,4]", "not all positive")]
    [InlineData("conflict=[0,1,2,5]", "not all positive")]
    [InlineData("conflict=[0,2,4]", "not all positive")]
    [InlineData("conflict=[]", "no rows")]
    [InlineData("conflict=[1,0,2]", "ascending")]
    [InlineData("conflict=[0,1,7]", "ascending")]
    [InlineData("violation=1.5", "have a solution")]
    [InlineData("lower=0", "the optimal value")]
    [InlineData("leastViolation.lower=22.000000000000004", "may be 22")]
    [InlineData("leastViolation.lower=null", "may be 22")]
    [InlineData("leastViolation.conflict=[0,1,2]", "may be 1.5")]
    [InlineData("leastViolation.upper=21.999999999999996", "not feasible")]
    [InlineData("leastViolation.upper=-1", "not positive")]
    [InlineData("leastViolation.upper=1e999", "not positive")]
    [InlineData("leastViolation.basis=null", "one member for each")]
    public void Infeasible(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Clash, "1 0") with
            {
                Hard = [2],
            },
            """
            {"question": "check", "status": "infeasible", "conflict": [0, 1, 2], "violation": 1.25,
             "leastViolation": {"conflict": [2, 4], "lower": 22, "upper": 22, "basis": [1, 2]}}
            """,
            forgery,
            reason
        );

    /// <summary>The limits on x cross by less than any double shows, and each is tight in some basis.</summary>
    [Theory]
    [InlineData("status=\"optimal\" basis=[0,-2]")]
    [InlineData("status=\"optimal\" basis=[1,-2]")]
    public void CrossedLimits(string forgery) =>
        Rejects(
            TinyProgram.Parse("3 0 1; -1 0 -0.33333333333333333333333334", "0 0"),
            """{"question": "check", "status": "infeasible", "conflict": [0, 1]}""",
            forgery,
            "not feasible"
        );

    [Theory]
    [InlineData("ray.moves=\"1~2\"", "leaves the rows")]
    [InlineData("ray.moves=\"1~-1\"", "leaves the rows")]
    [InlineData("ray.moves=\"100000000000000000000~100000000000000000001\"", "leaves the rows")]
    [InlineData("ray.moves=\"2~1\"", "does not improve")]
    [InlineData("ray.moves=\"0~0\"", "does not improve")]
    [InlineData("ray.moves=\"1\"", "not 2 integers")]
    [InlineData("ray.columns=[1,0]", "ascending")]
    [InlineData("ray=null", "not optimal")]
    [InlineData("basis=[1,2]", "not feasible")]
    [InlineData("status=\"optimal\"", "proves that the LP is unbounded")]
    [InlineData("upper=0", "the optimal value")]
    public void Unbounded(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Wedge, "1 -2"),
            """
            {"question": "check", "status": "unbounded", "basis": [0, 1], "ray": {"columns": [0, 1], "moves": "1 1"}}
            """,
            forgery,
            reason
        );

    /// <summary>The optimal solutions are the edge from (1, 3) to (3, 1), and the point is (1, 1).</summary>
    [Theory]
    [InlineData("distance.lower=1.0000000000000002", "the distance is proved")]
    [InlineData("distance.upper=0.9999999999999999", "the distance is proved")]
    [InlineData("distance.norm=\"2\"", "the distance is proved")]
    [InlineData("distance.norm=\"1\"", "the distance is proved")]
    [InlineData("distance.weights=[1]", "the distance is proved")]
    [InlineData("distance.rows=[1] distance.lower=2", "negative weight")]
    [InlineData("distance.weights=[-1e999]", "finite numbers")]
    [InlineData("distance.weights=[]", "finite numbers")]
    [InlineData("distance.exactWeights=\"-1\"", "0 finite numbers")]
    [InlineData("distance.exactWeights=\"-1~1\" distance.weights=[]", "not 1 integers")]
    [InlineData("distance.exactWeights=\"-7\" distance.weights=[] distance.lower=1.001", "is proved in")]
    [InlineData("distance.exactWeights=\"-1\" distance.weights=[] distance.rows=[1]", "negative weight")]
    [InlineData("distance.rows=[5]", "ascending")]
    [InlineData("distance.radius=0 distance.basis=[5,7] distance.upper=0", "not feasible")]
    [InlineData("distance.radius=-1", "negative or not finite")]
    [InlineData("distance.offsets=[0]", "finite numbers")]
    [InlineData("distance.offsets=[2,0] distance.radius=0", "the distance is proved")]
    [InlineData("distance=null", "says nothing of a point")]
    [InlineData("status=\"infeasible\"", "only an optimum")]
    public void DistanceToTheOptimalFace(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Pentagon, "-1 -1"),
            """
            {"question": "check", "status": "optimal", "basis": [0, 1], "distance": {"norm": "inf",
             "rows": [0], "weights": [-1], "lower": 0.999, "basis": [0, 5], "radius": 1, "upper": 1.001}}
            """,
            forgery,
            reason,
            Truth.Parse("1; 1")
        );

    [Theory]
    [InlineData("lower=2.001", "the distance is proved")]
    [InlineData("upper=1.999", "the distance is proved")]
    [InlineData("violation=0.5", "the distance is proved")]
    [InlineData("status=\"optimal\"", "no distance alone")]
    [InlineData("distance.rows=[3] distance.weights=[-1]", "negative weight")]
    public void DistanceToASystem(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Pentagon, "-1 -1"),
            """
            {"question": "distance", "lower": 1.999, "upper": 2.001, "distance":
             {"norm": "1", "rows": [0], "weights": [1], "lower": 1.999, "basis": [0, 1], "radius": 2, "upper": 2.001}}
            """,
            forgery,
            reason,
            Truth.Parse("3; 3")
        );

    /// <summary>
    /// The true cap is −2x − y ≤ −3.5, under which x is at least 0.25. The bases use the cap −4, where the least x is
    /// 0.5 at the vertex of rows 2 and 5.
    /// </summary>
    [Theory]
    [InlineData("ranges.variables.0.min.lower=0.25000000000000006", "an end of variable 1")]
    [InlineData("ranges.variables.0.min.upper=0.49999999999999994", "an end of variable 1")]
    [InlineData("ranges.variables.0.max.lower=3.0000000000000004", "an end of variable 1")]
    [InlineData("ranges.variables.0.max.upper=2.9999999999999996", "an end of variable 1")]
    [InlineData("ranges.objectiveGap=0.75", "an end of variable 1")]
    [InlineData("ranges.objectiveGap=0.4", "the cap is above")]
    [InlineData("ranges.objectiveGap=-0.5", "negative or not finite")]
    [InlineData("ranges.cap=\"-3~1\"", "the cap is above")]
    [InlineData("ranges.cap=\"4~0\"", "not positive")]
    [InlineData("ranges.variables.0.min={\"source\":0,\"lower\":3}", "not optimal")]
    [InlineData("ranges.variables.0.min.source=2", "no vertex or ray")]
    [InlineData("ranges.variables.0.min.source=-1", "no vertex or ray")]
    [InlineData("ranges.variables.0.column=2", "not there")]
    [InlineData("ranges.variables=[null]", "has a gap")]
    [InlineData("ranges.near.vertices=[null,null]", "has a gap")]
    [InlineData("ranges.near.vertices.0.members=[0,2]", "not feasible")]
    [InlineData("ranges.near.vertices.0.from=1", "an earlier one")]
    [InlineData("ranges.near.vertices.1.members=[0]", "one member for each")]
    [InlineData("ranges.variables.0.spread.isUnique=false", "not as claimed")]
    [InlineData("ranges.optimal.vertices.0.members=[1,2]", "not feasible")]
    [InlineData("basis=[0,2]", "not optimal")]
    [InlineData("conflict=[1,3]", "have a solution")]
    [InlineData("upper=-8", "the optimal value")]
    [InlineData("leastViolation={\"conflict\":[0]}", "no distance or least violation")]
    public void RangesUnderARoundedCap(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Pentagon, "-2 -1"),
            """
            {"question": "ranges", "status": "optimal", "basis": [0, 1], "ranges": {"objectiveGap": 0.5, "cap": "-4 1",
             "near": {"vertices": [{"from": -1, "members": []}, {"from": 0, "members": [0, 1, 2, 5]}], "rays": []},
             "optimal": {"vertices": [{"from": -1, "members": []}], "rays": []},
             "variables": [{"column": 0, "min": {"source": 1, "lower": 0.25, "upper": 0.5},
               "max": {"source": 0, "lower": 3, "upper": 3}, "spread": {"isUnique": true, "low": 0, "high": 0}}]}}
            """,
            forgery,
            reason
        );

    /// <summary>The objective is x, so the cap is a limit on x alone. Its true value is 0.5.</summary>
    [Theory]
    [InlineData("ranges.variables.0.max.upper=0.25", "an end of variable 1")]
    [InlineData("ranges.variables.0.spread={\"isUnique\":true,\"low\":0,\"high\":1}", "not there")]
    [InlineData("ranges.variables.1.spread={\"isUnique\":true,\"low\":0,\"high\":0}", "not optimal")]
    [InlineData("ranges.variables.1.spread.isUnique=true", "not as claimed")]
    public void RangesWhereTheCapIsABound(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Pentagon, "1 0"),
            """
            {"question": "ranges", "status": "optimal", "basis": [3, 4], "ranges": {"objectiveGap": 0.5, "cap": "1 4",
             "near": {"rays": [], "vertices":
               [{"from": -1, "members": []}, {"from": 0, "members": [3, 5]}, {"from": 0, "members": [2, 4]}]},
             "variables": [
               {"column": 0, "min": {"source": 0}, "max": {"source": 1, "lower": 0.25, "upper": 0.5}},
               {"column": 1, "min": {"source": 0}, "max": {"source": 2},
                "spread": {"isUnique": false, "low": 0, "high": 2}}]}}
            """,
            forgery,
            reason
        );

    [Theory]
    [InlineData("ranges.variables.0.min={\"source\":-1}", "that way")]
    [InlineData("ranges.variables.0.column=1", "that way")]
    [InlineData("ranges.variables.0.max.upper=1e300", "an end of variable 1")]
    [InlineData("ranges.near.rays.0.moves=\"1~2\"", "leaves the rows")]
    [InlineData("ranges.variables.0.spread={\"isUnique\":false,\"low\":0,\"high\":-1}", "no optimal solutions")]
    [InlineData("ray.moves=\"1~0\"", "does not improve")]
    public void RangesOfAnUnboundedProgram(string forgery, string reason) =>
        Rejects(
            TinyProgram.Parse(Wedge, "0 -1"),
            """
            {"question": "ranges", "status": "unbounded", "basis": [0, 1], "ray": {"columns": [0, 1], "moves": "1 1"},
             "ranges": {"objectiveGap": 0, "variables": [{"column": 0, "min": {"source": 0}, "max": {"source": -1}}],
              "near": {"vertices": [{"from": -1, "members": []}], "rays": [{"columns": [0, 1], "moves": "1 0"}]}}}
            """,
            forgery,
            reason
        );

    /// <summary>In a forgery, spaces lie between the fields and ~ stands for one within a value.</summary>
    private static void Rejects(TinyProgram lp, string honest, string forgery, string reason, Matrix? point = null)
    {
        JsonNode json = JsonNode.Parse(honest)!;
        ProgramCertificate blank = new ProgramChecker(
            lp.System.ToStatement(),
            (string)json["question"]!,
            0,
            Token
        ).Blank;
        json["version"] = blank.Version;
        json["fingerprint"] = blank.Fingerprint;
        json["rows"] = lp.Rows.Length;
        json["columns"] = lp.Columns;
        Assert.Null(Reason());
        foreach (string[] change in forgery.Split(' ').Select(field => field.Replace('~', ' ').Split('=')))
        {
            string[] path = change[0].Split('.');
            JsonNode parent = path[..^1]
                .Aggregate(json, (node, key) => node is JsonArray ? node[key[0] - '0']! : node[key]!);
            parent[path[^1]] = JsonNode.Parse(change[1]);
        }

        Assert.Contains(reason, Reason());

        string? Reason() => Truth.FromJson(json.ToJsonString()).VerifyAt(lp.System, point, Token).Reason;
    }
}
