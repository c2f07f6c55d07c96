namespace Hoffman.Cli.Tests.Commands;

/// <summary>What a newcomer types first, and the advice that it gets.</summary>
public sealed class MistakeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Model => _scratch.Write("model.lp", "Maximize\n x + y\nSubject To\n sum: x + y <= 2\nEnd\n");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("local", "--time_limit", "Did you mean --time-limit?")]
    [InlineData("check", "--time-limit", "Did you mean --deadline?")]
    [InlineData("check", "--solution", "Did you mean --point?")]
    [InlineData("ranges", "--gap", "Did you mean --objective-gap?")]
    [InlineData("ranges", "--colour", "has no option '--colour'.\n")]
    public void AnUnknownOptionGetsTheNearestOne(string command, string option, string advice) =>
        Tool.Run(command, Model, option, "5").Refuses(advice);

    [Fact]
    public void ASecondFileIsSentToItsOption() =>
        Tool.Run("local", Model, "b.csv").Refuses("one argument too many for local. A vector's file goes after --rhs");

    [Theory]
    [InlineData("Optimal - objective value 2\n 0 x 2 0\n 1 y 0 0\n")]
    [InlineData("# Objective value = 2\nx 2\ny 0\n")]
    public void ASolutionInPlaceOfAModelIsNamedAsSuch(string solution)
    {
        string file = _scratch.Write("model.sol", solution);
        Assert.Contains("model.sol: this is no model", Tool.Run("check", Model, file).Exits(2).Error);
        Tool.Run("check", Model, "--point", file).Exits(0);
    }

    [Fact]
    public void AModelIsNoPoint() => Tool.Run("check", Model, "--point", Model).Refuses("this is a model");

    [Fact]
    public void VerifyNoticesItsArgumentsSwapped()
    {
        string proof = _scratch["proof.json"];
        Tool.Run("check", Model, "--certificate", proof).Exits(0);
        Tool.Run("verify", proof, Model).Refuses("this is a certificate; give the system first");
    }
}
