namespace Hoffman;

/// <summary>A warning or an error as a value. Its code and fields are stable, and its text may change.</summary>
public sealed class Notice : IEquatable<Notice>
{
    private readonly Wording _text;
    private readonly (string Name, object? Value)[] _fields;

    /// <summary>A field that is null is left out, and of two with one name the later counts.</summary>
    internal Notice(string code, Wording text, params (string Name, object? Value)[] fields)
    {
        Code = code;
        _text = text;
        _fields = fields;
    }

    /// <summary>The kind, such as "relaxation". The manual lists every code with its fields.</summary>
    public string Code { get; }

    /// <summary>The message for people.</summary>
    public string Text => _text.ToString();

    /// <summary>
    /// The facts of this case: strings, numbers and lists of them. Lines, rows and columns count from 1.
    /// </summary>
    public IReadOnlyDictionary<string, object> Fields => FieldsFor(Setting.InLibrary);

    /// <summary>Whether the code and the text are the same.</summary>
    public bool Equals(Notice? other) => Code == other?.Code && Text == other.Text;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Notice);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Code, Text);

    /// <summary>The text.</summary>
    public override string ToString() => Text;

    internal static IReadOnlyList<string> Texts(IEnumerable<Notice> notices) => [.. notices.Select(each => each.Text)];

    /// <summary>The field for rows that count from 0.</summary>
    internal static (string Name, object? Value) Rows(IEnumerable<int>? rows) =>
        ("rowNumbers", rows?.Select(row => row + 1).ToArray());

    internal string TextFor(Func<Setting, string> spell) => _text.For(spell);

    internal Dictionary<string, object> FieldsFor(Func<Setting, string> spell)
    {
        Dictionary<string, object> fields = [];
        foreach ((string name, object? value) in _fields.Where(field => field.Value is not null))
        {
            fields[name] = value switch
            {
                Wording text => text.For(spell),
                Setting setting => setting.Name,
                _ => value!,
            };
        }

        return fields;
    }

    /// <summary>The same notice, said of one part of the input.</summary>
    internal Notice In(Wording place, (string Name, object? Value) field) =>
        new(Code, $"In {place}: {_text}", [.. _fields, field]);

    /// <summary>The same notice with more to say.</summary>
    internal Notice Then(Wording more) => new(Code, $"{_text}{more}", _fields);

    /// <summary>The same notice, where its advice must name another setting.</summary>
    internal Notice Naming(Setting old, Setting other) =>
        new(
            Code,
            _text.Naming(old, other),
            [.. _fields.Select(field => field.Value is Wording text ? (field.Name, text.Naming(old, other)) : field)]
        );
}
