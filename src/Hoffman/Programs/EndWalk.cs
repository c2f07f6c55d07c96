using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>
/// One thread's walk over the vertices of a set. Only the costs change, so each LP starts from a feasible basis, and
/// each vertex settles every open end whose variable it puts on a limit.
/// </summary>
/// <param name="checker">Proves the ends.</param>
/// <param name="table">Has the set, and receives them.</param>
/// <param name="solver">For the set's forms.</param>
/// <param name="first">The certificate's basis.</param>
/// <param name="open">The ends that are wanted.</param>
/// <param name="seeksSpread">Whether two different values of a variable are enough.</param>
internal sealed class EndWalk(
    RangeChecker checker,
    EndTable table,
    ExactSimplex solver,
    ImmutableArray<int> first,
    List<(int Column, int Side)> open,
    bool seeksSpread
)
{
    /// <summary>
    /// A joint LP takes many pivots, so it must settle more ends than this to be followed by another.
    /// </summary>
    private const int LeastJointGain = 3;

    private readonly ExactProgram _set = table.Set;
    private (ImmutableArray<int> Basis, int Source, Vertex? Vertex) _saved = (first, -1, null);
    private Vertex? _visited;

    public bool IsOpen(int column, int side) =>
        table[column, side] is not { IsSettled: true }
        && !(
            seeksSpread
            && table[column, -1] is { } low
            && table[column, 1] is { } high
            && low.End.Inner != high.End.Inner
        );

    /// <summary>Drives all the open variables to their limits on one side at once, while that pays.</summary>
    public void PushTogether(int side)
    {
        for (int gain = int.MaxValue; gain > LeastJointGain;)
        {
            var costs = new Ratio[_set.Columns];
            List<(int Column, int Side)> pushed = open.FindAll(end =>
                end.Side == side && _set.Tightest(end.Column, side) >= 0
            );
            foreach ((int column, _) in pushed)
                costs[column] = Ratio.Of(-side, 1).Scaled(solver.Simplex.Program.Exponent(column));
            if (pushed.Count <= LeastJointGain)
                return;
            int before = open.Count;
            Visit(solver.Solve(_set, [.. costs]).Optimum!.Vertex);
            gain = before - open.Count;
        }
    }

    public void Settle(int column, int side)
    {
        if (!IsOpen(column, side))
            return;
        Solution solution = solver.Solve(_set, _set.Forms.Coefficients(column, -side));
        if (solution.Ray is { } direction)
        {
            Ray ray = ProgramChecker.RayOf(direction, _set.Columns);
            int source = table.Add(ray);
            foreach ((int moved, int way, ProvedEnd end) in checker.Endless(_set, ray))
                table.Offer(moved, way, new(end, source));
            return;
        }

        Vertex vertex = solution.Optimum!.Vertex;
        table.Offer(column, side, new(checker.Extreme(solution.Optimum, column, side), SourceOf(vertex)));
        Visit(vertex);
    }

    /// <summary>Takes from a vertex all that needs no multipliers.</summary>
    public void Visit(Vertex vertex)
    {
        if (vertex == _visited)
            return;
        _visited = vertex;
        open.RemoveAll(end => IsDone(vertex, end.Column, end.Side));
    }

    private bool IsDone(Vertex vertex, int column, int side)
    {
        if (!IsOpen(column, side))
            return true;
        Ratio value = vertex.Point[column];
        bool isFurther =
            seeksSpread
            && (
                table[column, side] is not { } known || (known.End.Inner is { } inner && value.CompareTo(inner) == side)
            );
        if (!isFurther && !_set.IsLimit(column, side, value))
            return false;
        table.Offer(column, side, new(checker.Value(vertex, column, side), SourceOf(vertex)));
        return !IsOpen(column, side);
    }

    /// <summary>Saves the vertex as a change of the one saved before.</summary>
    private int SourceOf(Vertex vertex)
    {
        Hot.Loop(stackalloc byte[1]);
        if (vertex == _saved.Vertex)
            return _saved.Source;
        var isKept = new bool[_set.Forms.Count];
        List<int> changes = [];
        foreach (int member in _saved.Basis)
        {
            if (vertex.MemberOf(_set.FormOf(member)) == member)
                isKept[_set.FormOf(member)] = true;
            else
                changes.Add(member);
        }

        foreach (int member in vertex.Basis)
        {
            if (!isKept[_set.FormOf(member)])
                changes.Add(member);
        }

        _saved = (vertex.Basis, table.Add(new BasisChange(_saved.Source, [.. changes])), vertex);
        return _saved.Source;
    }
}
