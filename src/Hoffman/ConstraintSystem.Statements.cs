using Hoffman.Systems;

namespace Hoffman;

// The system as the verifier takes it.
public sealed partial class ConstraintSystem
{
    internal Statement ToStatement() =>
        new(
            Matrix,
            RightHandSide,
            _equations,
            [.. _equations.Where(row => !OtherSide.ContainsKey(row))],
            _hard,
            ActiveRows?.ToImmutableArray()
        )
        {
            Point = _point,
            Objective = Objective,
            Hint = Hint,
        };

    /// <summary>
    /// The statement that releases up to 1.3 made of the same calls, which their certificates are about. They searched
    /// for the other side of every equation among <see cref="ParallelRows.Leaders"/>, and appended any that they
    /// missed. Null if no equation was named, so that there was no search.
    /// </summary>
    internal Statement? ToEarlierStatement()
    {
        if (_markings.IsEmpty)
            return null;
        Matrix whole = Matrix.Beside(RightHandSide);
        int[] leaders = ParallelRows.Leaders(whole);
        ConstraintSystem system = Copy();
        system._equations = _appendedEquations;
        system.OtherSide = ImmutableDictionary<int, int>.Empty;
        foreach ((int[] rows, int count) in _markings)
        {
            int[] marked = [.. rows.Except(system._equations)];
            IEnumerable<int> taken = system._equations.Concat(Enumerable.Range(count, whole.Rows - count));
            system.Mark(marked, OppositeRows.Pair(whole, marked, taken, leaders));
        }

        return system.ToStatement();
    }
}
