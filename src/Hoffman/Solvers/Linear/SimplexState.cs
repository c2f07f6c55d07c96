using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers.Linear;

/// <summary>
/// The state that the primal and the dual method share: a basis, its values and its reduced costs, for limits and costs
/// that may have been shifted against degeneracy.
/// </summary>
internal sealed class SimplexState
{
    /// <summary>In scaled units: a violation or a reduced cost up to this size counts as zero.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>Relative to a pivot: a larger difference between its row and its column shows spoilt factors.</summary>
    private const double PivotAgreement = 1e-7;

    /// <summary>A smaller pivot is trusted only from fresh factors.</summary>
    private const double SmallPivot = 1e-6;

    /// <summary>
    /// Relative to the length of the solve that gave it: a smaller pivot may be a rounding error. Each basis that turns
    /// out singular raises this tenfold, up to the most.
    /// </summary>
    private const double PivotNoise = 1e-12;
    private const double MostPivotNoise = 1e-7;

    private readonly IndexedVector _work;
    private double _pivotNoise = PivotNoise;
    private bool _isFactored;

    /// <summary>Starts from the basis of the rows' variables.</summary>
    public SimplexState(FloatProgram program)
    {
        int count = program.Count;
        (Program, Basis, _work) = (program, new(program), new(program.Rows));
        (Lower, Upper, Costs) = (new double[count], new double[count], new double[count]);
        (Values, Reduced) = (new double[count], new double[count]);
        (Positions, Freedoms) = (new Position[count], new Freedom[count]);
        Array.Fill(Positions, Position.AtZero, 0, program.Columns);
    }

    public FloatProgram Program { get; }

