using System.Formats.Tar;

namespace Hoffman.Formats.Input;

/// <summary>Finds the file to read in a tar archive, such as those of the SuiteSparse collection.</summary>
internal static class Tarball
{
    private const int BlockLength = 512;
    private const int ChecksumStart = 148;
    private const int ChecksumLength = 8;

    /// <summary>
    /// The oldest archives have no magic word, but every header holds the sum of its bytes, in octal.
    /// </summary>
    public static bool Recognizes(ReadOnlySpan<byte> head)
    {
        if (head.Length < BlockLength || !head[..ChecksumStart].Contains((byte)0))
            return false;
        int stated = 0;
        foreach (byte digit in head.Slice(ChecksumStart, ChecksumLength).Trim(" \0"u8))
            stated = (8 * stated) + digit - '0';
        int sum = 0;
        for (int at = 0; at < BlockLength; at++)
            sum += at is >= ChecksumStart and < ChecksumStart + ChecksumLength ? ' ' : head[at];
        return sum == stated;
    }

    /// <summary>The content of the chosen file, whose name becomes <see cref="Source.Member"/>.</summary>
    public static InputStream Open(InputStream input, Source source)
    {
        if (source.Member is not null)
            throw source.Error("this is an archive within an archive; unpack it");
        List<TarEntry> files = Foreign.Call("the tar archive", input.Seekable(), stream => List(stream, source));
        TarEntry chosen = Named(files, source) ?? Principal(files, source);
        source.Member = chosen.Name;
        Stream content = chosen.DataStream ?? Stream.Null;
        content.Position = 0;
        return new InputStream(content, source, chosen.Length);
    }

    private static List<TarEntry> List(Stream stream, Source source)
    {
        // Disposing of the reader would close the entries' streams. It holds nothing else.
        var reader = new TarReader(stream, leaveOpen: true);
        var files = new List<TarEntry>();
        for (int count = 0; reader.GetNextEntry() is { } entry; count++)
        {
            if (count == Variables.Most)
                throw source.Error("the archive is past the limit of 100,000 files");
            if (stream.Position > stream.Length)
                throw source.Error("the archive is cut short");

            // macOS adds a file ._NAME for the attributes of each.
            bool regular = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile;
            if (regular && !Path.GetFileName(entry.Name).StartsWith("._", StringComparison.Ordinal))
                files.Add(entry);
        }

        return files;
    }

    /// <summary>
    /// The file that --variable names. If there is none, the name is left for the reader of the file.
    /// </summary>
    private static TarEntry? Named(List<TarEntry> files, Source source)
    {
        if (source.Options.Variable is not { } name)
            return null;
        List<TarEntry> matches = files.FindAll(file => file.Name == name || Path.GetFileName(file.Name) == name);
        if (matches.Count == 0)
            matches = files.FindAll(file => Path.GetFileNameWithoutExtension(file.Name) == name);
        if (matches.Count == 0 && files.Count == 1)
            return null;
        if (matches is not [var match])
            throw source.Error(
                $"{Source.Quote(name)} does not name one file; {Setting.Variable} takes one of {Names(files)}"
            );
        source.Options = source.Options with { Variable = null };
        return match;
    }

    /// <summary>SuiteSparse keeps the matrix in NAME/NAME.mtx, and a right-hand side in NAME/NAME_b.mtx.</summary>
    private static TarEntry Principal(List<TarEntry> files, Source source)
    {
        if (files.Count < 2)
            return files.FirstOrDefault() ?? throw source.Error("the archive is empty");
        string suffix = source.WantsVector ? "_b" : "";
        List<TarEntry> matches = files.FindAll(file =>
            Path.GetFileNameWithoutExtension(file.Name) == Path.GetFileName(Path.GetDirectoryName(file.Name)) + suffix
        );
        if (matches is not [var match])
            throw source.Error($"the archive holds several files; choose with {Setting.Variable}: {Names(files)}");
        source.Warn(
            "parts-skipped",
            $"Read {Source.Quote(match.Name)} and skipped {Names(files.FindAll(file => file != match))}.",
            ("read", match.Name),
            ("skipped", files.Where(file => file != match).Select(file => file.Name).ToArray())
        );
        return match;
    }

    private static string Names(List<TarEntry> files) =>
        Variables.List(files.ConvertAll(file => new Variable(Path.GetFileName(file.Name), null)));
}
