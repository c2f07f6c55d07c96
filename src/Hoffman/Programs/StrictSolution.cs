using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>
/// An exact, strictly complementary solution of min c·x subject to Ax ≤ b: c + A′y = 0, and each row has either slack
/// or a positive multiplier. So x is in the relative interior of the optimal set, and y in that of the dual one. With c
/// = 0 the rows with y &gt; 0 are those that are tight at every solution.
/// </summary>
/// <param name="X">By column.</param>
/// <param name="Y">By row. Both sides of an equation have a positive one.</param>
internal sealed record StrictSolution(Ratio[] X, Ratio[] Y)
{
    /// <param name="prices">Of c, at an optimal vertex.</param>
    /// <param name="scaling">That of the solver which found it.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static StrictSolution From(Multipliers prices, FloatProgram scaling, CancellationToken cancellation)
    {
        var cone = new TangentCone(prices, scaling, cancellation);
        return new(Inside(prices.Vertex, cone), OnRows(prices, cone, scaling));
    }

    /// <summary>
    /// Half way from the vertex to the first row that the cone's direction meets, or one unit along it.
    /// </summary>
    private static Ratio[] Inside(Vertex vertex, TangentCone cone)
    {
        ExactProgram program = vertex.Program;
        var direction = ExactPoint.Of(program.Forms, [.. cone.Direction]);
        int? exponent = null;
        for (int form = 0; form < program.Forms.Count; form++)
        {
            if (direction.SignOf(form) is not 0 and int side && program.Tightest(form, side) is >= 0 and int row)
                exponent = Least(exponent, program[row].Value - vertex.Point[form], direction[form]);
        }

        return Array.ConvertAll(Arrays.Indices(program.Columns), j =>
            vertex.Point[j] + direction[j].Scaled(exponent ?? 0)
        );
    }

    /// <summary>
    /// The vertex's multipliers plus as much of the cone's as keeps their signs, shared among the rows.
    /// </summary>
    private static Ratio[] OnRows(Multipliers prices, TangentCone cone, FloatProgram scaling)
    {
        ExactProgram program = prices.Vertex.Program;
        Ratio[] net = Array.ConvertAll(Arrays.Indices(program.Forms.Count), form => prices[form]);
        int? exponent = null;
        for (int form = 0; form < net.Length; form++)
        {
            if (!program.IsFixed(form) && net[form].Sign * cone.Multipliers[form].Sign < 0)
                exponent = Least(exponent, net[form], cone.Multipliers[form]);
        }

        var tight = new List<int>?[2 * net.Length];
        for (int i = 0; i < program.Rows; i++)
        {
            FormLimit row = program[i];
            if (row.Value == program[program.Tightest(row.Form, row.Side)].Value)
                (tight[(2 * row.Form) + (row.Side > 0 ? 1 : 0)] ??= []).Add(i);
        }

        var y = new Ratio[program.Rows];
        for (int form = 0; form < net.Length; form++)
        {
            // What both sides of an equation share cancels, as does any weight on a row with no entries.
            Ratio sum = net[form] + cone.Multipliers[form].Scaled(exponent ?? 0);
            bool isFree =
                program.IsFixed(form) || (cone.IsEmpty(form) && program[program.Tightest(form, 1)].Value.IsZero);
            Ratio shared = isFree ? sum.Abs() + Ratio.One.Scaled((exponent ?? 0) + scaling.Exponent(form)) : default;
            Share(tight[2 * form], shared + (sum.Sign > 0 ? sum : default));
            Share(tight[(2 * form) + 1], shared - (sum.Sign < 0 ? sum : default));
        }

        return y;

        void Share(List<int>? rows, Ratio weight) =>
            rows?.ForEach(i => y[i] = weight / (program[i].Factor.Abs() * Ratio.Of(rows.Count, 1)));
    }

    /// <summary>The lesser of the exponent and that of a power of two below |room / rate|.</summary>
    private static int Least(int? exponent, Ratio room, Ratio rate) =>
        Math.Min(exponent ?? int.MaxValue, room.Abs().Exponent - rate.Abs().Exponent - 2);
}
