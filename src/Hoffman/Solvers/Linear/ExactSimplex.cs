using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers.Linear;

/// <summary>
/// Solves LPs on one set of forms exactly, each from the basis of the last. The simplex method in doubles proposes a
/// basis, the verifier solves it, and what is wrong with it is magnified for the next round.
/// </summary>
internal sealed class ExactSimplex
{
    /// <summary>
    /// Each round gains about nine digits. Exact pivots take over after these, or once one changes nothing.
    /// </summary>
    private const int MostRounds = 12;

    private readonly Magnifier _magnifier;
    private readonly CancellationToken _cancellation;

    /// <param name="forms">Those of every program that it will solve.</param>
    /// <param name="cancellation">Stops a solve.</param>
    /// <param name="matrix">The scaled forms, if another solver has them already.</param>
    public ExactSimplex(LinearForms forms, CancellationToken cancellation, SparseSimplexRows? matrix = null)
    {
        Simplex = new(new FloatProgram(matrix ?? SimplexRows.Sparse(forms.Matrix)), cancellation);
        (_magnifier, _cancellation) = (new(Simplex.Program), cancellation);
    }

    public BoundedSimplex Simplex { get; }

    /// <summary>The vertex at which the last solve ended.</summary>
    public Vertex? Vertex { get; private set; }

    /// <summary>Starts from a basis of some rows of the program.</summary>
    public void Start(ExactProgram program, ImmutableArray<int> basis)
    {
        var positions = new Position[Simplex.Program.Count];
        foreach (int member in basis)
        {
            int form = program.FormOf(member);
            positions[form] =
                member < 0 ? Position.AtZero
                : program.IsLimit(form, -1, program[member].Value) ? Position.AtLower
                : program[member].Side > 0 ? Position.AtUpper
                : Position.AtLower;
        }

        Simplex.State.Start(positions);
    }

    /// <summary>Starts from the basis of the limits that are nearest to a point.</summary>
    public void Start(ExactProgram program, ExactPoint point)
    {
        _magnifier.Limits(program, point, 0);
        FloatProgram seen = Simplex.Program;
        var positions = new Position[seen.Count];
        var rooms = new double[seen.Count];
        for (int v = 0; v < seen.Count; v++)
        {
            // Among ties the rows' own variables are basic, which keeps the basis regular.
            double room = program.IsFixed(v) ? 0 : Math.Max(0, Math.Min(-seen.Lower[v], seen.Upper[v]));
            rooms[v] = room + (v >= seen.Columns ? SimplexState.Tolerance * (program.IsFixed(v) ? 1 : 2) : 0);
            positions[v] = -seen.Lower[v] <= seen.Upper[v] ? Position.AtLower : Position.AtUpper;
        }

        int[] order = Arrays.Indices(seen.Count);
        Array.Sort(rooms, order);
        foreach (int v in order.AsSpan(seen.Columns))
            positions[v] = Position.Basic;
        Simplex.State.Start(positions);
    }

    /// <param name="program">The rows.</param>
    /// <param name="costs">To minimise.</param>
    /// <param name="origin">A point that the solution is near, and log₂ of about how near.</param>
    public Solution Solve(
        ExactProgram program,
        ImmutableArray<Ratio> costs,
        (ExactPoint Point, int Exponent)? origin = null
    )
    {
        if (program.Crossed >= 0)
            return new(Conflict: Farkas.Crossing(program));
        if (origin is var (point, exponent))
            _magnifier.Limits(program, point, -exponent);
        else
            _magnifier.Limits(program);
        _magnifier.Costs(costs);
        for (int round = 0; ; round++)
        {
            SimplexOutcome outcome = Simplex.Solve();
            Vertex? before = Vertex;
            Vertex vertex = Vertex = Solved(program);
            if (outcome == SimplexOutcome.Infeasible && Refuted(program, Simplex.Culprit) is { } conflict)
                return new(Conflict: conflict);
            Multipliers prices = (vertex = Vertex).Price(costs);
            if (Confirmed(prices, outcome) is { } solution)
                return solution;
            if (round == MostRounds || (round > 0 && vertex == before))
                break;
            _magnifier.Limits(vertex);
            if (outcome == SimplexOutcome.Infeasible)
                _magnifier.Costs(costs);
            _magnifier.Costs(prices);
        }

        (Solution found, Vertex) = ExactPivots.Finish(Vertex, costs, _cancellation);
        Start(program, Vertex.Basis);
        return found;
    }

