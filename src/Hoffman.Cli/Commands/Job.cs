using System.CommandLine;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

/// <summary>
/// One run of a command: its command line, and the reading, watching and reserving that all commands do alike.
/// </summary>
internal sealed class Job(ParseResult line, string[] files, ReadOptions reading, Terminal terminal, CommandDeadline end)
{
    private readonly List<string> _used = [];
    private readonly Lock _reporting = new();
    private LiveProgress? _live;
    private bool _isOver;

    public ParseResult Line => line;

    /// <summary>Cancelled by Ctrl-C and at the deadline.</summary>
    public CancellationToken Cancellation => end.Token;

    /// <summary>Cancelled by Ctrl-C alone.</summary>
    public CancellationToken Interrupt => terminal.Cancellation;

    /// <summary>The matrix of the current file, once that is read.</summary>
    public Matrix? Matrix { get; private set; }

    /// <summary>The options for a call of the library that starts now, with the time that is left.</summary>
    public HoffmanOptions Timed(HoffmanOptions options) => options with { Deadline = end.Remaining };

    /// <summary>Why a call stopped. The library takes <see cref="Cancellation"/> for an interrupt.</summary>
    public StopReason Explain(StopReason stop) =>
        stop == StopReason.Cancelled && end.HasPassed ? StopReason.TimeLimit : stop;

    /// <summary>The answer for one file, or null if the deadline passes without one.</summary>
    public T? InTime<T>(Func<T> answer)
        where T : class
    {
        Matrix = null;
        if (end.Run(answer) is { } found)
            return found;

        // The step may still be running, and must show nothing more.
        lock (_reporting)
        {
            _isOver = true;
            _live?.Dispose();
        }

        return null;
    }

    /// <summary>Notes a further input file. Call it before <see cref="Reserve(string, OutputKind)"/>.</summary>
    public string Uses(string file)
    {
        _used.Add(file);
        CheckStandardInput();
        return file;
    }

    /// <summary>Notes a vector's file, if one is given.</summary>
    public void Uses(VectorOption vector)
    {
        var option = Setting.Of(vector.File.Name);
        if (line.Text(vector.File) == "-" && files.Length > 1)
            throw new InputException($"standard input can be read only once, so {option} - takes one input.");
        if (line.Text(vector.File) is string file)
            Uses(file);
        else if (line.Has(vector.Variable))
            throw new InputException(
                $"{Setting.Of(vector.Variable.Name)} picks an array from the {option} file, so give {option} too."
            );
    }

    public void CheckStandardInput()
    {
        if (files.Concat(_used).Count(file => file == "-") > 1)
            throw new InputException("standard input can be read only once.");
    }

    public OutputFile Reserve(string path, OutputKind kind)
    {
        var file = OutputFile.Reserve(path, kind, files.Concat(_used));
        _used.Add(path);
        return file;
    }

    public OutputFile? Reserve(Option<string> option, OutputKind kind) =>
        line.Text(option) switch
        {
            null => null,
            _ when files.Length > 1 => throw new InputException(
                $"{Setting.Of(option.Name)} writes one file, so it takes one input; run the command once for each."
            ),
            string path => Reserve(path, kind),
        };

    public MatrixFile Read(string file, LinearSystem system, bool whole)
    {
        ReadOptions options = reading with { System = system, WholeSystem = whole };
        MatrixFile content = (terminal.AlreadyRead is var (name, read) && name == file ? read.Value : null)
            ?? terminal.Memory?.ReadSystem(file, options, Cancellation)
            ?? Reading(
                file,
                stream => MatrixFile.Read(stream, Input.NameOf(file), options, Cancellation),
                () => MatrixFile.Read(file, options, Cancellation)
            );
        Matrix = Cancellation.IsCancellationRequested ? null : content.Matrix;
        return content;
    }

    /// <summary>Reads a plain vector or, given its system, a point in any of its forms.</summary>
    public Column Read(VectorOption vector, MatrixFile? pointOf = null, bool wantsClaim = false)
    {
        string file = line.Text(vector.File)!;
        string name = Input.NameOf(file);
        var options = new ReadOptions
        {
            Variable = line.Text(vector.Variable),
            Separator = reading.Separator,
            DecimalMark = reading.DecimalMark,
            Encoding = reading.Encoding,
            WantsClaim = wantsClaim,
        };
        try
        {
            return new Column(name, Reading(file, FromStream, FromFile));
        }
        catch (MatrixFileException fault)
        {
            throw new InputException(fault.Notice.Naming(Setting.Variable, Setting.Of(vector.Variable.Name)));
        }

        MatrixFile FromStream(Stream stream) =>
            pointOf?.ReadPoint(stream, name, options, Cancellation)
            ?? MatrixFile.ReadVector(stream, name, options, Cancellation);

        MatrixFile FromFile() =>
            pointOf?.ReadPoint(file, options, Cancellation) ?? MatrixFile.ReadVector(file, options, Cancellation);
    }

    /// <summary>Reads on another thread, because a read from a pipe or a keyboard does not notice Ctrl-C.</summary>
    public T Reading<T>(string file, Func<Stream, T> fromStream, Func<T> fromFile)
    {
        if (terminal.Memory?.Open(file) is { } stream)
            return fromStream(stream);
        FileNames.Require(file);

        // A progress line would overwrite what is being typed.
        using LiveProgress? live = file == "-" ? null : Live($"reading {file}");
        Task<T> task = Task.Factory.StartNew(
            () => file == "-" ? fromStream(terminal.OpenInput()) : fromFile(),
            Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        Task.WaitAny([task], Cancellation);
        return task.GetAwaiter().GetResult();
    }

    /// <summary>Runs a computation under the progress line.</summary>
    public T Watch<T>(string stage, Func<IProgress<SearchProgress>?, T> compute, Action<SearchProgress>? record = null)
    {
        using LiveProgress? live = Live(stage);
        Action<SearchProgress>? listeners = terminal.OnProgress is null ? record : record + Forward;
        if (live is not null)
            listeners += live.Show;
        return compute(listeners is null ? null : new Relay(listeners));
    }

    private void Forward(SearchProgress step)
    {
        lock (_reporting)
        {
            if (!_isOver)
                terminal.OnProgress?.Invoke(step);
        }
    }

    private LiveProgress? Live(string stage)
    {
        lock (_reporting)
            return _live = terminal.ShowsProgress && !_isOver ? new(terminal, stage) : null;
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, this passes each report on at once and in order.</summary>
    private sealed class Relay(Action<SearchProgress> listeners) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => listeners(value);
    }
}
