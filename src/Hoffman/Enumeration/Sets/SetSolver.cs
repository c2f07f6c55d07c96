using System.Numerics;
using Hoffman.Numerics.Sets;
using Hoffman.Solvers.Small;

namespace Hoffman.Enumeration.Sets;

/// <summary>The answer to a least-norm problem on a set of rows.</summary>
/// <param name="Point">A direction that is zero on the equations and positive on the set. Null if none was
/// found.</param>
/// <param name="Bounds">For each row of the set, the bound that the point gives it.</param>
/// <param name="Support">The rows of the set with a visible weight, heaviest first.</param>
/// <param name="Rows">The set, and then some equations.</param>
/// <param name="Weights">Finds their exact weights: the multipliers, or without a point a combination that
/// cancels.</param>
internal sealed record SetSolution(
    BigInteger[]? Point,
    double[] Bounds,
    int[] Support,
    int[] Rows,
    Func<BigInteger[]> Weights
);

/// <summary>
/// Finds the points of a set proof: the least x that is zero on the equations and meets the demands of a set.
/// </summary>
internal sealed class SetSolver
{
    /// <summary>The nominal nanoseconds of a solve in doubles, and those for each entry of its rows.</summary>
    private const double SolveCost = 2000;

    /// <inheritdoc cref="SolveCost"/>
    private const double EntryCost = 20;

    /// <summary>Relative to the largest side: a smaller one would drown in the solver's rounding errors.</summary>
    private const double LeastSide = 1e-9;

    /// <summary>
    /// The solver takes the most violated row first, so this multiple of a row moves it up the queue.
    /// </summary>
    private const double Favour = 16;

    /// <summary>
    /// The bits of a point, tried in turn. Most leaves have room for a short one, which keeps a proof small.
    /// </summary>
    private static readonly int[] PointBits = [11, 27, 61];

    private readonly SetGeometry _geometry;
    private readonly Norm _norm;
    private readonly CancellationToken _cancellation;
    private readonly double[] _demands;

    /// <summary>Both sides of a basis of the equations.</summary>
    private readonly int[] _equations;

    /// <summary>The coordinates that the equations leave free, and the solution for each.</summary>
    private readonly int[] _free;

    /// <inheritdoc cref="_free"/>
    private readonly BigInteger[][] _kernel;

    public SetSolver(SetFamily family, Norm norm, double ofEquations, CancellationToken cancellation)
    {
        _geometry = family.Geometry;
        _norm = norm;
        _cancellation = cancellation;
        _demands = family.Demands(ofEquations, norm);
        OfEquations = ofEquations;
        BigInteger[][] equations = Array.ConvertAll(family.Equations, i => _geometry.Exact.Rows[i].Primitive());
        var echelon = new Echelon(equations, _geometry.Columns, cancellation);
        _equations =
        [
            .. family.Equations.Gather(echelon.Basis),
            .. _geometry.Opposites(family.Equations).Gather(echelon.Basis),
        ];
        _free = [.. Arrays.Indices(_geometry.Columns).Except(echelon.Columns)];
        _kernel = equations.Length == 0 ? [] : [.. echelon.Kernel()];
    }

    /// <summary>The bound on H0 of the equations.</summary>
    public double OfEquations { get; }

