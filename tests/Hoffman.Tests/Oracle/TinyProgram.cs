using Fractions;
using Hoffman.Numerics;
using Hoffman.Verifier.Programs;
using static Hoffman.Testing.Rationals;

namespace Hoffman.Testing;

/// <summary>An LP small enough for <see cref="Projection"/>, with its costs as its user would write them.</summary>
internal sealed record TinyProgram(HalfSpace[] Rows, Fraction[] Costs)
{
    public int[] Equations { get; init; } = [];

    public int[] Hard { get; init; } = [];

    public Fraction Constant { get; init; } = 0;

    public bool IsMaximized { get; init; }

    /// <summary>Whether it has neither mixed scales nor differences that no double shows.</summary>
    public bool IsPlain { get; init; }

    public int Columns => Costs.Length;

    public ConstraintSystem System =>
        new ConstraintSystem(
            Rows.Length > 0 ? ToMatrix([.. Rows.Select(row => row.A)]) : new MatrixBuilder().Build(Columns),
            Rows.Length > 0 ? SmallSystem.Column(Rows.Select(row => row.B)) : null
        )
            .WithEquations(Equations)
            .WithHardRows(Hard)
            .WithObjective(new Objective(ToMatrix([Costs]), SmallSystem.Column([Constant]), IsMaximized));

    /// <summary>From rows such as "1 1 4; -1 0 0", each with its right-hand side last.</summary>
    public static TinyProgram Parse(string rows, string costs) =>
        new(
            [.. RowsOf(Truth.Parse(rows)).Select(row => new HalfSpace(row[..^1], row[^1]))],
            RowsOf(Truth.Parse(costs))[0]
        );

    /// <summary>
    /// Degenerate rows through a common point. Every second LP also has differences that no double shows, and two
    /// in five have their rows and columns scaled by up to 10^mostExponent.
    /// </summary>
    public static (TinyProgram Program, Fraction[] Point) From(int seed, int mostExponent = 30, int mostColumns = 3)
    {
        var random = new Random(seed);
        int n = random.Next(1, mostColumns + 1);
        Fraction[] centre = Vector();
        List<HalfSpace> rows = [];
        for (int count = random.Next(n + 5); rows.Count < count;)
        {
            Fraction[] a = random.Next(12) switch
            {
                0 => Filled(n, 0),
                < 4 when rows.Count > 0 => Parallel(),
                < 7 => Bound(random.Next(n)),
                _ => Vector(),
            };
            Fraction side = Dot(a, centre) + Pick(0, 0, 0, 0, 1, 1, 2, 3, -1);
            rows.Add(new([.. a.Select(entry => entry + Nudge(8))], side + Nudge(3)));
        }

        int[] equations = [.. Enumerable.Range(0, rows.Count).Where(_ => random.Next(9) == 0)];
        rows.AddRange([.. equations.Where(_ => random.Next(2) == 0).Select(i => rows[i].Opposite)]);
        Fraction[] costs = random.Next(8) switch
        {
            0 => Filled(n, 0),
            < 4 when rows.Count > 0 => Parallel(),
            _ => Vector(),
        };

        bool isScaled = seed % 5 < 2;
        Fraction[] units = [.. centre.Select(_ => Scale())];
        HalfSpace[] scaled = [.. rows.Select(row => Scaled(row, random.Next(2) == 0 ? 1 : Scale()))];
        HalfSpace[] hard = [.. scaled.Where(_ => seed % 3 == 0 && random.Next(2) == 0)];
        var program = new TinyProgram(scaled, Scaled(new([.. costs.Select(cost => cost + Nudge(4))], 0), Scale()).A)
        {
            Equations = equations,
            Hard = [.. Enumerable.Range(0, scaled.Length).Where(i => hard.Any(row => IsTwin(row, scaled[i])))],
            Constant = Pick(0, 0, 7, -1000),
            IsMaximized = random.Next(2) == 0,
            IsPlain = !isScaled && seed % 2 != 0,
        };
        return (program, [.. centre.Select((entry, j) => (entry + Pick(0, 0, 1, -2) + Nudge(2)) / units[j])]);

        Fraction Pick(params int[] values) => values[random.Next(values.Length)];
        Fraction[] Vector() => [.. Enumerable.Range(0, n).Select(_ => Pick(-3, -2, -1, -1, 0, 0, 1, 1, 2))];
        Fraction[] Bound(int column) => [.. Enumerable.Range(0, n).Select(j => j == column ? Pick(-1, -1, 1, 3) : 0)];
        Fraction Scale() => isScaled ? Fraction.Pow(10, random.Next(-mostExponent, mostExponent + 1)) : 1;
        HalfSpace Scaled(HalfSpace row, Fraction factor) =>
            new([.. row.A.Select((entry, j) => entry * units[j] * factor)], row.B * factor);
        Fraction Nudge(int odds) =>
            seed % 2 == 0 && random.Next(odds) == 0 ? Pick(-1, 1) / Fraction.Pow(10, random.Next(17, 60)) : 0;
        Fraction[] Parallel()
        {
            Fraction factor = Pick(-3, -1, -1, 1, 2) / Pick(1, 1, 7);
            return [.. rows[random.Next(rows.Count)].A.Select(entry => entry * factor)];
        }
    }

