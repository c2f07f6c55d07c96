using System.Text;
using System.Text.Unicode;

namespace Hoffman.Formats.Input;

/// <summary>One file being read: its name and options, the place reached, and the warnings so far.</summary>
internal sealed class Source(string name, ReadOptions? options, CancellationToken cancellation)
{
    private const int LongestQuote = 40;
    private readonly List<Notice> _warnings = [];
    private readonly Dictionary<string, Omission> _omissions = [];
    private int _skippedLines;

    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>The file being read within an archive, if any.</summary>
    public string? Member { get; set; }

    public ReadOptions Options { get; set; } = options ?? new();

    public CancellationToken Cancellation => cancellation;

    public bool WantsVector { get; init; }

    /// <summary>The system whose point is wanted, if one is.</summary>
    public MatrixFile? PointOf { get; init; }

    /// <summary>Whether a dense array may hold infinities and NaN, as limits may.</summary>
    public bool WantsLimits { get; init; }

    /// <summary>Whether text is wanted from a MAT-file. It comes as the row names of an empty matrix.</summary>
    public bool WantsText { get; init; }

    /// <summary>The variables of a container, once its reader has listed them.</summary>
    public List<Variable> Listed { get; set; } = [];

    /// <summary>The line being read, from 1; 0 where there is none.</summary>
    public long Line { get; set; }

    /// <summary>What <see cref="Line"/> counts.</summary>
    public string LineNoun { get; set; } = "line";

    /// <summary>The variable, array or sheet being read.</summary>
    public string? Part { get; set; }

    public bool GuessedEncoding { get; private set; }

    public IReadOnlyList<Notice> Warnings =>
        [.. _warnings, .. _omissions.Select(pair => pair.Value.Describe(pair.Key))];

    /// <summary>
    /// The file's text for a message: short, and without control characters that a terminal would act on.
    /// </summary>
    public static string Quote(string text) =>
        $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    public static string Quote(ReadOnlySpan<byte> text) =>
        Quote(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 4 * LongestQuote)]));

    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        char[] printable = text.ToCharArray();
        foreach (ref char c in printable.AsSpan())
            c = char.IsControl(c) ? ' ' : c;
        return new string(printable);
    }

    public MatrixFileException Error(
        Wording cause,
        Exception? inner = null,
        string code = "bad-file",
        (string Name, object? Value)[]? fields = null
    )
    {
        string member = Member is null ? "" : $"{Quote(Member)}: ";
        string part = Part is null ? "" : $"{Part}: ";
        string line = Line > 0 ? $"{LineNoun} {Line}: " : "";
        Wording guess =
            $" (the text is not UTF-8 and was read as Windows-1252; {Setting.Encoding} names another encoding)";
        return new(
            code,
            Name,
            $"{member}{part}{line}{cause}{(GuessedEncoding ? guess : null)}",
            inner,
            [("member", Member), ("part", Part), ("line", Line > 0 ? Line : null), ("cause", cause), .. fields ?? []]
        );
    }

    public void Warn(string code, Wording text, params (string Name, object? Value)[] fields) =>
        Warn(new Notice(code, text, fields));

    public void Warn(Notice warning)
    {
        if (!_warnings.Contains(warning))
            _warnings.Add(warning);
    }

    /// <summary>
    /// Reports input that is not used. Readers use each token, report it here or in a warning, or refuse the file.
    /// All that is skipped under one description shares a warning, which names the first place.
    /// </summary>
    public void Skip(string what, long? line = null)
    {
        long at = line ?? Line;
        if (_omissions.TryGetValue(what, out Omission? omission))
            omission.Add(at);
        else
            _omissions[what] = new(LineNoun, at);
    }

    /// <summary>
    /// Counts a line without data, so that an endless run of them is refused as quickly as endless rows.
    /// </summary>
    public void CountSkippedLine(int count = 1)
    {
        if ((_skippedLines += count) > 2 * Limits.Dimension)
            throw Error("the file is past the limit of 20 million lines without data");
    }

    /// <summary>
    /// Decodes a name or a cell. Bytes that are not UTF-8 are taken as Windows-1252, which leaves every digit as it is.
    /// </summary>
    public string Decode(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : DecodeLegacy(text);

    private string DecodeLegacy(ReadOnlySpan<byte> text)
    {
        if (!GuessedEncoding)
            Warn(
                "encoding-assumed",
                $"The text is not UTF-8 and was read as Windows-1252. If names look wrong, give {Setting.Encoding}."
            );
        GuessedEncoding = true;
        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(text);
    }

    /// <summary>The lines on which one kind of input was skipped.</summary>
    private sealed class Omission(string noun, long first)
    {
        private long _last;
        private long _others;

        public void Add(long line)
        {
            if (line != first && line != _last)
                _others++;
            _last = line;
        }

        public Notice Describe(string what) =>
            new("input-skipped", Sentence(what), ("what", what), ("line", first > 0 ? first : null));

        private string Sentence(string what) =>
            first == 0 ? $"Skipped {what}."
            : _others == 0 ? $"Skipped {what} on {noun} {first}."
            : $"Skipped {what} on {noun} {first}, and likewise on {_others} more.";
    }
}
