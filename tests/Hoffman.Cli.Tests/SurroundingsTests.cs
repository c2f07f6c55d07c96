namespace Hoffman.Cli.Tests;

/// <summary>Closed and full streams, limits on file sizes, and names that a terminal or .NET would garble.</summary>
public sealed class SurroundingsTests : IDisposable
{
    /// <summary>Files of one block at most. By default the runtime maps its code through a larger one.</summary>
    private const string Limited = "export DOTNET_EnableWriteXorExecute=0; ulimit -f 1; ";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", ">&-", "it is closed")]
    [InlineData("", ">&- <&-", "it is closed")]
    [InlineData("", "--json > /dev/full", "No space left")]
    [InlineData("", "1< examples/plant.lp", "it is not open for writing")]
    [InlineData("printf %1024s > log; " + Limited, ">> log", "it would pass the limit on the size of a file")]
    public void AFailureOfStandardOutputIsNamedAndKeepsTheCertificate(string before, string redirection, string cause)
    {
        Linux($"echo 2 > a.csv; {before}hoffman bound a.csv --certificate proof.json {redirection}")
            .Refuses($"standard output: cannot be written: {cause}");
        Tool.Run("verify", _scratch["a.csv"], _scratch["proof.json"]).Exits(0);
    }

    [Theory]
    [InlineData("2>&-")]
    [InlineData("2> /dev/full")]
    public void AWarningThatCannotBeShownCostsNothing(string redirection)
    {
        Linux($"hoffman bound examples/plant.lp --method quick --certificate proof.json {redirection}").Exits(0);
        Tool.Run("verify", Tool.Example("plant.lp"), _scratch["proof.json"]).Exits(0);
    }

    [Theory]
    [InlineData("bound examples/wedge.csv --report out.html", "out.html")]
    [InlineData("convert examples/plant.lp out.npy --system self-dual", "out.npy")]
    public void AFilePastTheSizeLimitIsNamedAndLeavesNothing(string words, string file)
    {
        Linux($"{Limited}hoffman {words}").Refuses($"{file}: cannot be written: it would pass the limit on the size");
        Assert.Empty(_scratch.Files);
    }

    [Theory]
    [InlineData("local -")]
    [InlineData("local /dev/stdin")]
    [InlineData("verify examples/wedge.csv -")]
    public void AClosedStandardInputIsRefused(string words) => Linux($"hoffman {words} <&-").Refuses("is closed");

    // .NET could not delete these names either, so the script does.
    [Theory]
    [InlineData("cp examples/wedge.csv $bad; echo 1 > a\uFFFD; hoffman bound $bad")]
    [InlineData("hoffman bound examples/wedge.csv --certificate=$bad")]
    [InlineData("ln -s $bad a.json; hoffman bound examples/wedge.csv --certificate a.json")]
    [InlineData("mkdir $bad; cp examples/wedge.csv $bad; (cd $bad; hoffman bound wedge.csv)")]
    public void ANameThatIsNotUtf8IsNotTakenForAnother(string script) =>
        Linux($"bad=$'a\\xff'; trap 'rm -rf a*' EXIT; {script}").Refuses("is not valid UTF-8");

    [Theory]
    [InlineData('\u061C')]
    [InlineData('\u200F')]
    [InlineData('\u202E')]
    [InlineData('\u2066')]
    public void ControlsOfTextDirectionDoNotReachTheTerminal(char control)
    {
        string name = $"a{control}b";
        string file = _scratch.Write($"{name}.csv", $",x,y\n{name},1,2\nc,3,4\n");
        Outcome text = Tool.Run("partition", file, $"absent{control}").Exits(2);
        Outcome json = Tool.Run("partition", file, "--json").Exits(0);
        Assert.DoesNotContain(control, text.Output + text.Error + json.Output + json.Error);
        Assert.Contains("a\uFFFDb", text.Output);
        Assert.Equal((file, name), (json.Json.Text("file"), json.Json.Texts("rowNames")[0]));
    }

    private Outcome Linux(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");
        return _scratch.Shell(script);
    }
}
