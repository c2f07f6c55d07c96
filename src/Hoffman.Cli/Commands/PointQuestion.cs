using Hoffman.Cli.Options;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

/// <summary>
/// A point, and the system that `distance` measures it against. The point's length can change the system.
/// </summary>
internal sealed record PointQuestion(Input Input, Column Point)
{
    /// <summary>Whether the point has no duals, so that the input is the LP and its optimal x are meant.</summary>
    public bool IsAboutOptimalX { get; private init; }

    /// <exception cref="InputException">The point fits no system of the file.</exception>
    public static PointQuestion Read(Job job, SystemChoice choice, VectorOption option, string file)
    {
        Input input = choice.Read(file, ConstantKind.Global);
        var asked = new PointQuestion(input, job.Read(option, pointOf: input.File));
        if (asked.Rebuilt(LinearSystem.OptimalSet, LinearSystem.Polyhedron) is { } feasible)
            return asked with { Input = FeasibleSet(input, feasible), IsAboutOptimalX = true };
        if (!choice.IsNamed && asked.Cone() is { } cone)
            input = choice.Pose(input.Name, cone).Warning("point-of-cone", TakenWithTau(cone));
        asked.Point.Require(input.A.Columns, "column");
        return asked with { Input = input };
    }

    /// <summary>The feasible set's rows come first in the optimal set.</summary>
    private static Input FeasibleSet(Input optimal, MatrixFile feasible)
    {
        ConstraintSystem system = feasible
            .ToSystem()
            .WithEquations(optimal.System.Equations.Where(IsPrimal))
            .WithHardRows(optimal.System.HardRows.Where(IsPrimal));
        return optimal with { File = feasible, System = system };

        bool IsPrimal(int row) => row < feasible.Matrix.Rows;
    }

    private static string TakenWithTau(MatrixFile cone) =>
        cone.BuiltAs == LinearSystem.Homogenized
            ? "The point has one entry more than x, so it was taken as (x, τ) of the homogenized cone."
            : "The point has one entry more than x, y and w, so it was taken as (x, y, w, τ) of the self-dual cone.";

    private MatrixFile? Cone() =>
        Rebuilt(LinearSystem.Polyhedron, LinearSystem.Homogenized)
        ?? Rebuilt(LinearSystem.OptimalSet, LinearSystem.SelfDual);

    /// <summary>The other system of the same file, if the point has its length and not that of the input.</summary>
    private MatrixFile? Rebuilt(LinearSystem from, LinearSystem to)
    {
        if (Input.File.BuiltAs != from || Point.Length == Input.A.Columns)
            return null;
        MatrixFile other = Input.File.Rebuild(to);
        return other.Matrix.Columns == Point.Length ? other : null;
    }
}
