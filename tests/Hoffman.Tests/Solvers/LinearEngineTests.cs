using System.Globalization;
using System.Text.Json;
using Hoffman.Formats;
using Hoffman.Numerics;
using Hoffman.Programs;
using Hoffman.Solvers.Linear;
using Hoffman.Testing;
using Hoffman.Verifier.Programs;

namespace Hoffman.Tests.Solvers;

/// <summary>LPs that are too large for brute force, with answers that were planted or that SoPlex found.</summary>
public class LinearEngineTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(30, 40, 0)]
    [InlineData(60, 25, 30)]
    [InlineData(300, 400, 12)]
    public void APlantedOptimumIsFoundFromAnyStart(int m, int n, int spread) =>
        Assert.All(Enumerable.Range(0, 3000 / n / 4 + 2), seed =>
        {
            var planted = new PlantedProgram(seed, m, n, spread);
            ConstraintSystem system = planted.Program.ToSystem();
            var far = Matrix.FromColumn([.. planted.Point.Reverse()]);
            var options = new HoffmanOptions { Norm = Norm.Infinity };
            foreach (Matrix? start in (Matrix?[])[null, Matrix.FromColumn(planted.Point), far])
            {
                CheckResult result = ProgramAnalysis.Check(system, start, options, cancellationToken: Token);
                Assert.Equal((planted.Value, planted.Value), (result.Lower, result.Upper));
                Assert.True(start is null || result.Point!.Distance!.Upper == 0 == (start != far));
            }
        });

    /// <summary>No exact step follows here, so presolve and both methods must be right by themselves.</summary>
    [Fact]
    public void DoublesAloneReachThePlantedValue() => Assert.All(Enumerable.Range(0, 20), seed =>
        {
            var planted = new PlantedProgram(seed, 80, 100, 10);
            var lp = new ProgramChecker(planted.Program.ToSystem().ToStatement(), QuestionNames.Check, 0, Token);
            BoundedSimplex simplex = new ExactSimplex(lp.Program.Forms, Token).Simplex;
            for (int form = 0; form < simplex.Program.Count; form++)
                simplex.Program.Set(form, Limit(form, -1), Limit(form, 1), planted.Costs.ElementAtOrDefault(form));
            Assert.Equal(SimplexOutcome.Optimal, simplex.Solve());
            Assert.Equal(planted.Value, planted.Costs.Select((cost, j) => cost * simplex.ValueOf(j)).Sum(), 1e-6);

            double Limit(int form, int side) =>
                lp.Program.Tightest(form, side) is >= 0 and int row
                    ? lp.Program[row].Value.Nearest
                    : side * double.PositiveInfinity;
        });

    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-12)]
    public void ACutBelowTheOptimumIsInEveryConflict(double depth) => Assert.All(Enumerable.Range(0, 8), seed =>
        {
            var planted = new PlantedProgram(seed, 50, 60, 8);
            ConstraintSystem whole = planted.Program.ToSystem();
            Matrix rows = whole.Matrix.Above(Matrix.FromRows([planted.Costs]));
            Matrix sides = whole.RightHandSide.Above(Matrix.FromColumn([planted.Value - depth]));
            CheckResult result = ProgramAnalysis.Check(new(rows, sides), cancellationToken: Token);
            Assert.Equal(whole.Matrix.Rows, result.Conflict!.Rows[^1]);
            Assert.InRange(result.LeastViolation!.Value.Upper, double.Epsilon, 1.01 * depth);
        });

    [Fact]
    public void ExactPivotsSolveAnLpFromTheStart() => Assert.All(Enumerable.Range(0, 20), seed =>
        {
            var planted = new PlantedProgram(seed, 8, 7, 3);
            var lp = new ProgramChecker(planted.Program.ToSystem().ToStatement(), QuestionNames.Check, 0, Token);
            var origin = new Vertex(lp.Program, [.. Enumerable.Range(0, 7).Select(j => ~j)], Token);
            Multipliers optimum = ExactPivots.Finish(origin, lp.Costs, Token).Solution.Optimum!;
            Assert.Equal(planted.Value, lp.Optimal(optimum.Vertex).Lower);
        });

    [Fact]
    public void AStrictSolutionHasSlackOrAMultiplierOnEachRow() => Assert.All(Enumerable.Range(0, 20), seed =>
        {
            ConstraintSystem system = new PlantedProgram(seed, 25, 30, 5).Program.ToSystem();
            var lp = new ProgramChecker(system.ToStatement(), QuestionNames.Check, 0, Token);
            var solver = new ExactSimplex(lp.Program.Forms, Token);
            var strict = StrictSolution.From(
                solver.Solve(lp.Program, lp.Costs).Optimum!,
                solver.Simplex.Program,
                Token
            );
            Ratio[] gradient = [.. lp.Costs];
            for (int i = 0; i < system.Matrix.Rows; i++)
            {
                Ratio slack = Ratio.From(system.RightHandSide[i, 0]);
                for (int j = 0; j < gradient.Length; j++)
                {
                    slack -= Ratio.From(system.Matrix[i, j]) * strict.X[j];
                    gradient[j] += Ratio.From(system.Matrix[i, j]) * strict.Y[i];
                }

                Assert.True((slack.Sign, strict.Y[i].Sign) is (1, 0) or (0, 1));
            }

            Assert.All(gradient, entry => Assert.True(entry.IsZero));
        });

    [Fact]
    public void TheOptimalSetOfAnUnboundedLpNamesAShortRay()
    {
        LinearProgram program = LinearProgram
            .Maximize([1, 1, 0, 0])
            .WithVariables([0, 0, 0, 0], [9, double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity])
            .AddRows(
                Matrix.FromRows([
                    [1, 1, -2, 0],
                ]),
                [double.NegativeInfinity],
                [4]
            );
        var empty = Assert.Throws<EmptyPolyhedronException>(() =>
            HoffmanConstant.Local(program.ToOptimalSet(), cancellationToken: Token)
        );
        Assert.Equal([new(1, 1), new(2, 0.5)], empty.Ray);
    }

    [Theory]
    [InlineData("netlib/bandm")]
    [InlineData("netlib/etamacro")]
    [InlineData("netlib/perold")]
    [InlineData("models/arki001")]
    [InlineData("models/iJO1366")]
    [InlineData("infeasible/cplex1")]
    [InlineData("infeasible/cplex2")]
    [InlineData("infeasible/ecoli-loop")]
    public void PublicLpsHaveSoPlexsAnswers(string name)
    {
        string key = name + ".mps.gz";
        LinearProgram program = MatrixFile.Read(Repository.Corpus(key), cancellationToken: Token).Program!;
        using var known = JsonDocument.Parse(File.ReadAllText(Repository.Corpus("lps.json")));
        JsonElement truth = known.RootElement.GetProperty(key);
        CheckResult result = ProgramAnalysis.Check(program.ToSystem(), cancellationToken: Token);
        Assert.Equal(truth.GetProperty("status").GetString(), result.Status.ToString(), ignoreCase: true);
        if (truth.TryGetProperty("value", out JsonElement value))
            Assert.InRange(double.Parse(value.GetString()!, CultureInfo.InvariantCulture), result.Lower, result.Upper);
        if (truth.TryGetProperty("conflict", out JsonElement rows))
            Assert.InRange(result.Conflict!.Rows.Count, 1, 1.2 * rows.GetInt32());
    }
}
