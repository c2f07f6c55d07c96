using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers.Linear;

/// <summary>The basic columns B of [A −I], factored, and the row and the column of the tableau for one pivot.</summary>
internal sealed class BasisMatrix
{
    /// <summary>Entries of a solution up to this size are rounding errors, since A is scaled.</summary>
    private const double Noise = 1e-14;

    /// <summary>
    /// Beyond these, large bases get one update for so many rows: their pivots seldom touch each other.
    /// </summary>
    private const int MostUpdates = 150;
    private const int RowsForUpdate = 20;

    /// <summary>
    /// A factorisation, and the values and prices after it, cost this much for each variable and entry.
    /// </summary>
    private const int FactorPasses = 30;

    /// <summary>With a nonzero in every so many entries of ρ, the row is taken column by column.</summary>
    private const int DenseShare = 4;

    private readonly SparseSimplexRows _a;
    private readonly UpdatedLu _lu;
    private readonly int _columns;
    private long _staleAt;

    public BasisMatrix(FloatProgram program)
    {
        (_a, _columns) = (program.Matrix, program.Columns);
        _lu = new(program.Rows, MostUpdates + (program.Rows / RowsForUpdate), Noise);
        Variables = new int[program.Rows];
        (Rho, Column, Row) = (new(program.Rows), new(program.Rows), new(program.Count));
    }

    /// <summary>The basic variable at each place.</summary>
    public int[] Variables { get; }

    /// <summary>ρ = B′⁻¹e for the leaving place.</summary>
    public IndexedVector Rho { get; }

    /// <summary>ρ′[A −I], which is right for the variables that can move.</summary>
    public IndexedVector Row { get; }

    /// <summary>B⁻¹a for the entering variable.</summary>
    public IndexedVector Column { get; }

    public int Updates => _lu.Updates;

    /// <summary>Whether the solves since the last factorisation have cost more than another would.</summary>
    public bool IsStale => _lu.IsFull || _lu.Work.Solves > _staleAt;

    /// <summary>Returns the places of dependent columns, each with the row whose variable must take it.</summary>
    public List<(int Place, int Row)> Factor()
    {
        Hot.Loop(stackalloc byte[1]);
        SparseLines columns = _lu.Columns;
        columns.Clear();
        for (int place = 0; place < Variables.Length; place++)
        {
            int v = Variables[place];
            ReadOnlySpan<LineEntry> entries = v < _columns ? _a.Columns[v] : [new LineEntry(v - _columns, -1)];
            columns.Reserve(place, entries.Length);
            foreach (LineEntry entry in entries)
                columns.Add(place, entry.Index, entry.Value);
        }

        List<(int, int)> replaced = _lu.Factor();
        long cost = (FactorPasses * ((long)Row.Values.Length + _lu.Entries)) + _lu.Work.Factor;
        _staleAt = _lu.Work.Solves + (4 * cost);
        return replaced;
    }

    /// <summary>x ← x + factor · the variable's column.</summary>
    public void AddColumn(IndexedVector x, int variable, double factor) =>
        x.Add(variable < _columns ? _a.Columns[variable] : [new LineEntry(variable - _columns, -1)], factor);

    /// <summary>y·the variable's column.</summary>
    public double Dot(double[] y, int variable) =>
        variable < _columns ? SparseLines.Dot(_a.Columns[variable], y) : -y[variable - _columns];

    public void Solve(IndexedVector x) => _lu.Solve(x);

    public void SolveTransposed(IndexedVector x) => _lu.SolveTransposed(x);

    public void FindColumn(int variable)
    {
        Column.Clear();
        AddColumn(Column, variable, 1);
        _lu.Solve(Column, enters: true);
    }

    public void FindRho(int place)
    {
        Rho.Clear();
        Rho.Append(place, 1);
        _lu.SolveTransposed(Rho, leaves: true);
    }

    /// <summary>After <see cref="FindRho"/>. A variable whose freedom is 0 cannot move.</summary>
    public void FindRow(Freedom[] freedoms)
    {
        Hot.Loop(stackalloc byte[1]);
        IndexedVector row = Row;
        row.Clear();
        double[] rho = Rho.Values;
        bool isDense = Rho.Count * DenseShare > rho.Length;
        for (int j = 0; isDense && j < _columns; j++)
        {
            if (freedoms[j] != Freedom.None && SparseLines.Dot(_a.Columns[j], rho) is not 0 and double value)
                row.Append(j, value);
        }

        foreach (int i in Rho.Indices)
        {
            if (!isDense)
                row.Add(_a.Rows[i], rho[i]);
            if (freedoms[_columns + i] != Freedom.None)
                row.Append(_columns + i, -rho[i]);
        }
    }

    /// <summary>After <see cref="FindRho"/> and <see cref="FindColumn"/>.</summary>
    public void Exchange(int place, int variable)
    {
        _lu.Update(place, Column.Values[place]);
        Variables[place] = variable;
    }
}

/// <summary>The way that a variable can move from where it stands. Its value is that sign, if there is one.</summary>
internal enum Freedom : sbyte
{
    Down = -1,

    /// <summary>It is basic or fixed.</summary>
    None = 0,
    Up = 1,
    Either = 2,
}
