using System.Numerics;

namespace Hoffman.Verifier.Programs;

/// <summary>A value that a variable takes in a set, and if known a limit on it to one side.</summary>
public sealed class ProvedEnd
{
    internal ProvedEnd(ExactProgram set, int column, int side, Ratio? inner, Ratio? outer) =>
        (Set, Column, Side, Inner, Outer) = (set, column, side, inner, outer);

    /// <summary>Null if the variable has no limit on that side.</summary>
    public Ratio? Inner { get; }

    public Ratio? Outer { get; }

    internal ExactProgram Set { get; }

    internal int Column { get; }

    /// <summary>−1 for the least value and 1 for the greatest.</summary>
    internal int Side { get; }
}

/// <summary>
/// Checks the ranges of variables over the widened solutions whose costs are at most a cap, and over the optimal ones.
/// </summary>
public sealed class RangeChecker
{
    /// <summary>
    /// The cap may be rounded down by 2 to this power of its distance from the optimum. That moves an end by at most
    /// the same share of its range, and keeps the optimum's long denominator out of every vertex.
    /// </summary>
    private const int CapGrain = -80;

    /// <summary>A set that holds the true one. It differs from <see cref="Near"/> in its last row alone.</summary>
    private readonly ExactProgram _outer;

    /// <param name="lp">The LP.</param>
    /// <param name="gap">GAP, read as its shortest decimal.</param>
    /// <param name="vertex">Optimal, or with a ray feasible; in the widened rows if the stated ones conflict.</param>
    /// <param name="conflict">Among the stated rows, if any.</param>
    /// <param name="ray">If the LP is unbounded.</param>
    /// <param name="capOf">Chooses the cap that the bases use, given a short one; null is the true one.</param>
    public RangeChecker(
        ProgramChecker lp,
        double gap,
        Vertex vertex,
        ImmutableArray<int>? conflict,
        Ray? ray,
        Func<string?, string?> capOf
    )
    {
        Require(gap is >= 0 and < double.PositiveInfinity, "the objective gap is negative or not finite");
        if (conflict is { } rows)
            lp.Contradiction(rows, default);
        ExactProgram solved = conflict is null ? lp.Stated : lp.Program;
        Blank = (ray is null ? lp.Optimal(solved, vertex) : lp.Unbounded(solved, vertex, ray)) with
        {
            Conflict = conflict,
        };
        bool hasCosts = lp.CostRow.Entries > 0;
        Optimal =
            ray is not null ? null
            : hasCosts ? lp.OptimalFace(vertex)
            : solved;
        Near = _outer = lp.Program;
        if (Optimal is null || !hasCosts)
            return;
        if (gap == 0 && solved == lp.Program)
        {
            Near = _outer = Optimal;
            return;
        }

        (Ratio low, Ratio high, Ratio slack) = Caps(lp, vertex.Point, Ratio.FromDecimal(gap), exact: gap == 0);
        bool isLong = gap > 0 && (low != high || low.Denominator.GetBitLength() > -CapGrain - slack.Exponent);
        Ratio cap = isLong ? low.RoundedDown(slack.Exponent + CapGrain) : low;
        Cap = capOf(isLong ? IntegerText.Write([cap.Numerator, cap.Denominator]) : null);
        if (Cap is null && low != high)
            (low, high, _) = Caps(lp, vertex.Point, Ratio.FromDecimal(gap), exact: true);
        cap = Cap is null ? low : Parsed(Cap);
        Require(cap <= low, "the cap is above that of the objective gap");

        int last = lp.A.Rows;
        Near = ExactProgram
            .Of(
                lp.A.Above(lp.CostRow),
                i => i < last ? lp.SideOf(i) : cap,
                i => i < last && lp.IsSoft(i),
                lp.Cancellation
            )
            .Widened(lp.Violation);
        _outer = cap == high ? Near : Near.Changed((i, row) => i < last ? row : row with { Value = high / row.Factor });
    }

    /// <summary>The certificate of the LP's status, with no ranges yet.</summary>
    public ProgramCertificate Blank { get; }

    /// <summary>The set in which the vertices of the ranges lie.</summary>
    public ExactProgram Near { get; }

    /// <summary>The optimal solutions; null if the LP is unbounded.</summary>
    public ExactProgram? Optimal { get; }

    /// <inheritdoc cref="RangesProof.Cap"/>
    public string? Cap { get; }

