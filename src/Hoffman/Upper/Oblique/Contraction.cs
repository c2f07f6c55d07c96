using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Verifier.Oblique;

namespace Hoffman.Upper.Oblique;

/// <summary>The search for H0 of a cone that a proof rests on, for its upper bound alone.</summary>
/// <param name="Session">Holds its bracket.</param>
/// <param name="Activities">Narrow it, on the budget of the session that they are given.</param>
/// <param name="Sharpen">Adds what a rough first bound left out, on the budget of the given session.</param>
internal sealed record NestedCone(Session Session, Func<Session, List<IActivity>> Activities, Action<Session> Sharpen);

/// <summary>A checked product structure, with a bound on the radius of each of its factors.</summary>
internal sealed class Contraction
{
    private readonly double[] _widths;

    /// <param name="polyhedron">The blocks.</param>
    /// <param name="centring">The point and the factors.</param>
    /// <param name="demands">About those that the field will have to meet, by place in N.</param>
    /// <param name="start">Finds the first upper bound of a checker's cone.</param>
    /// <param name="goal">That of the polyhedron.</param>
    /// <exception cref="ProofException">The factors are not as claimed.</exception>
    /// <exception cref="SolverException">A radius was not bounded.</exception>
    public Contraction(
        Goal goal,
        IPolyhedron polyhedron,
        Centring centring,
        double[] demands,
        Func<Checker, NestedCone> start
    )
    {
        Centring = centring;
        Structure = centring.Claim(polyhedron.Layout.N, demands);
        _widths = goal.Checker.Widths(polyhedron.Split.Proof, Structure);
        Cones = new NestedCone[centring.Shape.Factors.Length];
        goal.Workers.For(Cones.Length, k => Cones[k] = start(goal.Checker.OfFactor(Structure.Factors[k])));
        if (Array.Find(Cones, cone => cone.Session.Bracket.BestUpper is null) is { } failed)
            throw new SolverException($"the radius of the polyhedron was not bounded, as {failed.Session.Failure},");
    }

    public Centring Centring { get; }

    public ProductStructure Structure { get; }

    /// <summary>One for each factor with inequalities.</summary>
    public NestedCone[] Cones { get; }

    /// <summary>The best bounds so far.</summary>
    public double[] Radii => [.. Cones.Select((cone, k) => _widths[k] * cone.Session.Bracket.Upper)];

    /// <summary>The proof with this structure and the best radii so far.</summary>
    public ObliqueProof Complete(ObliqueProof proof) =>
        proof with
        {
            Product = Structure,
            Radii = [.. Cones.Select(cone => cone.Session.Bracket.BestUpper!.Proof)],
        };
}
