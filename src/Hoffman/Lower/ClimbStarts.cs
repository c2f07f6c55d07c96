using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Lower;

/// <summary>
/// Keeps the best summits of a climb, and draws its starts: hints, and those summits mixed or disturbed.
/// </summary>
internal sealed class ClimbStarts(Workspace workspace, ClimbHints hints, Random random)
{
    /// <summary>Relative to a summit's height: one that differs by less is taken to be the same.</summary>
    private const double SameHeight = 1e-3;

    /// <summary>The chances that a push is a hint, and that it is a summit. Otherwise it is random.</summary>
    private const double HintChance = 0.25;

    /// <inheritdoc cref="HintChance"/>
    private const double SummitChance = 0.125;

    /// <summary>The chance that a push is a start by itself, so that the climb can leave its region.</summary>
    private const double FreshChance = 0.25;

    /// <summary>Relative to the summit: the lengths between which that of a push is log-uniform.</summary>
    private const double LeastPush = 0.1;

    /// <inheritdoc cref="LeastPush"/>
    private const double MostPush = 3;

    /// <summary>A little over a half, so that noise in proportion to a summit leans away from it.</summary>
    private const double Lean = 0.6;

    /// <summary>A push of a few rows or columns has 2ᵏ of them, for k below this.</summary>
    private const int FewPowers = 4;

    private readonly double[] _rowLengths = workspace.A.RowLengths();

    private enum PushKind
    {
        Noise,
        RelativeNoise,
        FewColumns,
        FewRows,
    }

    public SummitList Summits { get; } = new(SameHeight);

    /// <summary>A push, mostly added to one of the best summits.</summary>
    public double[] Next()
    {
        double[] push = [.. Push()];
        if (Summits.Count == 0 || random.NextDouble() < FreshChance || !(Vectors.Norm(push) > 0))
            return push;
        return Summits.Pushed(push, LeastPush, MostPush, random);
    }

    private double[] Push()
    {
        double chance = random.NextDouble();
        if (chance < HintChance && hints.Take() is { } hint)
            return hint;
        if (chance > 1 - SummitChance && Summits.Count > 1)
            return Summits[random.Next(Summits.Count)];
        return random.GetItems(Enum.GetValues<PushKind>(), 1)[0] switch
        {
            PushKind.FewColumns => FewColumns(),
            PushKind.FewRows => FewRows(),
            PushKind.RelativeNoise when Summits.Count > 0 => Array.ConvertAll(Summits[0], entry =>
                entry * (random.NextDouble() - Lean)
            ),
            _ => Array.ConvertAll(new double[workspace.A.Columns], _ => random.Noise()),
        };
    }

    private double[] FewColumns()
    {
        var push = new double[workspace.A.Columns];
        for (int left = 1 << random.Next(FewPowers); left > 0; left--)
            push[random.Next(push.Length)] = random.Noise();
        return push;
    }

    private double[] FewRows()
    {
        Matrix a = workspace.A;
        var push = new double[a.Columns];
        for (int left = 1 << random.Next(FewPowers); left > 0; left--)
        {
            int i = random.Next(a.Rows);
            for (int k = 0; k < a.ColumnsOf(i).Length; k++)
                push[a.ColumnsOf(i)[k]] += a.ValuesOf(i)[k] / _rowLengths[i];
        }

        return push;
    }
}
