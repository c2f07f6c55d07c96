namespace Hoffman.Cli.Output;

/// <summary>A file that is written whole or not at all, and never over an input or a file of another kind.</summary>
internal sealed class OutputFile
{
    /// <summary>The system's own limit on links followed in one path.</summary>
    private const int MostLinks = 40;

    private readonly string _target;

    private OutputFile(string name, string target, OutputKind kind) => (Name, _target, Kind) = (name, target, kind);

    public OutputKind Kind { get; }

    /// <summary>The path as the user gave it.</summary>
    public string Name { get; }

    /// <summary>
    /// Devices and pipes must be written into, never replaced. Outside /dev they look like empty files.
    /// </summary>
    private bool MayBeStream => IsDevice(Name) || new FileInfo(_target) is { Exists: true, Length: 0 };

    /// <summary>Refuses a path that cannot be written, so that no work is done in vain.</summary>
    /// <param name="name">The path to write.</param>
    /// <param name="kind">What it will hold.</param>
    /// <param name="others">The other files of the run, which must survive it.</param>
    public static OutputFile Reserve(string name, OutputKind kind, IEnumerable<string?> others)
    {
        if (name is "" or "-")
            throw new InputException($"'{name}' cannot be written: name a file for the output.");
        FileNames.Require(name);
        return Guarded(name, () =>
        {
            var file = new OutputFile(name, Resolve(name), kind);
            if (Directory.Exists(file._target) || Path.EndsInDirectorySeparator(name))
                throw new InputException("cannot-write", name, "this is a folder; name a file for the output");
            if (!Directory.Exists(Path.GetDirectoryName(file._target)))
                throw new InputException("cannot-write", name, "its folder does not exist");
            if (!IsDevice(name) && others.Any(other => !string.IsNullOrEmpty(other) && file.IsSameAs(other)))
                throw new InputException(
                    "cannot-write",
                    name,
                    "this run already uses that file; choose another name for the output"
                );
            file.RequireReplaceable();
            if (!file.MayBeStream)
                File.Create(Draft(Path.GetDirectoryName(file._target)!), 1, FileOptions.DeleteOnClose).Dispose();
            return file;
        });
    }

    /// <summary>Writes a draft, and puts it in place only once it is complete.</summary>
    public void Write(Action<Stream> content, CancellationToken cancellation = default) => Guarded(Name, () =>
        {
            bool pour = MayBeStream;
            string draft = Draft(pour ? Path.GetTempPath() : Path.GetDirectoryName(_target)!);

            // A process that is told to exit runs no finally block.
            void Discard(object? sender, EventArgs exit) => File.Delete(draft);
            AppDomain.CurrentDomain.ProcessExit += Discard;
            try
            {
                using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 0))
                {
                    if (!OperatingSystem.IsWindows() && File.Exists(_target))
                        File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_target));
                    using (var buffered = new BufferedStream(new OutputStream(stream, Name), 1 << 16))
                        content(buffered);
                    stream.Flush(flushToDisk: !pour);
                }

                cancellation.ThrowIfCancellationRequested();
                RequireReplaceable();
                if (pour)
                    Pour(draft);
                else
                    File.Move(draft, _target, overwrite: true);
                return this;
            }
            finally
            {
                File.Delete(draft);
                AppDomain.CurrentDomain.ProcessExit -= Discard;
            }
        });

    private static OutputFile Guarded(string name, Func<OutputFile> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string cause = fault is IOException io ? OutputException.CauseOf(io) : "permission denied";
            throw new OutputException(name, cause);
        }
    }

    private static string Draft(string folder) => Path.Combine(folder, $".hoffman-{Path.GetRandomFileName()}");

    private static bool IsDevice(string name) =>
        name.StartsWith("/dev/", StringComparison.Ordinal) && !name.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>The full path with every symbolic link followed, those among its folders too.</summary>
    private static string Resolve(string path, int links = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not string parent)
            return full;
        string folder = Resolve(parent, links);
        string here = Path.Combine(folder, Path.GetFileName(full));
        if (links >= MostLinks || new FileInfo(here).LinkTarget is not string link)
            return here;
        string linked = Path.Combine(folder, link);
        return FileNames.IsGarbled(linked)
            ? throw FileNames.NotUtf8(path, "the name that this link points to")
            : Resolve(linked, links + 1);
    }

    /// <summary>Moving a draft into place asks only the folder for permission, so the file is asked here.</summary>
    private void RequireReplaceable()
    {
        const UnixFileMode Writable = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
        var old = new FileInfo(_target);
        if (IsDevice(Name) || !old.Exists)
            return;
        if (OperatingSystem.IsWindows() ? old.IsReadOnly : (old.UnixFileMode & Writable) == 0)
            throw new OutputException(Name, "it is read-only");
        if (old.Length == 0)
            return;
        using FileStream content = old.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        if (!Kind.Admits(Name, content))
            throw new InputException(
                "cannot-write",
                Name,
                $"this file exists and is not {Kind.Noun}, so it is not replaced; "
                    + "choose another name for the output, or delete the file"
            );
    }

    private bool IsSameAs(string other) =>
        string.Equals(
            _target,
            Resolve(other == "-" ? "/dev/stdin" : other),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        );

    private void Pour(string draft)
    {
        using FileStream source = File.OpenRead(draft);
        using var target = new FileStream(Name, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            source.CopyTo(new OutputStream(target, Name));
        }
        catch (Exception) when (target.CanSeek && !IsDevice(Name))
        {
            target.SetLength(0);
            throw;
        }
    }
}
