namespace Hoffman.Solvers.Linear;

/// <summary>
/// The simplex method in rationals, with Bland's rule, for the last pivots that doubles cannot see. Each solves its
/// basis anew, so it is slow, but it always ends.
/// </summary>
internal static class ExactPivots
{
    public static (Solution Solution, Vertex Last) Finish(
        Vertex vertex,
        ImmutableArray<Ratio> costs,
        CancellationToken token
    )
    {
        // Zero costs suit the dual method at any basis, but let it lose sight of the optimum.
        ImmutableArray<Ratio> guide = vertex.Price(costs).Wrong < 0 ? costs : [.. new Ratio[costs.Length]];
        ExactProgram program = vertex.Program;
        while (vertex.Violated is >= 0 and int form)
        {
            int side = vertex.Point.Violation(program, form);
            Multipliers prices = vertex.Price(guide);
            Multipliers row = vertex.Price(program.Forms.Coefficients(form, side));
            if (row.Wrong < 0)
                return (new(Conflict: Farkas.Of(row, form, side)), vertex);
            vertex = Exchanged(vertex, DualRatio(prices, row), program.Tightest(form, side), token);
        }

        while (vertex.Price(costs) is { Wrong: >= 0 and int form } prices)
        {
            ExactPoint edge = vertex.Edge(form, -prices.SignOf(form));
            if (PrimalRatio(vertex, edge) is not (>= 0 and int blocking))
                return (new(Ray: edge), vertex);
            vertex = Exchanged(vertex, form, blocking, token);
        }

        return (new(vertex.Price(costs)), vertex);
    }

    private static Vertex Exchanged(Vertex vertex, int freed, int row, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return new(vertex.Program, vertex.Basis.Replace(vertex.MemberOf(freed)!.Value, row), token);
    }

    /// <summary>The first of the forms that could repair the violation at the least cost.</summary>
    private static int DualRatio(Multipliers prices, Multipliers row)
    {
        (int best, Ratio least) = (-1, default);
        for (int form = row.Wrong; form < row.Vertex.Program.Forms.Count; form++)
        {
            if (row.IsWrong(form) && (prices[form] / row[form]).Abs() is var ratio && (best < 0 || ratio < least))
                (best, least) = (form, ratio);
        }

        return best;
    }

    /// <summary>The first of the rows that end an edge soonest, or −1.</summary>
    private static int PrimalRatio(Vertex vertex, ExactPoint edge)
    {
        ExactProgram program = vertex.Program;
        (int best, Ratio least) = (-1, default);
        for (int form = 0; form < program.Forms.Count; form++)
        {
            if (edge.SignOf(form) is not (not 0 and int side) || program.Tightest(form, side) is not (>= 0 and int row))
                continue;
            Ratio length = (program[row].Value - vertex.Point[form]) / edge[form];
            if (best < 0 || length < least)
                (best, least) = (row, length);
        }

        return best;
    }
}
