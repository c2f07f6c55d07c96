using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli;

/// <summary>A right-hand side or a point, as read from its own file.</summary>
internal sealed record Column(string Name, MatrixFile File)
{
    public Matrix Values => File.Matrix;

    public int Length => Values.Rows;

    /// <summary>They name this file, since they join those of the system.</summary>
    public IEnumerable<Notice> Warnings => File.Notices.Select(warning => warning.In(Name, ("file", Name)));

    /// <exception cref="InputException">The length is another.</exception>
    public void Require(int length, string per, string advice = "")
    {
        if (Length == length)
            return;
        string held = Words.Count(Length, "number");
        throw new InputException(
            "wrong-length",
            Name,
            $"it holds {held}, but the matrix has {Words.Count(length, per)}{advice}"
        );
    }
}
