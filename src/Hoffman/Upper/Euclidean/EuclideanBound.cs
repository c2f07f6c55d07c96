using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Upper.Euclidean;

/// <summary>
/// Proposes a <see cref="EuclideanProof"/>: a support value for each row of B, then for the rows of N in rounds that
/// double, since each round ends in a check.
/// </summary>
/// <param name="cone">A copy for this activity alone.</param>
/// <param name="share">Takes the supports of each block's own rows, which bound its radius in other proofs too.</param>
internal sealed class EuclideanBound<T>(Polyhedron<T> cone, Action<int, EuclideanBlock> share) : IActivity
    where T : struct, IReal<T>
{
    /// <summary>Relative to the largest part of the least-norm objective: rows with less need no support yet.</summary>
    private const double ActiveShare = 1e-6;

    public const double FullPriority = 8;

    /// <summary>The claim of the supports for N, which the demands of a tight proof mostly surpass.</summary>
    private const double LaterPriority = 0.5;

    /// <summary>The most weights in all supports, which keeps a certificate to some tens of megabytes.</summary>
    private const long MostWeights = 1_500_000;

    /// <summary>The supports for N in the first round.</summary>
    private const int FirstRound = 16;

    /// <summary>Relative to σ: its accuracy, which is that of the whole bound for equations alone.</summary>
    private const double SigmaAccuracy = 1e-13;

    private readonly Goal _goal = cone.Goal;
    private readonly BlockSupports<T>[] _finders = Array.ConvertAll(cone.Blocks, block => new BlockSupports<T>(
        block,
        cone.Goal.Workers
    ));
    private readonly List<SupportWeights> _own = [];
    private readonly List<EuclideanBlock> _blocks = [];
    private readonly Contact[] _contacts = cone.Layout.Contacts();
    private readonly Queue<(int Block, int Contact)> _waiting = [];
    private SupportWeights?[][] _others = [];
    private long _weights;
    private int _found;
    private bool _isOver;

    /// <summary>The part of the bound that the radius makes, which is all that the rows of B can lower.</summary>
    public Func<double> RadiusShare { get; init; } = () => 1;

    public double Priority
    {
        get
        {
            if (_isOver)
                return 0;
            return _blocks.Count < cone.Blocks.Length
                ? Math.Max(FullPriority * RadiusShare(), LaterPriority)
                : LaterPriority;
        }
    }

    /// <summary>Lanczos errs upward, so these shares of its σ are claimed in turn.</summary>
    private static double[] SigmaShares => [1 - 1e-8, 1 - 1e-5, 0.99, 0.5];

    public void Step()
    {
        if (_blocks.Count < cone.Blocks.Length)
        {
            AddOwnSupport();
        }
        else if (_weights < MostWeights && _waiting.TryDequeue(out (int Block, int Contact) next))
        {
            _others[next.Block][next.Contact] = Counted(
                _finders[next.Block].Find(_contacts[next.Block].Part, next.Contact)
            );
            _found++;
        }
        else
        {
            EndRound();
        }
    }

    private SupportWeights Counted(SupportWeights support)
    {
        _weights += support.Rows.Length;
        return support;
    }

    private void AddOwnSupport()
    {
        int g = _blocks.Count;
        _own.Add(Counted(_finders[g].ForOwnRow(_own.Count)));
        _isOver = _weights > MostWeights;
        if (_own.Count < cone.Shapes[g].Rows.Length)
            return;
        _blocks.Add(Scaled(g, [.. _own]));
        share(g, _blocks[g]);
        _own.Clear();
        if (_blocks.Count < cone.Blocks.Length)
            return;
        _others = Array.ConvertAll(_contacts, contact => new SupportWeights?[contact.Rows.Length]);
        EndRound();
    }

    /// <summary>Offers the proof, and queues the supports of the rows that hold up its z.</summary>
    private void EndRound()
    {
        ImmutableArray<EuclideanBlock> blocks =
        [
            .. _blocks.Select((block, g) => block with { Others = [.. _others[g]] }),
        ];
        double[] h = cone.Split.EuclideanDemands(blocks);
        LeastNorm<T> z = cone.LeastNorm(h, inKernel: true);
        _goal.Offer(new EuclideanProof(cone.Split.Proof, blocks, FloatExpansion.From(z.Z)));
        double[] shares = new double[_goal.A.Rows].Scatter(
            cone.N,
            [.. z.Multipliers.Zip(h, (y, limit) => y.Value * limit)]
        );
        double floor = ActiveShare * shares.Max();
        IEnumerable<(int Block, int Contact)> open = _contacts
            .SelectMany((contact, g) => contact.Rows.Select((_, k) => (Block: g, Contact: k)))
            .Where(pair => _others[pair.Block][pair.Contact] is null && Share(pair) > floor);
        foreach ((int, int) pair in open.OrderByDescending(Share).Take(Math.Max(FirstRound, _found)))
            _waiting.Enqueue(pair);
        _isOver = _waiting.Count == 0 || !Ablation.Allows("SupportsOnN") || _weights >= MostWeights;

        double Share((int Block, int Contact) pair) => shares[_contacts[pair.Block].Rows[pair.Contact]];
    }

    /// <summary>
    /// Weights each row by how little it can fall, and offers the weakest direction of the weighted rows as a witness.
    /// </summary>
    private EuclideanBlock Scaled(int g, ImmutableArray<SupportWeights> own)
    {
        CentredBlock<T> block = cone.Blocks[g];
        T[] firmness = [.. own.Select(support => (T)(1 / double.Hypot(1, Rounding.NormUp(support.Weights.AsSpan()))))];
        double[] scales = CentredBlock<T>.Normalised(block.Shape.Matrix, firmness).Rounded();
        IPseudoInverse<T> inverse = block.Shape.Invert(Arrays.From<T>(scales), block.Proof.Rank);
        (double sigma, double[] weakest) = CentredBlock<T>.LeastSingular(inverse, own.Length, SigmaAccuracy);
        T[] v = new T[_goal.A.Columns].Scatter(block.Shape.Columns, inverse.Apply(Arrays.From<T>(weakest)));
        foreach (T[] u in (T[][])[v, v.Times(-1.0)])
        {
            T[] point = cone.WithoutViolationsOnN(u, cone.Interior.Times(-1.0));
            T[] weights = cone.WeightsFor(u, new T[cone.N.Length]);
            _goal.Offer(new Witness(FloatExpansion.From(point), FloatExpansion.From(weights)));
        }

        double claim = sigma * Array.Find(SigmaShares, part => inverse.ProveSigma(part * sigma) > 0);
        return new EuclideanBlock(own, [], [.. scales], claim, (int)T.Precision);
    }
}
