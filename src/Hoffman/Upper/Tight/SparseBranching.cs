using Hoffman.Search;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Covers the faces of a large cone with a few interior-point vectors. It splits the leaf with the longest one on a
/// conflict. A leaf costs a whole solve and no lemma is shared, so this pays only where a few conflicts make x long.
/// </summary>
internal sealed class SparseBranching(
    IConeAlgebra cone,
    ConflictPool conflicts,
    ConflictFinder finder,
    ICoverIncumbent incumbent
) : IActivity
{
    public const double FullPriority = 4;

    /// <summary>The most leaves. Each is a dense vector of the certificate.</summary>
    private const int MostLeaves = 64;

    /// <summary>The rows with the largest shares, among which a conflict is sought. Each costs an LP.</summary>
    private const int Candidates = 32;

    /// <summary>The branching ends after this many solves that do not shorten the cover by the least gain.</summary>
    private const int Patience = 24;

    /// <inheritdoc cref="Patience"/>
    private const double LeastGain = 1.02;

    /// <summary>Relative to a leaf's vector: a smaller part outside the span of the others is rounding noise.</summary>
    private const double SpanNoise = 1e-14;

    private readonly Subtree _root = new([]);
    private List<Subtree>? _leaves;
    private int _idle;

    public double Priority => _idle < Patience ? FullPriority * incumbent.CoverRadius / incumbent.Upper : 0;

    public void Step()
    {
        _leaves ??= [_root];
        if (_leaves.Find(leaf => leaf.Vector is null) is not { } open)
        {
            if (!TrySplit(_leaves))
                _idle = Patience;
            return;
        }

        (Layers z, double[] multipliers) = cone.LeastNorm(conflicts.Limits, open.Loose);
        open.Vector = FloatExpansion.Sum<DoubleDouble>(z);
        open.Shares = [.. multipliers.Zip(conflicts.Limits, (weight, limit) => weight * limit)];
        _idle++;
        if (_leaves.TrueForAll(leaf => LeastGain * leaf.Length < incumbent.CoverRadius))
        {
            incumbent.Improve(Cover(_leaves));
            _idle = 0;
        }
    }

    /// <summary>An orthonormal basis of the span of the leaves' vectors, by Gram–Schmidt taken twice.</summary>
    private static List<DoubleDouble[]> Span(List<Subtree> leaves)
    {
        List<DoubleDouble[]> basis = [];
        foreach (Subtree leaf in leaves)
        {
            DoubleDouble[] rest = leaf.Vector!;
            foreach (DoubleDouble[] known in basis.Concat(basis))
                rest = rest.Plus(-rest.Dot(known), known);
            if (rest.Length() > SpanNoise * leaf.Length)
                basis.Add(rest.Times(1 / rest.Length()));
        }

        return basis;
    }

    private bool TrySplit(List<Subtree> leaves)
    {
        Subtree longest = leaves.MaxBy(leaf => leaf.Length)!;
        double[] all = longest.Shares;
        int[] heaviest =
        [
            .. Arrays.Indices(all.Length).Except(longest.Loose).OrderByDescending(i => all[i]).Take(Candidates),
        ];
        Conflict? conflict = finder.Find(new double[all.Length].Scatter(heaviest, all.Gather(heaviest)), IsOpen);
        if (conflict is null || leaves.Count + conflict.Places.Length > MostLeaves)
            return false;
        longest.Conflict = conflict;
        longest.Children = Array.ConvertAll(conflict.Places, place => new Subtree([.. longest.Loose, place]));
        leaves.Remove(longest);
        leaves.AddRange(longest.Children);
        return true;

        bool IsOpen(int place) => !longest.Loose.Contains(place);
    }

    private FaceCover Cover(List<Subtree> leaves)
    {
        List<DoubleDouble[]> basis = Span(leaves);
        List<Relation> relations = [];
        List<Lemma> lemmas = [];
        LemmaCase top = CaseOf(_root);
        lemmas.Add(new Lemma([top]));
        return new FaceCover(
            [.. conflicts.Limits],
            [.. basis.Select(FloatExpansion.From)],
            [.. relations],
            [.. lemmas]
        );

        LemmaCase CaseOf(Subtree node)
        {
            if (node.Conflict is not { } conflict)
                return new LemmaCase([], [], [.. basis.Select(known => node.Vector!.Dot(known).Value)]);
            ImmutableArray<LemmaCase> cases =
            [
                .. node.Children.Zip(conflict.Rows, (child, row) => CaseOf(child) with { Loose = row }),
            ];
            if (!relations.Contains(conflict.Relation))
                relations.Add(conflict.Relation);
            lemmas.Add(new Lemma(cases, relations.IndexOf(conflict.Relation)));
            return new LemmaCase([lemmas.Count - 1], [1]);
        }
    }

    /// <summary>The faces on which the rows at some places are not tight.</summary>
    private sealed class Subtree(int[] loose)
    {
        public int[] Loose => loose;

        /// <summary>The least vector that meets the other limits; null until it is found.</summary>
        public DoubleDouble[]? Vector { get; set; }

        public double Length => Vector?.Length() ?? double.PositiveInfinity;

        /// <summary>Each row's part in the vector's squared length.</summary>
        public double[] Shares { get; set; } = [];

        public Conflict? Conflict { get; set; }

        public Subtree[] Children { get; set; } = [];
    }
}
