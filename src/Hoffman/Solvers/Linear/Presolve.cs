using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers.Linear;

/// <summary>
/// Removes the rows and columns that need no simplex method (Andersen and Andersen, 1995): redundant rows, rows of one
/// entry, equations of two, and columns that are fixed or best at one limit. Only a basis is carried back, and the
/// method then goes on in the whole program, so a wrong step here costs pivots and nothing else.
/// </summary>
internal sealed class Presolve
{
    /// <summary>Passes go on while each removes this share of the variables.</summary>
    private const double LeastGain = 0.005;

    /// <summary>A substitution multiplies no column by more than this.</summary>
    private const double MostFactor = 100;

    /// <summary>Relative to its terms: a smaller sum has cancelled.</summary>
    private const double Cancellation = 1e-13;

    private readonly int _n;
    private readonly SparseLines _columns;
    private readonly SparseLines _rows;
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly double[] _costs;
    private readonly bool[] _isGone;

    /// <summary>The rows whose entries a substitution has changed in this pass.</summary>
    private readonly bool[] _isChanged;
    private readonly IndexedVector _sum;
    private readonly Position[] _positions;
    private readonly Stack<Transfer> _transfers = [];
    private int _gone;

    private Presolve(FloatProgram program)
    {
        (_n, _columns, _rows) = (program.Columns, new(program.Columns), new(program.Rows));
        _columns.Transpose(program.Matrix.Rows, program.Rows);
        (_lower, _upper, _costs) = ([.. program.Lower], [.. program.Upper], [.. program.Costs]);
        (_isGone, _isChanged, _sum) = (new bool[program.Count], new bool[program.Rows], new(program.Rows));
        _positions = new Position[program.Count];
    }

    /// <summary>
    /// Solves the smaller program, and returns its basis for the whole; null if too little was removed.
    /// </summary>
    /// <param name="program">With no costs on its rows.</param>
    /// <param name="solve">Returns the last basis of a program.</param>
    public static Position[]? Basis(FloatProgram program, Func<FloatProgram, Position[]> solve)
    {
        const int LeastShare = 20;
        var presolve = new Presolve(program);
        for (int before = -program.Count; presolve._gone - before > LeastGain * program.Count;)
        {
            before = presolve._gone;
            presolve.Pass();
        }

        return presolve._gone * LeastShare < program.Count ? null : presolve.Solved(solve);
    }

    private void Pass()
    {
        Hot.Loop(stackalloc byte[1]);
        for (int j = 0; j < _n; j++)
        {
            if (!_isGone[j])
                ReduceColumn(j);
        }

        _rows.Transpose(_columns, _n);
        Array.Clear(_isChanged);
        for (int i = 0; i < _isChanged.Length; i++)
        {
            if (!_isGone[_n + i] && !_isChanged[i])
                ReduceRow(i);
        }
    }

    private void ReduceColumn(int j)
    {
        Hot.Loop(stackalloc byte[1]);
        (bool mayFall, bool mayRise) = (_costs[j] >= 0, _costs[j] <= 0);
        Span<LineEntry> entries = _columns[j];
        _columns.Clear(j);
        foreach ((int i, double value) in entries)
        {
            if (_isGone[_n + i])
                continue;
            _columns.Add(j, i, value);
            mayFall &= double.IsInfinity(value > 0 ? _lower[_n + i] : _upper[_n + i]);
            mayRise &= double.IsInfinity(value > 0 ? _upper[_n + i] : _lower[_n + i]);
        }

        if (_lower[j] == _upper[j] || (mayFall && double.IsFinite(_lower[j])))
            Remove(j, Position.AtLower, _lower[j]);
        else if (mayRise && double.IsFinite(_upper[j]))
            Remove(j, Position.AtUpper, _upper[j]);
    }

    private void ReduceRow(int i)
    {
        Hot.Loop(stackalloc byte[1]);
        (double least, double most) = (0, 0);
        foreach ((int j, double value) in _rows[i])
        {
            least += value * (value > 0 ? _lower[j] : _upper[j]);
            most += value * (value > 0 ? _upper[j] : _lower[j]);
        }

        int v = _n + i;
        if (_rows[i] is [var only])
        {
            if (TryTransfer(v, only.Index, only.Value, 0))
                Remove(v, Position.Basic);
        }
        else if (least >= _lower[v] - SimplexState.Tolerance && most <= _upper[v] + SimplexState.Tolerance)
        {
            Remove(v, Position.Basic);
        }
        else if (_rows[i] is [var first, var second] && _lower[v] == _upper[v])
        {
            bool isShorter = _columns[first.Index].Length < _columns[second.Index].Length;
            _ = isShorter
                ? TrySubstitute(v, first, second) || TrySubstitute(v, second, first)
                : TrySubstitute(v, second, first) || TrySubstitute(v, first, second);
        }
    }

