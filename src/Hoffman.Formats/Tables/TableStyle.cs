namespace Hoffman.Formats.Tables;

/// <summary>What is known about a table before its cells are seen. A table without a separator has '\0'.</summary>
internal sealed record TableStyle(char Separator, bool? Header, bool? Labels)
{
    /// <summary>Whether plain row or column numbers may have been saved with the data.</summary>
    public bool MayBeNumbered { get; init; } = true;

    /// <summary>The names of the columns, where the file keeps them apart from its rows.</summary>
    public string[]? Names { get; init; }
}
