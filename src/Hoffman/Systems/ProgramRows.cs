namespace Hoffman.Systems;

/// <summary>
/// The rows of a system that is built from a linear program. Each row is written once with its coefficient of τ, which
/// is then kept as a column, or set to 0 or 1.
/// </summary>
internal sealed class ProgramRows
{
    public const string Tau = "tau";

    private readonly MatrixBuilder _matrix = new();
    private readonly MatrixBuilder? _rightHandSide;
    private readonly SystemShape _shape;
    private readonly int _primalRows;

    public ProgramRows(LinearProgram program, SystemShape shape)
    {
        Form = new StandardForm(program);
        _shape = shape;
        _rightHandSide = shape.IsCone ? null : new();
        ColumnNames = [.. program.Variables.Select(variable => variable.Name)];
        if (shape.HasDuals)
            ColumnNames.AddRange(Form.Names.ConvertAll(name => $"dual of {name}"));

        // Each row may add an entry for τ or a bound, and no more unless it has two sides.
        _matrix.Reserve(Form.Coefficients.Entries + (2 * Form.Limits.Count) + Form.InJ.Length + 1);
        AddPrimalRows();
        _primalRows = Origins.Count;
        if (shape.HasDuals)
        {
            AddDualRows();
            AddGapRow();
        }

        if (shape.HasTau)
            ColumnNames.Add(Tau);
        _matrix.HoldsRoundedDoubles = program.HoldsRoundedDoubles;
        _rightHandSide?.HoldsRoundedDoubles = program.HoldsRoundedDoubles;
        Matrix = _matrix.Build(ColumnNames.Count);
        RightHandSide = _rightHandSide?.Build(1);
    }

    public StandardForm Form { get; }

    public Matrix Matrix { get; }

    /// <summary>Null for a cone.</summary>
    public Matrix? RightHandSide { get; }

    public List<string> RowNames { get; } = [];

    public List<string> ColumnNames { get; }

    public List<RowOrigin> Origins { get; } = [];

    public int[] Where(Func<RowOrigin, bool> wanted) =>
        [.. Enumerable.Range(0, Origins.Count).Where(row => wanted(Origins[row]))];

    /// <summary>In a cone, the two sides of an equation stay two inequalities.</summary>
    /// <param name="hasSides">False where the program's source lacks a right-hand side, so that all are zero.</param>
    public ConstraintSystem ToSystem(bool hasSides = true)
    {
        ConstraintSystem system = new ConstraintSystem(Matrix, hasSides ? RightHandSide : null)
            .WithNames(RowNames.AsReadOnly(), ColumnNames.AsReadOnly())
            .WithBounds(Where(row => row.IsBound));
        if (_shape.IsCone)
            return system;
        int[] sides = Where(row => row.IsEquation);
        system = system.WithPairs(sides.ToImmutableDictionary(row => row, row => Origins[row].OtherSide!.Value));
        return !hasSides ? system
            : _shape.HasDuals ? system.AsOptimalSet(new Lazy<OptimalSetHint>(Hint))
            : system.WithObjective(Form.Program.ToObjective());
    }

    private OptimalSetHint Hint()
    {
        (int n, int equations, int limits) = (Form.InJ.Length, Form.Equations, Form.Limits.Count);
        int[] inJ = Array.FindAll(Arrays.Indices(n), j => Form.InJ[j]);
        int firstSign = _primalRows + n + (n - inJ.Length);
        return new OptimalSetHint(
            Form.Program.ToSystem().ToStatement(),
            [.. None(equations), .. Enumerable.Range(n, limits), .. None(inJ.Length)],
            [
                .. None(2 * equations),
                .. Enumerable.Range(firstSign, limits - equations),
                .. inJ.Select(j => _primalRows + j),
            ]
        );

        static IEnumerable<int> None(int count) => Enumerable.Repeat(-1, count);
    }

    /// <summary>Ex − eτ ≤ 0, then eτ − Ex ≤ 0, gτ − Gx ≤ 0, −x_J ≤ 0 and −τ ≤ 0.</summary>
    private void AddPrimalRows()
    {
        for (int i = 0; i < Form.Equations; i++)
        {
            Form.AddRowTo(_matrix, i);
            EndRow($"{Form.Names[i]} (upper)", -Form.Sides[i], OriginOf(i, Form.Equations + i));
        }

        for (int i = 0; i < Form.Limits.Count; i++)
        {
            Form.AddRowTo(_matrix, i, negate: true);
            if (i < Form.Equations)
                EndRow($"{Form.Names[i]} (lower)", Form.Sides[i], OriginOf(i, i));
            else
                EndRow(Form.Names[i], Form.Sides[i], OriginOf(i, null));
        }

        for (int j = 0; j < Form.InJ.Length; j++)
        {
            if (Form.InJ[j])
                AddSignRow(j);
        }

        if (_shape.HasTau)
            EndRow($"{Tau} >= 0", Number.FromDouble(-1), new RowOrigin(Tau, IsBound: true));
    }

    /// <summary>With d = E′y + G′w − cτ: d ≤ 0, then −d_j ≤ 0 outside J, and −w ≤ 0.</summary>
    private void AddDualRows()
    {
        int n = Form.Coefficients.Columns;
        Matrix transposed = Form.Stacked().Transpose();
        for (int j = 0, other = _primalRows + n; j < n; j++)
        {
            _matrix.AddRow(transposed, j, offset: n);
            EndReducedCost(j, ">=", -Form.Cost(j), Form.InJ[j] ? null : other++);
        }

        for (int j = 0; j < n; j++)
        {
            if (Form.InJ[j])
                continue;
            _matrix.AddRow(transposed, j, negate: true, offset: n);
            EndReducedCost(j, "<=", Form.Cost(j), _primalRows + j);
        }

        for (int i = Form.Equations; i < Form.Limits.Count; i++)
            AddSignRow(n + i);
    }

    /// <summary>c·x − e·y − g·w ≤ 0.</summary>
    private void AddGapRow()
    {
        const string name = "duality gap";
        int n = Form.Coefficients.Columns;
        for (int j = 0; j < n; j++)
            _matrix.Add(j, Form.Cost(j));
        for (int i = 0; i < Form.Sides.Count; i++)
            _matrix.Add(n + i, -Form.Sides[i]);
        EndRow(name, default, new RowOrigin(name));
    }

    private void AddSignRow(int column)
    {
        _matrix.Add(column, Number.FromDouble(-1));
        EndRow($"{ColumnNames[column]} >= 0", default, new RowOrigin(ColumnNames[column], IsBound: true));
    }

    private void EndReducedCost(int j, string sense, in Number tau, int? otherSide)
    {
        string owner = $"reduced cost of {ColumnNames[j]}";
        EndRow($"{owner} {sense} 0", tau, new RowOrigin(owner, otherSide));
    }

    private void EndRow(string name, in Number tau, RowOrigin origin)
    {
        if (_shape.HasTau)
            _matrix.Add(ColumnNames.Count, tau);
        _matrix.EndRow();
        _rightHandSide?.Add(0, -tau);
        _rightHandSide?.EndRow();
        RowNames.Add(name);
        Origins.Add(origin);
    }

    private RowOrigin OriginOf(int i, int? otherSide) =>
        new(Form.Limits[i].Quantity.Name, otherSide, Form.VariableOf(Form.Limits[i]) >= 0);
}