    /// <summary>Replaces one variable of an equation by factor · the other + offset.</summary>
    private bool TrySubstitute(int equation, LineEntry replaced, LineEntry kept)
    {
        Hot.Loop(stackalloc byte[1]);
        (double factor, double offset) = (-kept.Value / replaced.Value, _lower[equation] / replaced.Value);
        if (Math.Abs(factor) > MostFactor || !TryTransfer(replaced.Index, kept.Index, factor, offset))
            return false;
        _costs[kept.Index] += factor * _costs[replaced.Index];
        _sum.Clear();
        _sum.Add(_columns[kept.Index], 1);
        foreach (LineEntry entry in _columns[replaced.Index])
        {
            _isChanged[entry.Index] = true;
            double term = factor * entry.Value;
            bool cancels = Math.Abs(_sum.Values[entry.Index] + term) < Cancellation * Math.Abs(term);
            _sum.Add([new(entry.Index, cancels ? -_sum.Values[entry.Index] : term)], 1);
        }

        _columns.Clear(kept.Index);
        foreach (int i in _sum.Indices)
        {
            if (_sum.Values[i] != IndexedVector.Cancelled)
                _columns.Add(kept.Index, i, _sum.Values[i]);
        }

        Remove(replaced.Index, Position.Basic, offset);
        Remove(equation, Position.AtLower);
        return true;
    }

    /// <summary>
    /// Given source = factor · target + offset, moves the source's limits to the target, unless they cross.
    /// </summary>
    private bool TryTransfer(int source, int target, double factor, double offset)
    {
        (double low, double high) = ((_lower[source] - offset) / factor, (_upper[source] - offset) / factor);
        (low, high) = factor > 0 ? (low, high) : (high, low);
        if (!(Math.Max(low, _lower[target]) <= Math.Min(high, _upper[target]) + SimplexState.Tolerance))
            return false;

        // A fixed source leaves the basis even in a tie, since its multiplier may have either sign.
        bool isFixed = low == high;
        _transfers.Push(
            new(source, target, isFixed || low > _lower[target], isFixed || high < _upper[target], factor > 0)
        );
        _lower[target] = Math.Max(low, _lower[target]);
        _upper[target] = Math.Max(_lower[target], Math.Min(high, _upper[target]));
        return true;
    }

    /// <summary>Takes out a variable. A column's entries times the value move to the rows' limits.</summary>
    private void Remove(int v, Position position, double value = 0)
    {
        (_isGone[v], _positions[v]) = (true, position);
        _gone++;
        if (v >= _n)
            return;
        foreach (LineEntry entry in _columns[v])
        {
            _lower[_n + entry.Index] -= value * entry.Value;
            _upper[_n + entry.Index] -= value * entry.Value;
        }

        _columns.Clear(v);
    }

    private Position[] Solved(Func<FloatProgram, Position[]> solve)
    {
        Hot.Loop(stackalloc byte[1]);
        int[] kept = Array.FindAll(Arrays.Indices(_isGone.Length), v => !_isGone[v]);
        int[] places = new int[_isGone.Length].Scatter(kept, Arrays.Indices(kept.Length));
        int columns = _isGone.AsSpan(0, _n).Count(false);
        _rows.Transpose(_columns, _n);
        var builder = new MatrixBuilder();
        foreach (int v in kept.AsSpan(columns))
        {
            foreach (LineEntry entry in _rows[v - _n])
                builder.Add(places[entry.Index], entry.Value);
            builder.EndRow();
        }

        var smaller = new FloatProgram(SimplexRows.Sparse(builder.Build(columns)));
        for (int k = 0; k < kept.Length; k++)
            smaller.Set(k, _lower[kept[k]], _upper[kept[k]], _costs[kept[k]]);
        _positions.Scatter(kept, solve(smaller));
        foreach (Transfer transfer in _transfers)
        {
            Position at = _positions[transfer.Target];
            if (!(at == Position.AtLower ? transfer.GaveLower : at == Position.AtUpper && transfer.GaveUpper))
                continue;
            _positions[transfer.Source] =
                at == Position.AtLower == transfer.IsRising ? Position.AtLower : Position.AtUpper;
            _positions[transfer.Target] = Position.Basic;
        }

        return _positions;
    }

    /// <summary>
    /// The source is basic, unless the target stands at a limit that it gave. Then they change places.
    /// </summary>
    private readonly record struct Transfer(int Source, int Target, bool GaveLower, bool GaveUpper, bool IsRising);
}
