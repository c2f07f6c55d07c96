namespace Hoffman.Formats;

/// <summary>
/// How to read a file. A setting left null is detected. Messages name a setting as the command line does, such as
/// --decimal-mark.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The reader to use.</summary>
    public FileFormat? Format { get; init; }

    /// <summary>The array, variable, JSON key or sheet to take from a file that holds several.</summary>
    public string? Variable { get; init; }

    /// <summary>
    /// The inequalities to build from a linear program or polyhedron. A plain matrix is taken as it stands.
    /// </summary>
    public LinearSystem System { get; init; }

    /// <summary>
    /// Whether to read all of a system from a container whose one matrix is called A. By default A is read alone.
    /// </summary>
    public bool WholeSystem { get; init; }

    /// <summary>
    /// The ASCII character between the cells of a table. A space stands for any run of spaces and tabs.
    /// </summary>
    public char? Separator { get; init; }

    /// <summary>A table's decimal mark, '.' or ','. The other of the two may then group thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether a table's first full row holds column names.</summary>
    public bool? Header { get; init; }

    /// <summary>Whether a table's first column holds row names.</summary>
    public bool? Labels { get; init; }

    /// <summary>
    /// The name of a text file's encoding, such as "windows-1251" or "shift_jis". A byte-order mark takes precedence.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// Whether a solver's file is read for <see cref="MatrixFile.Review"/>. One with a status and no point then gives a
    /// column of no rows, and duals that are skipped get a warning.
    /// </summary>
    public bool WantsClaim { get; init; }
}
