using Fractions;

namespace Hoffman.Verifier;

/// <summary>
/// H0 of some rows is the constant near a point only if exactly those rows are active there. Where they are active to a
/// tolerance, it is that of a nearby system: the one whose right-hand sides are moved on to the point.
/// </summary>
public static class PointMove
{
    /// <summary>The first version whose checkers measure the move. Earlier ones would call the bounds proved.</summary>
    public const int Version = 4;

    /// <summary>An upper bound on the largest change of a row of [A b], by the steps and then by the move.</summary>
    /// <param name="statement">The system, with or without a point.</param>
    /// <param name="checker">A checker whose given problem was made of it.</param>
    /// <exception cref="ProofException">A row that is left out is not slack at the point.</exception>
    public static double Perturbation(Statement statement, Checker checker) =>
        Perturbation(statement, checker.Steps, checker.Problem, checker.Perturbation);

    internal static double Perturbation(Statement statement, Preprocessing steps, Problem processed, double ofSteps)
    {
        if (statement.Active is not { } active)
            return ofSteps;
        Matrix a = statement.Matrix;
        Matrix? point = statement.Point;
        Require(point is not null, "the active rows come with no point");
        Fraction[] x = [.. Enumerable.Range(0, a.Columns).Select(j => point.At(j).ToFraction())];
        foreach (int i in Enumerable.Range(0, a.Rows).Except(active))
        {
            bool isSlack = a.ExactDot(i, x) < Side(i) && statement.Equations.BinarySearch(i) < 0;
            Require(isSlack, "a row that is left out is not slack at the point");
        }

        ImmutableArray<int> origins = statement.Origins(ConstantNames.Local);
        double move = Enumerable.Range(0, origins.Length).Select(Move).DefaultIfEmpty().Max();
        return move == 0 ? ofSteps : Up(ofSteps + move);

        Fraction Side(int i) => statement.RightHandSide.At(i).ToFraction();

        double Move(int k)
        {
            int scale = steps.Scale + (processed.Hard.BinarySearch(k) >= 0 ? steps.HardScale : 0);
            Fraction side = k < active.Length ? Side(origins[k]) : -Side(origins[k]);
            Fraction step = Rational.Scale(processed.A.ExactDot(k, x), -scale) - side;
            return step.IsZero ? 0 : Relative(step, a, origins[k], side);
        }
    }

    /// <summary>An upper bound on |step| / ‖(aᵢ, bᵢ)‖.</summary>
    private static double Relative(Fraction step, Matrix a, int row, Fraction side)
    {
        Fraction square = side * side;
        for (int k = a.RowStart[row]; k < a.RowStart[row + 1]; k++)
            square += Fraction.Pow(a.Numbers[k].ToFraction(), 2);
        Fraction ratio = step * step / square;
        return Integers.Root(ratio.Numerator, ratio.Denominator).Upper;
    }
}