    /// <summary>Solves in doubles.</summary>
    /// <param name="rows">The set.</param>
    /// <param name="enough">For the solver's value, the bound that is good enough after rounding.</param>
    /// <param name="favoured">Rows that the weights should use where they have a choice.</param>
    /// <param name="shares">The part of its demand that each row must meet, if not all of it.</param>
    public SetSolution Solve(int[] rows, Func<double, double> enough, RowSet? favoured = null, double[]? shares = null)
    {
        int[] all = [.. rows, .. _equations];
        if (rows.Length == 0)
            return new SetSolution(new BigInteger[_geometry.Columns], [], [], all, () => new BigInteger[all.Length]);
        double[][] g = _geometry.Scaled.Gather(all);
        var h = new double[all.Length];
        for (int k = 0; k < rows.Length; k++)
            h[k] = _demands[rows[k]] * _geometry.Factors[rows[k]] * (shares?[k] ?? 1);
        double unit = h.Max();
        for (int k = 0; k < rows.Length; k++)
        {
            h[k] = Math.Max(h[k] / unit, LeastSide);
            if (favoured?.Contains(rows[k]) != true)
                continue;
            g[k] = Array.ConvertAll(g[k], entry => entry * Favour);
            h[k] *= Favour;
        }

        WorkMeter.Charge(SolveCost + (EntryCost * all.Length * _geometry.Columns));
        var found = double.IsNormal(unit) ? SmallLeastNorm<double>.Solve(g, h, _norm, _cancellation) : null;
        double[] weights = found?.Weights ?? new double[all.Length];
        for (int k = 0; k < rows.Length; k++)
            weights[k] *= favoured?.Contains(rows[k]) == true ? Favour : 1;
        var solution = new SetSolution(null, [], Support(rows, weights), all, () =>
            _geometry.ExactWeights(all, weights)
        );
        if (found?.Point is not { } x || !Array.TrueForAll(x, double.IsFinite))
            return solution;
        double value = OfEquations + (Rounding.NormUp(x, _norm) * unit);
        return WithRounded(solution, x, value, enough(value), shares);
    }

    /// <summary>Solves in integers.</summary>
    /// <param name="rows">The set, which is not empty.</param>
    /// <param name="only">The place of the one row whose demand counts, if not all do.</param>
    public SetSolution SolveExactly(int[] rows, int? only = null)
    {
        // The other rows still need a positive side, which is far below the accuracy of any bound.
        const int OnlyBits = 50;
        int[] all = [.. rows, .. _equations];
        var h = new BigInteger[all.Length];
        for (int k = 0; k < rows.Length; k++)
            h[k] = new BigInteger(Math.Min(_demands[rows[k]], double.MaxValue)) << (k == only ? OnlyBits : 0);
        var found = SmallLeastNorm<BigInteger>.Solve(_geometry.Exact.Rows.Gather(all), h, _norm, _cancellation)!;
        BigInteger[] weights = found.Weights.Primitive();
        int[] support = rows.Gather(weights[..rows.Length].Places(weight => weight.Sign > 0));
        BigInteger[]? point = found.Point?.Primitive();
        return new SetSolution(point, point is null ? [] : BoundsOf(point, rows), support, all, () => weights);
    }

    private static int[] Support(int[] rows, double[] weights)
    {
        double noise = weights.Max() * SmallNumber<double>.Negligible;
        var support = new List<int>(rows.Length);
        for (int k = 0; k < rows.Length; k++)
        {
            if (weights[k] > noise)
                support.Add(k);
        }

        support.Sort((first, second) => weights[second].CompareTo(weights[first]));
        return rows.Gather([.. support]);
    }

    private SetSolution WithRounded(SetSolution solution, double[] x, double value, double enough, double[]? shares)
    {
        int[] rows = solution.Rows[..^_equations.Length];
        foreach (int bits in value < enough ? PointBits : PointBits.AsSpan(^1))
        {
            BigInteger[] point = Rounded(x, bits);
            double[] bounds = BoundsOf(point, rows);
            if (!double.IsFinite(bounds.Max()))
                continue;
            solution = solution with { Point = point, Bounds = bounds };
            if ((shares is null ? bounds.Max() : bounds[Array.IndexOf(shares, 1)]) <= enough)
                break;
        }

        return solution;
    }

    /// <summary>A direction near x that is exactly zero on the equations.</summary>
    private BigInteger[] Rounded(double[] x, int bits)
    {
        double largest = Rounding.NormUp(x, Norm.Infinity);
        int shift = largest > 0 ? bits - Math.ILogB(largest) : 0;
        BigInteger[] free = Array.ConvertAll(_free, j => new BigInteger((long)Math.Round(Math.ScaleB(x[j], shift))));
        if (_equations.Length == 0)
            return free;
        return _kernel.Length == 0 ? new BigInteger[x.Length] : _kernel.Combine(free).Primitive();
    }

    private double[] BoundsOf(BigInteger[] point, int[] rows)
    {
        double[] bounds = _geometry.Reaches(point, rows, _norm);
        for (int k = 0; k < rows.Length; k++)
            bounds[k] = OfEquations + (bounds[k] * _demands[rows[k]]);
        return bounds;
    }
}
