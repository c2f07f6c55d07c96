using System.Numerics;
using Fractions;

namespace Hoffman.Verifier.Sets;

/// <summary>The constant is 0, because no point that meets the hard rows violates a soft one.</summary>
/// <param name="Above">For each soft row that is not zero, hard rows whose combination bounds it from above.</param>
public sealed record ImpliedProof(ImmutableArray<RowCombination> Above) : UpperProof
{
    /// <summary>For H(A), where b is free: the same from below, so that the row is constant on the hard rows.</summary>
    public ImmutableArray<RowCombination>? Below { get; init; }

    /// <summary>For H(A,b): a bound for the hard rows alone, which shows that they have a solution.</summary>
    public UpperProof? HardProof { get; init; }

    internal override IEnumerable<UpperProof?> Parts => [HardProof];

    internal override bool Suits(CheckContext context) => true;

    internal override double Check(CheckContext context)
    {
        Problem problem = context.Problem;
        int[] soft = [.. context.A.NonzeroRows().Except(problem.Hard)];
        Fraction[] excess = Limits(problem, soft, Above, -1);
        if (problem.IsGlobal)
        {
            Fraction[] below = Limits(problem, soft, Below ?? [], 1);
            excess = [.. excess.Zip(below, (first, second) => first + second)];
        }
        else if (problem.B is { } b)
        {
            IEnumerable<int> zeroRows = Enumerable.Range(0, b.Rows).Except(context.A.NonzeroRows());
            Require(zeroRows.All(i => b.At(i).Value >= 0), "a zero row has a negative right-hand side");
            context.OfHardRows().Upper(HardProof);
        }

        Require(!Array.Exists(excess, value => value.IsPositive), "a soft row is not implied by the hard rows");
        return 0;
    }

    /// <summary>For each soft row, an upper bound on sign·(bᵢ − aᵢ·x) over the solutions of the hard rows.</summary>
    private static Fraction[] Limits(Problem problem, int[] soft, ImmutableArray<RowCombination> combinations, int sign)
    {
        RequireWhole(combinations, "the list of combinations");
        Require(combinations.Length == soft.Length, "the combinations do not match the soft rows");
        return [.. soft.Zip(combinations, Limit)];

        Fraction Limit(int row, RowCombination combination)
        {
            (BigInteger[] weights, Fraction side) = combination.Cancel(problem);
            int own = combination.Rows.IndexOf(row);
            Require(own >= 0 && weights[own].Sign == sign, "a soft row's own weight is missing or has the wrong sign");
            for (int k = 0; k < weights.Length; k++)
            {
                bool isHard = problem.Hard.BinarySearch(combination.Rows[k]) >= 0;
                Require(
                    k == own || (isHard && weights[k].Sign >= 0),
                    "an implying row is soft or has a negative weight"
                );
            }

            return side / BigInteger.Abs(weights[own]);
        }
    }
}
