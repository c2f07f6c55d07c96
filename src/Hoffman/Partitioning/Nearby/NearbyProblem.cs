using Fractions;
using static System.FormattableString;

namespace Hoffman.Partitioning.Nearby;

/// <summary>
/// Chooses the problem that a computation is about: the given one, or one in which rows that are dependent to the
/// tolerance are exactly so. The verifier makes that problem and measures the change.
/// </summary>
internal sealed class NearbyProblem(Problem given, Preprocessing scaling, double tolerance, Workers workers)
{
    /// <summary>Each move starts the computation again. After this many, the problem stays as it is.</summary>
    private const int MostMoves = 200;

    private Problem? _scaled;
    private Problem? _current;
    private RowMoves? _rowMoves;
    private int _moves;

    /// <summary>The rows that differ from the given ones.</summary>
    public ImmutableArray<RowReplacement> Replacements { get; private set; } = [];

    /// <summary>The tolerance for the next start; 0 once the problem is settled.</summary>
    public double Tolerance { get; private set; } = tolerance;

    /// <summary>Says that some rows of the problem that is answered are still nearly dependent.</summary>
    public Notice? Note { get; private set; }

    /// <summary>
    /// Moves to a problem in which the near dependences among these rows are exact. False if there are none.
    /// </summary>
    public bool TryMove(int[] suspects)
    {
        if (Tolerance == 0)
            return false;
        _scaled ??= Apply([]).Problem;
        _current ??= _scaled;
        List<Dependence> found = [.. Components.Of(_current.A, suspects).SelectMany(rows => Find(_current, rows))];
        if (found.Count == 0)
            return false;
        bool hasMoved = _moves++ < MostMoves && Proposals(_scaled, found).Any(TryAdopt);
        if (!hasMoved)
        {
            Note = new(
                "nearly-dependent",
                "Some rows are dependent to the tolerance, but no system within it was found "
                    + "in which they are exactly so. The answer is for them as they are."
            );
        }

        // The blocks of a cone are all examined together, so one move settles it.
        if (!hasMoved || given.IsCone)
            Tolerance = 0;
        return hasMoved;
    }

    /// <summary>Returns to the given problem for good. False if it was never left.</summary>
    public bool TryReturn()
    {
        bool hadMoved = !Replacements.IsEmpty;
        Replacements = [];
        Tolerance = 0;
        return hadMoved;
    }

    /// <summary>Says which rows changed.</summary>
    /// <param name="perturbation">As the verifier measured it.</param>
    /// <param name="name">Names rows of the problem for the user.</param>
    /// <param name="origins">The system's row for each row of the problem.</param>
    public Notice Describe(double perturbation, Func<IEnumerable<int>, string> name, IReadOnlyList<int> origins)
    {
        string rows = name(Replacements.Select(replacement => replacement.Row));
        string error = Invariant($"to a relative error of about {perturbation:0.0e0}");
        string dependence = Replacements switch
        {
            [{ Entries: null } only] => $"R{rows[1..]} is a combination of {name(only.Sources)} {error}",
            [{ Entries: null }, ..] => $"Each of {rows} is a combination of other rows {error}",
            _ => $"Some rows are dependent {error}",
        };
        string changes = Replacements[0].Entries is null ? "" : $", which changes {rows}";
        return new(
            "nearby",
            $"{dependence}, and the answer is for the matrix in which that is exact{changes}. "
                + $"Use {Setting.NoTolerance} for the matrix as given.",
            ("perturbation", perturbation),
            Notice.Rows(Replacements.Select(replacement => origins[replacement.Row]).Distinct().Order())
        );
    }

    /// <summary>The near dependences among connected rows of [A b], and then those in A alone.</summary>
    private IEnumerable<Dependence> Find(Problem problem, int[] rows)
    {
        int[] withSides = problem.IsGlobal ? [.. rows.Intersect(problem.Hard)] : rows;
        if (problem.B is null || withSides.Length == 0)
            return In(problem.A, rows, null);
        int scale = RowMoves.SideScale(problem, withSides);
        scale = Preprocessing.Fits(problem.B, -scale) ? scale : 0;
        return In(problem.A.Beside(problem.B.ScaleRowsByPowers(_ => -scale)), withSides, scale)
            .Concat(In(problem.A, rows, null));

        IEnumerable<Dependence> In(Matrix matrix, int[] among, int? sideScale) =>
            NearDependence
                .Find(new RowBlock(matrix, among, _ => false, workers), Tolerance, workers.Cancellation)
                .Select(combination => new Dependence(combination, sideScale));
    }

    private IEnumerable<ImmutableArray<RowReplacement>> Proposals(Problem scaled, List<Dependence> found)
    {
        if (
            !given.IsCone
            && RowMoves.Fits(scaled.A)
            && found.TrueForAll(one => RowMoves.CanPlace(one.Combination, scaled.A))
        )
        {
            _rowMoves ??= new RowMoves(scaled, Tolerance, workers);
            found.ForEach(one => _rowMoves.Add(one.Combination, one.SideScale));
            foreach (ImmutableArray<RowReplacement> proposal in _rowMoves.Proposals())
                yield return proposal;
        }

        // Rounded factors serve at any size, as long as no row that has moved is a source.
        RowReplacement[] combinations =
        [
            .. found.Select(one => one.Combination).DistinctBy(combination => combination.Row),
        ];
        Matrix whole = _current!.B is null ? _current.A : _current.A.Beside(_current.B);
        yield return
        [
            .. Replacements.Concat(WithOtherSides(whole, combinations)).OrderBy(replacement => replacement.Row),
        ];
    }

    private bool TryAdopt(ImmutableArray<RowReplacement> proposal)
    {
        try
        {
            Checker nearby = Apply(proposal);
            if (nearby.Perturbation > Tolerance || proposal.Select(Text).SequenceEqual(Replacements.Select(Text)))
                return false;
            _current = nearby.Problem;
            Replacements = proposal;
            return true;
        }
        catch (ProofException)
        {
            return false;
        }

        static (int, string?) Text(RowReplacement replacement) => (replacement.Row, replacement.Entries);
    }

    /// <summary>
    /// An equation stays one only if every side that equals a replaced one, or its negative, follows it.
    /// </summary>
    private RowReplacement[] WithOtherSides(Matrix whole, RowReplacement[] found)
    {
        int[] leaders = ParallelClasses.Leaders(whole);
        ILookup<int, int> parallel = given.Equations.ToLookup(row => leaders[row]);
        var all = new SortedDictionary<int, RowReplacement>(found.ToDictionary(replacement => replacement.Row));
        foreach (RowReplacement moved in found.Where(replacement => given.Equations.BinarySearch(replacement.Row) >= 0))
        {
            foreach (int side in parallel[leaders[moved.Row]].Where(row => Lead(row).Abs() == Lead(moved.Row).Abs()))
            {
                int sign = Lead(side) == Lead(moved.Row) ? 1 : -1;
                all[side] = moved with { Row = side, Factors = [.. moved.Factors.Select(factor => sign * factor)] };
            }
        }

        return [.. all.Values];

        Fraction Lead(int row) => whole.Numbers[whole.RowStart[row]].ToFraction();
    }

    private Checker Apply(ImmutableArray<RowReplacement> replacements) =>
        new(given, scaling with { Replacements = replacements }, workers.Threads, workers.Cancellation);

    /// <summary>
    /// A row that is nearly a combination of others: in A, and in b too if the size of that is given.
    /// </summary>
    private sealed record Dependence(RowReplacement Combination, int? SideScale);
}
