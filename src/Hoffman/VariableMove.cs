namespace Hoffman;

/// <summary>How far one variable moves.</summary>
/// <param name="Column">The variable, from 0.</param>
/// <param name="Move">Its change, rounded to a double.</param>
public readonly record struct VariableMove(int Column, double Move)
{
    /// <summary>The nonzero entries of a step.</summary>
    internal static IReadOnlyList<VariableMove> LargestFirst(double[] moves)
    {
        int[] moving = Array.FindAll(Arrays.Indices(moves.Length), j => moves[j] != 0);
        Array.Sort(moving, (i, j) =>
            Math.Abs(moves[j]).CompareTo(Math.Abs(moves[i])) is not 0 and int order ? order : i - j
        );
        return Array.AsReadOnly(Array.ConvertAll(moving, j => new VariableMove(j, moves[j])));
    }

    /// <summary>The moves of a ray, scaled so that the largest has size 1.</summary>
    internal static IReadOnlyList<VariableMove> Along(Ray ray)
    {
        Ratio[] moves = ray.ToMoves();
        Ratio largest = moves.Max(move => move.Abs());
        return Array.AsReadOnly(
            Array.ConvertAll(Arrays.Indices(moves.Length), k => new VariableMove(
                ray.Columns[k],
                (moves[k] / largest).Nearest
            ))
        );
    }
}
