using Hoffman.Partitioning;
using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Oblique;

/// <summary>
/// The weights d of an <see cref="Enclosure"/>. The bound on ‖Mu‖² is shared out as budgets: under the max norm one for
/// each equation and one for the inequalities of each block, and otherwise one for each of the two kinds.
/// </summary>
internal sealed class EllipsoidWeights<T>
    where T : struct, IReal<T>
{
    /// <summary>
    /// Relative to an even share: the least budget, below which new weak directions would open for no gain.
    /// </summary>
    private const double LeastBudget = 1e-4;

    /// <summary>
    /// The most by which a budget's share of the weak directions counts as above or below the budget itself.
    /// </summary>
    private const double MostRatio = 100;

    private readonly Polyhedron<T> _polyhedron;
    private readonly Norm _residualNorm;
    private readonly int[] _opposites;
    private readonly double[] _ratios;
    private readonly int[] _blockOf;
    private readonly int[] _budgetOf;
    private readonly T[] _balance;
    private Layers? _frozenBalance;

    public EllipsoidWeights(Polyhedron<T> polyhedron, double[]? budgets)
    {
        _polyhedron = polyhedron;
        Matrix a = polyhedron.Goal.A;
        _residualNorm = polyhedron.Goal.Problem.ResidualNorm;
        _balance = new T[a.Rows];
        List<(int Row, int Opposite)> equations = [];
        List<(int Row, int Block)> inequalities = [];
        for (int g = 0; g < polyhedron.Blocks.Length; g++)
        {
            CentredBlock<T> block = polyhedron.Blocks[g];
            int[] rows = block.Shape.Rows;
            equations.AddRange(rows.Gather(block.Sides.Above).Zip(rows.Gather(block.Sides.Below)));
            inequalities.AddRange(block.Sides.Inequalities.Select(i => (rows[i], g)));
            if (block.Sides.Inequalities.Length > 0)
                _balance.Scatter(rows, block.Sides.Netted(block.Y));
        }

        equations.Sort();
        inequalities.Sort();
        Rows = [.. equations.Select(pair => pair.Row), .. inequalities.Select(pair => pair.Row)];
        _opposites = [.. equations.Select(pair => pair.Opposite)];
        _ratios = [.. equations.Select(pair => Math.Max(1, -a.ValuesOf(pair.Row)[0] / a.ValuesOf(pair.Opposite)[0]))];
        _blockOf = [.. inequalities.Select(pair => pair.Block)];
        bool each = _residualNorm == Norm.Infinity;
        int[] keys = [.. equations.Select((_, k) => each ? k : 0), .. _blockOf.Select(g => each ? ~g : ~0)];
        Dictionary<int, int> places = keys.Distinct().Index().ToDictionary(key => key.Item, key => key.Index);
        _budgetOf = Array.ConvertAll(keys, key => places[key]);

        // Half goes to each kind, since the few budgets of the inequalities stand for many rows.
        int ofEquations = places.Keys.Count(key => key >= 0);
        Budgets = budgets
            ?? Normalised([.. places.Keys.Select(key => 1.0 / (key >= 0 ? ofEquations : places.Count - ofEquations))]);
    }

    /// <summary>The enclosed rows: the equations, then the inequalities.</summary>
    public int[] Rows { get; }

    public int Equations => _opposites.Length;

    /// <summary>They add up to 1.</summary>
    public double[] Budgets { get; private set; }

    /// <summary>d, for which ‖Mu‖ ≤ 1.</summary>
    public double[] Scales()
    {
        Norm over = _residualNorm == Norm.Infinity ? Norm.Two : Norm.Infinity;
        double[] sizes = Array.ConvertAll(_polyhedron.Blocks, Size);
        double[] units = [.. _ratios.Select(ratio => 1 / ratio), .. _blockOf.Select(Unit)];
        return [.. units.Select((unit, j) => unit * Math.Sqrt(Budgets[_budgetOf[j]]))];

        double Unit(int block, int k) => _balance[Rows[Equations + k]].Value / sizes[block];

        double Size(CentredBlock<T> block)
        {
            double[] y = _balance.Gather(block.Shape.Rows).Rounded();
            double violated = Rounding.NormUp(y.Gather(block.Sides.Inequalities), over);
            return double.Hypot(Rounding.NormUp(y, _residualNorm.Dual()), violated);
        }
    }

    /// <summary>
    /// Moves the budgets towards the rows that carry the weak directions: the multiplicative rule of optimal design.
    /// </summary>
    /// <param name="shares">Each enclosed row's share of ‖Mδ‖² over those directions.</param>
    /// <param name="power">The damping, between 0 and 1.</param>
    public void Tune(double[] shares, double power)
    {
        var sums = new double[Budgets.Length];
        for (int j = 0; j < shares.Length; j++)
            sums[_budgetOf[j]] += shares[j];
        double least = LeastBudget / Budgets.Length;
        Budgets = Normalised([.. Budgets.Select((budget, k) => Math.Max(least, budget * Factor(sums[k] / budget)))]);

        double Factor(double ratio) => Math.Pow(Math.Clamp(ratio, 1 / MostRatio, MostRatio), power);
    }

    /// <summary>The claim for these scales, which may be any multiple of <see cref="Scales"/>.</summary>
    public Enclosure Claim(double[] scales, RowWeights metric, double sigma, Precision precision)
    {
        var equations = new RowWeights([.. Rows[..Equations]], [.. scales[..Equations]]);
        var inequalities = new RowWeights([.. Rows[Equations..]], [.. scales[Equations..]]);
        _frozenBalance ??= inequalities.Rows.IsEmpty ? null : FloatExpansion.From(_balance);
        return new Enclosure(equations, [.. _opposites], inequalities, metric, sigma, (int)precision, _frozenBalance);
    }

    private static double[] Normalised(double[] budgets)
    {
        double total = budgets.Sum();
        return Array.ConvertAll(budgets, budget => budget / total);
    }
}