    /// <summary>The limits as seen from the last vertex, in doubles, with its largest violation near 1.</summary>
    public FloatProgram Magnified()
    {
        _magnifier.Limits(Vertex!);
        return Simplex.Program;
    }

    /// <summary>
    /// A violated form is in a conflict if it is as near its limit as the rows that hold can bring it. That is an LP
    /// of its own, which is refined while the form's multipliers have wrong signs that doubles cannot see.
    /// </summary>
    private Farkas? Refuted(ExactProgram program, int form)
    {
        int side = Vertex!.Point.Violation(program, form);
        for (int round = 0; side != 0 && Vertex.Point.Violation(program, form) == side; round++)
        {
            Multipliers row = Vertex.Price(program.Forms.Coefficients(form, side));
            if (row.Wrong < 0)
                return Farkas.Of(row, form, side);
            _magnifier.Limits(Vertex);
            _magnifier.DropViolated();
            _magnifier.Costs(row);
            Vertex before = Vertex;
            Simplex.Solve();
            if ((Vertex = Solved(program)) == before || round == MostRounds)
                break;
        }

        return null;
    }

    private Solution? Confirmed(Multipliers prices, SimplexOutcome outcome)
    {
        (Vertex vertex, int form) = (prices.Vertex, Simplex.Culprit);
        if (outcome == SimplexOutcome.Unbounded && prices.IsWrong(form))
        {
            ExactPoint edge = vertex.Edge(form, -prices.SignOf(form));
            return edge.IsRayOf(vertex.Program) ? new(Ray: edge) : null;
        }

        return prices.AreOptimal ? new(prices) : null;
    }

    /// <summary>The exact vertex of the simplex method's basis, or of a regular one near it.</summary>
    private Vertex Solved(ExactProgram program)
    {
        ImmutableArray<int> basis = BasisOf(program, Simplex.State.Positions);
        if (Vertex?.Program == program && basis.AsSpan().SequenceEqual(Vertex.Basis.AsSpan()))
            return Vertex;
        try
        {
            return new(program, basis, _cancellation);
        }
        catch (ProofException)
        {
            Position[] positions = Regular(program.Forms, Simplex.State.Positions);
            Simplex.State.Start(positions);
            Simplex.State.LimitsChanged();
            return new(program, BasisOf(program, positions), _cancellation);
        }
    }

    private static ImmutableArray<int> BasisOf(ExactProgram program, Position[] positions)
    {
        Hot.Loop(stackalloc byte[1]);
        var basis = new int[program.Columns];
        for (int form = 0, k = 0; form < positions.Length; form++)
        {
            if (positions[form] == Position.Basic)
                continue;
            int side = positions[form] == Position.AtUpper && !program.IsFixed(form) ? 1 : -1;
            int row = program.Tightest(form, side) is >= 0 and int own ? own : program.Tightest(form, -side);
            basis[k++] = row >= 0 ? row : ~form;
        }

        return [.. basis];
    }

    /// <summary>Keeps the largest part of a singular basis that is regular in exact arithmetic.</summary>
    private Position[] Regular(LinearForms forms, Position[] positions)
    {
        int[] rows = positions[forms.Columns..].Places(position => position != Position.Basic);
        int[] columns = positions[..forms.Columns].Places(position => position == Position.Basic);
        var rank = ExactRank.Factor(forms.Matrix.Select(rows, columns), new Workers(1, _cancellation));
        Position[] regular = [.. positions];
        foreach (int row in rows.Except(rows.Gather(rank.Rows)))
            regular[forms.Columns + row] = Position.Basic;
        foreach (int column in columns.Except(columns.Gather(rank.Columns)))
            regular[column] = Position.AtZero;
        return regular;
    }
}
