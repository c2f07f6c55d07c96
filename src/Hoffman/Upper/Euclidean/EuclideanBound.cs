using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Upper.Euclidean;

/// <summary>
/// Proposes a <see cref="EuclideanProof"/>: a support value for each row of B. The rows of N are left to the demands of
/// a tight proof.
/// </summary>
/// <param name="cone">A copy for this activity alone.</param>
/// <param name="share">Takes the supports of each block's own rows, which bound its radius in other proofs too.</param>
internal sealed class EuclideanBound<T>(Polyhedron<T> cone, Action<int, EuclideanBlock> share) : IActivity
    where T : struct, IReal<T>
{
    public const double FullPriority = 8;

    /// <summary>The claim while the radius is no part of the bound, as it may become one.</summary>
    private const double LeastPriority = 0.5;

    /// <summary>The most weights in all supports, which keeps a certificate to some tens of megabytes.</summary>
    private const long MostWeights = 1_500_000;

    /// <summary>Relative to σ: its accuracy, which is that of the whole bound for equations alone.</summary>
    private const double SigmaAccuracy = 1e-13;

    private readonly Goal _goal = cone.Goal;
    private readonly BlockSupports<T>[] _finders = Array.ConvertAll(cone.Blocks, block => new BlockSupports<T>(
        block,
        cone.Goal.Workers
    ));
    private readonly List<SupportWeights> _own = [];
    private readonly List<EuclideanBlock> _blocks = [];
    private long _weights;

    /// <summary>The part of the bound that the radius makes, which is all that the rows of B can lower.</summary>
    public Func<double> RadiusShare { get; init; } = () => 1;

    public double Priority =>
        _blocks.Count < cone.Blocks.Length && _weights <= MostWeights
            ? Math.Max(FullPriority * RadiusShare(), LeastPriority)
            : 0;

    /// <summary>Lanczos errs upward, so these shares of its σ are claimed in turn.</summary>
    private static double[] SigmaShares => [1 - 1e-8, 1 - 1e-5, 0.99, 0.5];

    public void Step()
    {
        int g = _blocks.Count;
        _own.Add(_finders[g].ForOwnRow(_own.Count));
        _weights += _own[^1].Rows.Length;
        if (_own.Count < cone.Shapes[g].Rows.Length)
            return;
        _blocks.Add(Scaled(g, [.. _own]));
        share(g, _blocks[g]);
        _own.Clear();
        if (_blocks.Count == cone.Blocks.Length)
            Offer();
    }

    private void Offer()
    {
        Contact[] contacts = cone.Layout.Contacts();
        ImmutableArray<EuclideanBlock> blocks =
        [
            .. _blocks.Select((block, g) => block with { Others = [.. new SupportWeights?[contacts[g].Rows.Length]] }),
        ];
        LeastNorm<T> z = cone.LeastNorm(cone.Split.EuclideanDemands(blocks), inKernel: true);
        _goal.Offer(new EuclideanProof(cone.Split.Proof, blocks, FloatExpansion.From(z.Z)));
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
