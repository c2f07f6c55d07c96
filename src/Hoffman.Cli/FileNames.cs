using System.Text.Unicode;

namespace Hoffman.Cli;

/// <summary>
/// Refuses the names that would not reach the file that the user means. Above all, the runtime puts U+FFFD for the
/// bytes of a name that are not UTF-8, which makes it the name of another file.
/// </summary>
internal static class FileNames
{
    private const char Replacement = '\uFFFD';

    /// <exception cref="InputException">The path cannot be used.</exception>
    public static void Require(string path)
    {
        if (StandardStreams.IsClosed(path))
            throw new InputException("bad-path", path, "this standard stream is closed");
        if (!OperatingSystem.IsLinux() || path == "-")
            return;
        if (path.Contains(Replacement) && GarbledArguments().Any(word => word.EndsWith(path, StringComparison.Ordinal)))
            throw NotUtf8(path, "the name");
        if (!Path.IsPathRooted(path) && IsGarbled(Environment.CurrentDirectory))
            throw NotUtf8(path, "the name of the current folder");
    }

    /// <summary>Whether a name that came from the system has lost some of its bytes.</summary>
    public static bool IsGarbled(string path) => path.Contains(Replacement) && !Path.Exists(path);

    public static InputException NotUtf8(string path, string what) =>
        new("bad-path", path, $"{what} is not valid UTF-8, and hoffman can use only names that are; rename it");

    private static IEnumerable<string> GarbledArguments()
    {
        const string Raw = "/proc/self/cmdline";
        string[] words = Environment.GetCommandLineArgs()[1..];
        if (!File.Exists(Raw))
            return words;

        // Each word ends with a zero, and those of the host come first.
        byte[] line = File.ReadAllBytes(Raw);
        List<bool> isValid = [];
        foreach (Range word in line.AsSpan(..^1).Split((byte)0))
            isValid.Add(Utf8.IsValid(line.AsSpan(word)));
        return words.Zip(isValid.TakeLast(words.Length)).Where(pair => !pair.Second).Select(pair => pair.First);
    }
}
