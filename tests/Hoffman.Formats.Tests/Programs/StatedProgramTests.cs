using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests.Programs;

public class StatedProgramTests
{
    private const string Lp =
        "Maximize\n 5 x + 0.1 y + 7\nSubject To\n sum: x + y = 4\n band: -1 <= x - y <= 2\n"
        + "Bounds\n -3 <= y <= 8\nEnd";

    private const string Mps =
        "NAME\nOBJSENSE\n MAX\nROWS\n N gain\n E sum\n G band\nCOLUMNS\n x gain 5 sum 1\n x band 1\n"
        + " y gain 0.1 sum 1\n y band -1\nRHS\n r gain -7 sum 4\n r band -1\nRANGES\n r band 3\n"
        + "BOUNDS\n LO b y -3\n UP b y 8\nENDATA\n";

    private static readonly ReadOptions Feasible = new() { System = LinearSystem.Polyhedron };

    [Theory]
    [InlineData(Lp)]
    [InlineData(Mps)]
    public void AReaderReturnsTheProgramAsStated(string text)
    {
        MatrixFile file = MatrixFile.Parse(text, Feasible);
        LinearProgram program = file.Program!;
        Assert.Empty(file.Warnings);
        Assert.Equal((true, true, 7.0), (program.HasObjective, program.IsMaximized, program.Constant));
        Assert.Equal("5; 1/10", Exact(program.Costs));
        Assert.Equal("1 1; 1 -1", Exact(program.Coefficients));
        Assert.Equal(["4 <= sum <= 4", "-1 <= band <= 2"], program.Rows.Select(row => row.ToString()));
        Assert.Equal(["0 <= x <= Infinity", "-3 <= y <= 8"], program.Variables.Select(x => x.ToString()));

        ConstraintSystem system = program.ToSystem();
        Assert.Equal(Exact(file.Matrix), Exact(system.Matrix));
        Assert.Equal("4; -4; 1; 2; 3; 8; 0", Exact(system.RightHandSide));
        Assert.Equal(file.RowNames, system.RowNames);
        Assert.Equal([0, 1], system.Equations);
        Assert.Equal([4, 5, 6], system.Bounds);
    }

    [Theory]
    [InlineData("Minimize\n x1\nSubject To\n x1 <= 5\nBounds\n 2 <= x1 <= 1\nEnd")]
    [InlineData("""{"c": [1], "A_ub": [[1]], "b_ub": [5], "lb": [2], "ub": [1]}""")]
    public void LimitsThatCrossAreTwoRowsThatConflict(string text)
    {
        MatrixFile file = MatrixFile.Parse(text, Feasible);
        Warned("lower limit of 'x1' is above its upper limit", file);
        ConstraintSystem system = file.Program!.ToSystem();
        Assert.Equal(("1; -1; 1", "5; -2; 1"), (Exact(system.Matrix), Exact(system.RightHandSide)));
        Assert.Throws<MatrixFileException>(file.ToSystem);
    }

    [Fact]
    public void OnlyAWholeSystemIsAProgram()
    {
        Assert.Null(MatrixFile.Parse("1 2\n3 4").Program);
        Assert.Null(MatrixFile.Parse("""{"A_ub": [[1, 2]]}""", Feasible).Program);
        LinearProgram polyhedron = MatrixFile.Parse(SystemBuilderTests.Polyhedron, Feasible).Program!;
        Assert.False(polyhedron.HasObjective);
        Assert.Throws<InvalidOperationException>(polyhedron.ToOptimalSet);
    }
}