    public BasisMatrix Basis { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Costs { get; }

    public double[] Values { get; }

    public double[] Reduced { get; }

    public Position[] Positions { get; }

    public Freedom[] Freedoms { get; }

    /// <summary>For the perturbations. It is seeded, so that runs repeat.</summary>
    public Random Random { get; } = new(1);

    public long Pivots { get; private set; }

    /// <summary>How often another basis was taken.</summary>
    public long Starts { get; private set; }

    /// <summary>Takes another basis, which has one basic variable for each row.</summary>
    public void Start(Position[] positions)
    {
        for (int v = 0; v < positions.Length; v++)
            _isFactored &= (positions[v] == Position.Basic) == (Positions[v] == Position.Basic);
        positions.CopyTo(Positions, 0);
        Starts++;
    }

    /// <summary>Returns to the program's limits, and finds the values for them.</summary>
    public void RestoreLimits()
    {
        Program.Lower.CopyTo(Lower, 0);
        Program.Upper.CopyTo(Upper, 0);
        LimitsChanged();
    }

    /// <summary>Puts each variable outside the basis on a limit that it has, and finds the other values.</summary>
    public void LimitsChanged()
    {
        Hot.Loop(stackalloc byte[1]);
        for (int v = 0, place = 0; v < Positions.Length; v++)
        {
            Put(v, Positions[v]);
            if (!_isFactored && Positions[v] == Position.Basic)
                Basis.Variables[place++] = v;
        }

        if (!_isFactored)
            Factor();
        FindValues();
    }

    /// <summary>Returns to the program's costs, and finds the reduced costs for them.</summary>
    public void RestoreCosts()
    {
        Program.Costs.CopyTo(Costs, 0);
        FindReduced();
    }

    /// <summary>Factors anew. A column that depends on the others leaves the basis.</summary>
    public void Factor()
    {
        List<(int Place, int Row)> replaced = Basis.Factor();
        if (replaced.Count > 0)
            _pivotNoise = Math.Min(10 * _pivotNoise, MostPivotNoise);
        foreach ((int place, int row) in replaced)
        {
            int v = Basis.Variables[place];
            Put(v, Values[v] - Lower[v] < Upper[v] - Values[v] ? Position.AtLower : Position.AtUpper);
            Put(Basis.Variables[place] = Program.Columns + row, Position.Basic);
        }

        _isFactored = true;
    }

    /// <summary>The least pivot to take from a solve of the given length.</summary>
    public double LeastPivot(double length) => Math.Max(Tolerance, _pivotNoise * Math.Max(length, 1));

    /// <summary>Forgets the singular bases of earlier solves.</summary>
    public void TrustPivots() => _pivotNoise = PivotNoise;

    /// <summary>Moves a variable to the given position, or to the nearest that its limits allow.</summary>
    public void Put(int v, Position position)
    {
        if (position != Position.Basic)
        {
            bool hasLower = double.IsFinite(Lower[v]);
            bool prefersUpper =
                position == Position.AtUpper || !hasLower || (position == Position.AtZero && Upper[v] < -Lower[v]);
            position =
                prefersUpper && double.IsFinite(Upper[v]) ? Position.AtUpper
                : hasLower ? Position.AtLower
                : Position.AtZero;
        }

        Positions[v] = position;
        (Values[v], Freedom freedom) = position switch
        {
            Position.AtLower => (Lower[v], Freedom.Up),
            Position.AtUpper => (Upper[v], Freedom.Down),
            Position.AtZero => (0, Freedom.Either),
            _ => (Values[v], Freedom.None),
        };
        Freedoms[v] = Lower[v] == Upper[v] ? Freedom.None : freedom;
    }

    /// <summary>Moves a variable to its other limit. The basic values are left for the caller.</summary>
    public void Flip(int v) => Put(v, Positions[v] == Position.AtLower ? Position.AtUpper : Position.AtLower);

    /// <summary>How far a variable is above its upper limit, or minus how far below its lower one.</summary>
    public double Violation(int v) =>
        Values[v] > Upper[v] + Tolerance ? Values[v] - Upper[v]
        : Values[v] < Lower[v] - Tolerance ? Values[v] - Lower[v]
        : 0;

    /// <summary>Whether moving the variable lowers the costs.</summary>
    public bool IsAttractive(int v) =>
        (Freedoms[v] == Freedom.Either ? Math.Abs(Reduced[v]) : -(int)Freedoms[v] * Reduced[v]) > Tolerance;

    public bool IsPrimalFeasible()
    {
        Hot.Loop(stackalloc byte[1]);
        foreach (int v in Basis.Variables)
        {
            if (Violation(v) != 0)
                return false;
        }

        return true;
    }

    public bool IsDualFeasible()
    {
        Hot.Loop(stackalloc byte[1]);
        int v = 0;
        while (v < Reduced.Length && !IsAttractive(v))
            v++;
        return v == Reduced.Length;
    }

    /// <summary>x_B = −B⁻¹N·x_N.</summary>
    public void FindValues()
    {
        Hot.Loop(stackalloc byte[1]);
        _work.Clear();
        for (int v = 0; v < Values.Length; v++)
        {
            if (Values[v] != 0 && Positions[v] != Position.Basic)
                Basis.AddColumn(_work, v, -Values[v]);
        }

        Basis.Solve(_work);
        for (int place = 0; place < Basis.Variables.Length; place++)
            Values[Basis.Variables[place]] = _work.Values[place];
    }

    /// <summary>d = c − [A −I]′y, where B′y = c_B.</summary>
    public void FindReduced()
    {
        Hot.Loop(stackalloc byte[1]);
        _work.Clear();
        for (int place = 0; place < Basis.Variables.Length; place++)
        {
            if (Costs[Basis.Variables[place]] is not 0 and double cost)
                _work.Append(place, cost);
        }

        Basis.SolveTransposed(_work);
        Costs.CopyTo(Reduced, 0);
        foreach (int i in _work.Indices)
        {
            SparseLines.Subtract(Program.Matrix.Rows[i], _work.Values[i], Reduced);
            Reduced[Program.Columns + i] += _work.Values[i];
        }
    }

    /// <summary>x_B ← x_B − step · change.</summary>
    public void MoveBasics(IndexedVector change, double step)
    {
        Hot.Loop(stackalloc byte[1]);
        (double[] values, int[] variables, double[] rates) = (Values, Basis.Variables, change.Values);
        foreach (int place in change.Indices)
            values[variables[place]] -= step * rates[place];
    }

    /// <summary>Whether the pivot that the basis holds a row and a column for can be trusted.</summary>
    public bool IsSound(int place, int entering)
    {
        double pivot = Basis.Column.Values[place];
        double difference = Math.Abs(pivot - Basis.Row.Values[entering]);
        return Basis.Updates == 0
            ? difference < Math.Sqrt(PivotAgreement) * Math.Abs(pivot)
            : difference < PivotAgreement * Math.Abs(pivot) && Math.Abs(pivot) > SmallPivot;
    }

    /// <summary>Makes that pivot, which takes the leaving variable to one of its limits.</summary>
    public void Pivot(int place, int entering, Position position)
    {
        Hot.Loop(stackalloc byte[1]);
        int leaving = Basis.Variables[place];
        double limit = position == Position.AtLower ? Lower[leaving] : Upper[leaving];
        double step = (Values[leaving] - limit) / Basis.Column.Values[place];
        MoveBasics(Basis.Column, step);
        Values[entering] += step;

        (double[] reduced, double[] row) = (Reduced, Basis.Row.Values);
        double dualStep = reduced[entering] / row[entering];
        foreach (int v in dualStep == 0 ? [] : Basis.Row.Indices)
            reduced[v] -= dualStep * row[v];
        (reduced[entering], reduced[leaving]) = (0, -dualStep);

        Basis.Exchange(place, entering);
        Put(entering, Position.Basic);
        Put(leaving, position);
        Pivots++;
        WorkMeter.Charge(PivotCosts.Lookup * (Basis.Row.Count + Basis.Column.Count));
    }
}