    /// <summary>One side of a row, with a soft one widened.</summary>
    public HalfSpace Side(int row, bool isOpposite, Fraction violation)
    {
        HalfSpace side = isOpposite ? Rows[row].Opposite : Rows[row];
        return Hard.Contains(row) ? side : side with { B = side.B + violation };
    }

    /// <summary>The rows, then the other side of every equation.</summary>
    public HalfSpace[] Widened(Fraction violation) =>
        [.. Rows.Select((_, i) => Side(i, false, violation)), .. Equations.Select(i => Side(i, true, violation))];

    public ProgramStatus Status(Fraction violation) =>
        !Projection.HasSolution(Widened(violation)) ? ProgramStatus.Infeasible
        : Value(violation) is null ? ProgramStatus.Unbounded
        : ProgramStatus.Optimal;

    /// <summary>The optimal value of a feasible LP; null if it is unbounded.</summary>
    public Fraction? Value(Fraction violation) =>
        (IsMaximized ? -1 : 1) * Projection.Least(Widened(violation), AsGoodAs(0));

    /// <summary>The row that keeps the objective at least as good as a value.</summary>
    public HalfSpace AsGoodAs(Fraction value) =>
        new HalfSpace(Costs, value - Constant) is var row && IsMaximized ? row.Opposite : row;

    public HalfSpace[] OptimalSet(Fraction violation) => [.. Widened(violation), AsGoodAs(Value(violation)!.Value)];

    /// <summary>Of an infeasible LP; null if no widening helps.</summary>
    public Fraction? LeastViolation()
    {
        HalfSpace[] rows = [.. Widened(0).Zip(Widened(1), (row, wide) => Projection.Lifted(row, row.B - wide.B))];
        return Projection.HasSolution(rows) ? Projection.LeastLast(rows) : null;
    }

    /// <summary>What the ranges are over, and the widening at which the LP's status is taken.</summary>
    public (HalfSpace[] Rows, Fraction Widening) Near(Fraction violation, Fraction gap)
    {
        Fraction widening = Projection.HasSolution(Widened(0)) ? 0 : violation;
        if (Status(widening) != ProgramStatus.Optimal)
            return (Widened(violation), widening);
        Fraction value = Value(widening)!.Value;
        Fraction allowance = gap * (value.Abs() > 1 ? value.Abs() : 1);
        return ([.. Widened(violation), AsGoodAs(IsMaximized ? value - allowance : value + allowance)], widening);
    }

    /// <summary>Such rows may be paired as an equation, which is hard as a whole.</summary>
    private static bool IsTwin(HalfSpace row, HalfSpace other) =>
        new[] { other, other.Opposite }.Any(side => side.B == row.B && side.A.SequenceEqual(row.A));
}
