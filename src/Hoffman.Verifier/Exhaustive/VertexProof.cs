namespace Hoffman.Verifier.Exhaustive;

/// <summary>
/// If every v in the cone of the rows is normal to the polyhedron at one of some vertices, then H(A,b) is at most the
/// largest H0 of the rows that are active at one of them.
/// </summary>
/// <param name="Cover">The vertices, in groups.</param>
/// <param name="Bounds">One for each group.</param>
public sealed record VertexProof(VertexCover Cover, ImmutableArray<VertexBound> Bounds) : UpperProof
{
    internal override IEnumerable<UpperProof?> Parts => Bounds.Select(bound => bound.Proof);

    internal override bool Suits(CheckContext context) => !context.Problem.IsGlobal;

    internal override double Check(CheckContext context)
    {
        Require(Cover is not null, "the cover of the vertices is missing");
        RequireWhole(Bounds, "the list of bounds at the vertices");
        VertexCover.Group[] groups = Cover.Check(context);
        Require(Bounds.Length == groups.Length, "there is not one bound for each group of vertices");
        var values = new double[groups.Length];
        context.Workers.For(groups.Length, k => values[k] = BoundOf(groups[k], Bounds[k], context));
        return values.Max();
    }

    private static double BoundOf(VertexCover.Group group, VertexBound bound, CheckContext context)
    {
        Require(!bound.Rows.IsDefault, "the rows of a bound are missing");
        Require(bound.Rows.AsSpan().SequenceEqual(group.Active), "a bound is not for the rows active in its group");

        // H0 can fall as rows are added. Only a point holds for every subset.
        Require(group.IsOneVertex || bound.Proof is null, "a proof for a cone serves several vertices");
        return bound.Check(context);
    }
}
