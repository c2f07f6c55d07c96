using Hoffman.Numerics.Sets;

namespace Hoffman.Verifier.Sets;

/// <summary>A bound on H(A) by a tree that covers the <see cref="SetFamily"/>. It takes account of hard rows.</summary>
/// <param name="Steps">One for each node, each followed by those of its children's subtrees in turn.</param>
public sealed record SetProof(ImmutableArray<SetStep> Steps) : UpperProof
{
    /// <summary>A proof for H0 of the equations. Points need it, if there are equations.</summary>
    public UpperProof? Equations { get; init; }

    internal override IEnumerable<UpperProof?> Parts => [Equations, .. Steps.Select(step => step.Cone)];

    internal override bool Suits(CheckContext context) => context.Problem.IsGlobal;

    internal override double Check(CheckContext context) => new SetTreeCheck(context, Equations).Bound(Steps);
}

/// <summary>What happens at one node of a <see cref="SetProof"/>. Exactly one property is set.</summary>
public sealed record SetStep
{
    /// <summary>
    /// Rows to branch on: a child for each first one that a set lacks, and one for the sets that hold all.
    /// </summary>
    public ImmutableArray<int>? Split { get; init; }

    /// <summary>The same for rows that no set holds all of, so without the last child.</summary>
    public ImmutableArray<int>? Obstacle { get; init; }

    /// <summary>
    /// Shows that more hard rows are active with the chosen ones, or that those are never active together.
    /// </summary>
    public RowCombination? Face { get; init; }

    /// <summary>A leaf: integer vectors that are zero on the equations and positive on the allowed rows.</summary>
    public ImmutableArray<string>? Points { get; init; }

    /// <summary>A leaf: a proof for H0 of the equations, the tight rows and the allowed rows.</summary>
    public UpperProof? Cone { get; init; }

    /// <summary>A leaf, if true: the allowed rows are all chosen, and the checker visits their corners.</summary>
    public bool? Corners { get; init; }

    internal bool IsLeaf => Points is not null || Cone is not null || Corners is not null;

    internal bool IsSingle =>
        Count(Split) + Count(Obstacle) + Count(Face) + Count(Points) + Count(Cone) + Count(Corners) == 1;

    private static int Count<T>(T field) => field is null ? 0 : 1;
}
