using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

/// <summary>What `check` makes of a solver's file.</summary>
public sealed class CheckPointTests : IDisposable
{
    /// <summary>The maximum is 13, from (0, 1.5) to (1.5, 0), where the row's dual is 1.</summary>
    private const string Edge = "Maximize\n 2 x + 2 y + 10\nSubject To\n sum: 2 x + 2 y <= 3\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ThePointIsMeasuredInXAlone()
    {
        JsonElement point = Check(Edge, Solution("Optimal", "22", 3, 3) + Duals(1000)).GetProperty("point");
        Assert.Equal((22, 9), (point.Number("objective"), point.Number("objectiveError")));
        Assert.Equal((9, 1, "sum"), (point.Number("residual"), point.Number("worstRow"), point.Text("worstRowName")));
        JsonElement distance = point.GetProperty("distance");
        Assert.InRange(2.25 * Math.Sqrt(2), distance.Number("lower"), distance.Number("upper") + 1e-15);
        Assert.InRange(distance.Number("upper") / distance.Number("lower"), 1, 1.01);
    }

    [Theory]
    [InlineData(1, 0, 13)]
    [InlineData(2, 2, 16)]
    [InlineData(-1, 4, 10)]
    public void DualsHaveAResidualOfTheirOwn(int dual, double residual, double objective)
    {
        JsonElement json = Check(Edge, Solution("Optimal", "13", 1, 0.5) + Duals(dual));
        JsonElement duals = json.GetProperty("point").GetProperty("duals");
        Assert.Equal((residual, objective), (duals.Number("residual"), duals.Number("objective")));
    }

    [Theory]
    [InlineData("13", "True")]
    [InlineData("13.000001", "True")]
    [InlineData("3", "True")]
    [InlineData("-3", "True")]
    [InlineData("13.0001", "False")]
    public void AnObjectiveIsJudgedInAnyConvention(string objective, string isRight) =>
        Assert.Equal(("True", isRight), Judged(Check(Edge, Solution("Optimal", objective, 1, 0.5))));

    [Theory]
    [InlineData("Infeasible", "", "False")]
    [InlineData("Unbounded", "", "False")]
    [InlineData("Time limit reached", "", "")]
    [InlineData("Infeasible", " x >= 2\n", "True")]
    [InlineData("Primal infeasible or unbounded", " x >= 2\n", "True")]
    [InlineData("Infeasible", " 2 x = 1\nGeneral\n x\n", "")]
    [InlineData("Infeasible", " x >= 2\nGeneral\n x\n", "True")]
    public void AStatusWithoutAPointIsJudged(string status, string more, string isRight)
    {
        JsonElement json = Check(Edge + more, $"Model status\n{status}\n\n# Primal solution values\nNone\n");
        Assert.Equal((isRight, ""), Judged(json));
        Assert.False(json.TryGetProperty("point", out _));
    }

    [Theory]
    [InlineData("12", 1, 0, "", "")]
    [InlineData("14", 1, 1, "", "False")]
    [InlineData("12", 0.5, 0.5, "True", "False")]
    public void AnIntegralPointMayBeTheMipsOptimum(string objective, double x, double y, string status, string value) =>
        Assert.Equal((status, value), Judged(Check(Edge + "General\n x y\n", Solution("Optimal", objective, x, y))));

    [Fact]
    public void TheTextSaysThatTheSolverIsWrong()
    {
        string model = _scratch.Write("edge.lp", Edge + " x >= 2\nEnd\n");
        Outcome outcome = Tool.Feed(Solution("Optimal", "14", 2, 0), "check", model, "--point", "-").Exits(0);
        Assert.StartsWith("The LP is infeasible, but the solver says 'Optimal'", outcome.Lines[0]);
        Assert.StartsWith("The solver's status 'Optimal' is wrong.", outcome.Lines[1]);
        Tool.Feed("1 2 3", "check", model, "--point", "-").Refuses("3 numbers");
    }

    private static string Solution(string status, string objective, double x, double y) =>
        FormattableString.Invariant(
            $"Model status\n{status}\n# Primal solution values\nObjective {objective}\n# Columns 2\nx {x}\ny {y}\n"
        );

    private static string Duals(int dual) => $"# Dual solution values\n# Columns 2\nx 0\ny 0\n# Rows 1\nsum {dual}\n";

    private static (string Status, string Objective) Judged(JsonElement json)
    {
        JsonElement solver = json.GetProperty("solver");
        return (solver.GetProperty("statusIsRight").ToString(), solver.GetProperty("objectiveIsRight").ToString());
    }

    private JsonElement Check(string lp, string solution) =>
        Tool.Feed(solution, "check", _scratch.Write("edge.lp", lp + "End\n"), "--point", "-", "--json").Exits(0).Json;
}
