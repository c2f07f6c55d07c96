using Hoffman.Search;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Gives the rows that have no demand the one that costs only a solve, the longest limits first, while the certificate
/// has room and time is left for x.
/// </summary>
internal sealed class LeastSquaresDemands(Workspace workspace, IConeAlgebra cone, Incumbent incumbent)
{
    /// <summary>The most weights in these demands: some tens of megabytes of text.</summary>
    private const double MostWeights = 1.5e6;

    /// <summary>The share of the time that they leave for the least x.</summary>
    private const double Reserve = 0.35;

    /// <summary>The share of the rows that must get a demand for x to gain much. The others then hold it up.</summary>
    private const double UsefulShare = 0.5;

    private readonly double _end = workspace.Budget.Now + ((1 - Reserve) * workspace.Budget.Remaining);
    private Queue<int>? _waiting;
    private long _weights;
    private int _found;
    private double _seconds;

    /// <summary>Whether the time or the room will run out before enough rows have a demand.</summary>
    public bool IsBehind { get; private set; }

    /// <summary>Goes on until the given time. False if there is more to do.</summary>
    /// <param name="relations">The calling thread's own.</param>
    /// <param name="hasDemand">By place in N.</param>
    /// <param name="pause">On the budget's clock.</param>
    public bool TryFinish(RelationBuilder relations, bool[] hasDemand, double pause)
    {
        _waiting ??= new Queue<int>(ByLongestLimit().Where(place => !hasDemand[place]));
        while (_weights < MostWeights && workspace.Budget.Now < _end && _waiting.TryDequeue(out int place))
        {
            double start = workspace.Budget.Now;
            Relation demand = relations.ByLeastSquares(cone.Layout.N[place], incumbent.Radius);
            if (relations.Proved(demand) is not null)
                incumbent.Improve(demand);
            _weights += demand.Given.Rows.Length;
            _found++;
            _seconds += workspace.Budget.Now - start;
            double multiple = (UsefulShare * (_found + _waiting.Count) / _found) - 1;
            IsBehind = multiple > 0 && (multiple * _seconds > _end - start || (1 + multiple) * _weights > MostWeights);
            if (workspace.Budget.Now > pause)
                return false;
        }

        return true;
    }

    /// <summary>
    /// The places of the rows that meet a block. The others have the limit 1, which takes an LP to lower.
    /// </summary>
    private IEnumerable<int> ByLongestLimit()
    {
        double[] limits = incumbent.Limits();
        double[] lengths = workspace.A.RowLengths().Gather(cone.Layout.N);
        return limits
            .Places(limit => limit > 1 + ConflictFinder.ConflictMargin)
            .OrderByDescending(i => limits[i] / lengths[i]);
    }
}
