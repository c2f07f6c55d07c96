namespace Hoffman;

/// <summary>How far one variable moves.</summary>
/// <param name="Column">The variable, from 0.</param>
/// <param name="Move">Its change, rounded to a double.</param>
public readonly record struct VariableMove(int Column, double Move)
{
    /// <summary>The moves of a ray, scaled so that the largest has size 1.</summary>
    internal static IReadOnlyList<VariableMove> Along(Ray ray)
    {
        Ratio[] moves = ray.ToMoves();
        Ratio largest = moves.Max(move => move.Abs());
        return Array.AsReadOnly(
            Array.ConvertAll(Arrays.Indices(moves.Length), k => new VariableMove(ray.Columns[k], (moves[k] / largest).Nearest))
        );
    }
}