    /// <summary>The value at a vertex, which is a limit too if a row on that variable alone is tight there.</summary>
    public ProvedEnd Value(Vertex vertex, int column, int side)
    {
        ExactProgram set = vertex.Program;
        Require(vertex.IsFeasible && (set == Near || set == Optimal), "a range's basis is not feasible");
        Ratio value = vertex.Point[column];
        bool isAtLimit = set.IsLimit(column, side, value);
        return new(set, column, side, value, isAtLimit ? OuterLimit(set, column, side) : null);
    }

    /// <summary>The value at a vertex, and the limit that the multipliers of −side·x give.</summary>
    public ProvedEnd Extreme(Multipliers prices, int column, int side)
    {
        ExactProgram set = prices.Vertex.Program;
        Ratio value = Value(prices.Vertex, column, side).Inner!.Value;
        bool isUnit = prices.Costs[column] == Ratio.Of(-side, 1);
        for (int j = 0; j < set.Columns; j++)
            isUnit &= j == column || prices.Costs[j].IsZero;
        Require(isUnit && prices.AreOptimal, "a range's basis is not optimal");
        if (set != Near || _outer == Near || prices[Near[Near.Rows - 1].Form] is not { IsZero: false } price)
            return new(set, column, side, value, value);

        // The least of −side·x falls by the cap's multiplier times the room that the rounding took.
        int form = Near[Near.Rows - 1].Form;
        Ratio room = OuterLimit(set, form, -price.Sign) - set[prices.Vertex.MemberOf(form)!.Value].Value;
        return new(set, column, side, value, value - (Ratio.Of(side, 1) * price * room));
    }

    /// <summary>The ends that a ray of one of the two sets shows to be infinite.</summary>
    public List<(int Column, int Side, ProvedEnd End)> Endless(ExactProgram set, Ray ray)
    {
        Require(set == Near || set == Optimal, "the ray is of another set");
        ExactPoint direction = ProgramChecker.DirectionOf(set, ray);
        List<(int, int, ProvedEnd)> ends = [];
        foreach (int column in ray.Columns)
        {
            if (direction[column].Sign is not 0 and int side)
                ends.Add((column, side, new(set, column, side, null, null)));
        }

        return ends;
    }

    public EndClaim Claim(ProvedEnd end, int column, int side, int source)
    {
        Require(end.Set == Near && end.Column == column && end.Side == side, "an end is of another range");
        if (end.Inner is not { } inner)
            return new(source);
        Require(end.Outer is not null, "a range's basis is not optimal");
        (Ratio low, Ratio high) = side < 0 ? (end.Outer.Value, inner) : (inner, end.Outer.Value);
        return new(source, ProgramChecker.Finite(low.Floor), ProgramChecker.Finite(high.Ceiling));
    }

    /// <summary>Whether a variable has one value in all optimal solutions.</summary>
    public bool IsUnique(ProvedEnd low, ProvedEnd high, int column)
    {
        bool isOwn = low.Column == column && high.Column == column && low.Side < 0 && high.Side > 0;
        Require(isOwn && low.Set == Optimal && high.Set == Optimal, "a spread is of another variable");
        if (low.Inner is null || high.Inner is null || low.Inner != high.Inner)
            return false;
        Require(low.Outer is not null && high.Outer is not null, "a spread's basis is not optimal");
        return true;
    }

    /// <summary>Encloses z + GAP·max(1, |objective|), and gives the second term.</summary>
    private static (Ratio Low, Ratio High, Ratio Slack) Caps(
        ProgramChecker lp,
        ExactPoint optimum,
        Ratio gap,
        bool exact
    )
    {
        (Ratio low, Ratio high) = exact ? optimum.Dot(lp.Costs, int.MaxValue) : optimum.Dot(lp.Costs);
        Ratio size = lp.ObjectiveOf(low).Abs();
        Ratio slack = gap * (size > Ratio.One ? size : Ratio.One);
        Ratio doubt = gap * (high - low);
        return (low + slack - doubt, high + slack + doubt, slack);
    }

    private static Ratio Parsed(string cap)
    {
        BigInteger[] parts = IntegerText.Read(cap, 2);
        Require(parts[1].Sign > 0, "the cap's denominator is not positive");
        return Ratio.Of(parts[0], parts[1]);
    }

    private Ratio OuterLimit(ExactProgram set, int form, int side)
    {
        ExactProgram outer = set == Near ? _outer : set;
        return outer[outer.Tightest(form, side)].Value;
    }
}
