using Hoffman.Cli.Output;

namespace Hoffman.Cli.Tests.Output;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("old")]
    [InlineData("")]
    public void AFailedWriteLeavesTheOldFileAndNothingElse(string old)
    {
        string path = _scratch.Write("out", old);
        OutputException fault = Assert.Throws<OutputException>(() =>
            OutputFile
                .Reserve(path, OutputKind.Csv, [])
                .Write(
                    stream =>
                    {
                        stream.Write(new byte[100_000]);
                        throw new IOException("The disk is full.");
                    },
                    TestContext.Current.CancellationToken
                )
        );
        Assert.Contains("disk is full", fault.Message);
        Assert.Equal(old, File.ReadAllText(path));
        Assert.Equal(["out"], _scratch.Files);
    }

    [Fact]
    public void ALinkAndThePermissionsSurvive()
    {
        if (OperatingSystem.IsWindows())
            Assert.Skip("needs Unix links");
        else
        {
            const UnixFileMode owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            File.SetUnixFileMode(_scratch.Write("real", "old"), owner);
            File.CreateSymbolicLink(_scratch["link"], "real");
            OutputFile
                .Reserve(_scratch["link"], OutputKind.Csv, [])
                .Write(stream => stream.Write("new"u8), TestContext.Current.CancellationToken);
            Assert.Equal(("new", owner), (File.ReadAllText(_scratch["real"]), File.GetUnixFileMode(_scratch["real"])));
        }
    }

    [Theory]
    [InlineData("bound --report", "a.csv", "1,2\n3,4\n")]
    [InlineData("bound --report", "model", "min: x;\n")]
    [InlineData("bound --report", "model.xml", "<?xml version=\"1.0\"?><sbml/>")]
    [InlineData("bound --report", "page.html", """{"version": 3, "lower": 1, "upper": 2}""")]
    [InlineData("bound --certificate", "a.csv", "1,2\n3,4\n")]
    [InlineData("bound --certificate", "a.json", "[[1, 2], [3, 4]]")]
    [InlineData("bound --certificate", "model.json", """{"version": "1", "reactions": [{"lower_bound": 0}]}""")]
    [InlineData("bound --certificate", "answer.json", """{"file": "a.csv", "lower": 1, "upper": 2}""")]
    [InlineData("bound --certificate", "page", "<!DOCTYPE html>")]
    [InlineData("convert", "book.csv", "PK\u0003\u0004")]
    [InlineData("convert", "a.npy", "1,2\n")]
    [InlineData("convert", "a.csv.gz", "1,2\n3,4\n5,6\n")]
    public void AFileOfAnotherKindIsNotReplaced(string words, string name, string content)
    {
        Outcome outcome = WriteTo(words, _scratch.Write(name, content));
        outcome.Refuses($"{name}: this file exists and is not");
        Assert.Empty(outcome.Output);
        Assert.Equal(content, File.ReadAllText(_scratch[name]));
    }

    [Theory]
    [InlineData("bound --report", "out")]
    [InlineData("bound --certificate", "out")]
    [InlineData("convert", "out.csv")]
    [InlineData("convert", "out.mtx")]
    [InlineData("convert", "out.npy")]
    [InlineData("convert", "out.mtx.gz")]
    public void AnEarlierOutputIsReplacedUnlessItIsReadOnly(string words, string name)
    {
        WriteTo(words, _scratch.Write(name, "")).Exits(0);
        WriteTo(words, _scratch[name]).Exits(0);
        byte[] content = File.ReadAllBytes(_scratch[name]);
        var file = new FileInfo(_scratch[name]) { IsReadOnly = true };
        WriteTo(words, file.FullName).Refuses($"{name}: cannot be written: it is read-only");
        file.IsReadOnly = false;
        Assert.NotEmpty(content);
        Assert.Equal(content, File.ReadAllBytes(file.FullName));
    }

    [Fact]
    public void AFileThatAppearsDuringTheWorkIsNotReplaced()
    {
        var output = OutputFile.Reserve(_scratch["out"], OutputKind.Report, []);
        _scratch.Write("out", "1,2\n");
        Assert.Throws<InputException>(() =>
            output.Write(stream => stream.Write("<html>"u8), TestContext.Current.CancellationToken)
        );
        Assert.Equal("1,2\n", File.ReadAllText(_scratch["out"]));
    }

    [Fact]
    public void APipeIsWrittenIntoAndNotReplaced()
    {
        Outcome outcome = _scratch
            .Shell(
                "mkfifo pipe; cat pipe > copy & hoffman bound examples/wedge.csv --certificate pipe "
                    + "&& test -p pipe && wait || { kill $!; exit 1; }"
            )
            .Exits(0);
        Assert.Contains("H0", outcome.Output);
        Tool.Run("verify", Tool.Wedge, _scratch["copy"]).Exits(0);
    }

    [Fact]
    public void AnInputIsKnownThroughALinkedFolder()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs Unix links");
        Directory.CreateSymbolicLink(_scratch["alias"], "examples");
        Tool.Run("convert", _scratch["examples/wedge.csv"], _scratch["alias/wedge.csv"])
            .Refuses("already uses that file");
    }

    [Theory]
    [InlineData("examples/wedge.csv", "page.html", "already uses that file")]
    [InlineData("same", "same", "already uses that file")]
    [InlineData("absent/proof.json", "page.html", "folder does not exist")]
    [InlineData("proof.json", "examples", "is a folder")]
    public void ABadTargetIsRefusedBeforeAnyWork(string certificate, string report, string cause)
    {
        Outcome outcome = Tool.Run(
            "bound",
            _scratch["examples/wedge.csv"],
            "--certificate",
            _scratch[certificate],
            "--report",
            _scratch[report]
        );
        outcome.Refuses(cause);
        Assert.Empty(outcome.Output);
        Assert.Empty(_scratch.Files);
        Assert.Equal(File.ReadAllText(Tool.Wedge), File.ReadAllText(_scratch["examples/wedge.csv"]));
    }

    private static Outcome WriteTo(string words, string path) =>
        Tool.Run([words.Split(' ')[0], Tool.Wedge, .. words.Split(' ')[1..], path]);
}
