namespace Hoffman.Verifier.Tight;

/// <summary>Gives each face of W = {ℓ in L : A_N ℓ ≤ h} an x in L with aᵢ·x ≥ hᵢ on its tight rows.</summary>
/// <param name="Limits">h &gt; 0, by place in N.</param>
/// <param name="Basis">Vectors near L.</param>
/// <param name="Conflicts">Sets of rows that are not all tight on any face.</param>
/// <param name="Lemmas">The last one, scaled, gives x.</param>
public sealed record FaceCover(
    ImmutableArray<double> Limits,
    ImmutableArray<Layers> Basis,
    ImmutableArray<Relation> Conflicts,
    ImmutableArray<Lemma> Lemmas
)
{
    /// <summary>The least θ ≥ 0 that makes a supply meet the limits; infinite if there is none.</summary>
    public static double Stretch(ReadOnlySpan<double> supply, ReadOnlySpan<double> h)
    {
        double stretch = 0;
        for (int i = 0; i < h.Length; i++)
            stretch = Math.Max(stretch, supply[i] > 0 ? Up(h[i] / supply[i]) : double.PositiveInfinity);
        return stretch;
    }

    /// <summary>Lower bounds on the gauges of every such x, and an upper bound on its length.</summary>
    internal Reach Check(OrthogonalDecomposition space, Workers workers) =>
        space.Cache.Once(this, () => Derive(space, workers));

    /// <summary>After <see cref="Check"/>: requires that W holds every point that meets the proved limits.</summary>
    internal void RequireLimits(double[] least)
    {
        for (int i = 0; i < least.Length; i++)
            Require(Limits[i] >= least[i], "the limit of a row is not proved");
    }

    private static bool Covers(Lemma lemma, int[][] members)
    {
        RequireWhole(lemma.Cases, "the list of a lemma's cases");
        HashSet<int?> loose = [.. lemma.Cases.Select(option => option.Loose)];
        return lemma.Conflict is int k
            ? (uint)k < (uint)members.Length && Array.TrueForAll(members[k], row => loose.Contains(row))
            : loose.Contains(null);
    }

    private Reach Derive(OrthogonalDecomposition space, Workers workers)
    {
        RequireVector(Limits, space.Split.N.Length, "the list of limits");
        Require(Limits.All(limit => limit > 0), "a limit is not positive");
        RequireWhole(Conflicts, "the list of conflicts");
        RequireWhole(Lemmas, "the list of lemmas");
        Require(Lemmas.Length > 0, "there is no lemma");
        var basis = KernelBasis.Check(space, Basis, workers);
        Require((double)Lemmas.Length * basis.Errors.Length <= KernelBasis.MostEntries, "there are too many lemmas");
        var members = new int[Conflicts.Length][];
        workers.For(members.Length, k =>
            members[k] = Conflicts[k].Conflict(space, Limits.AsSpan(), workers.Cancellation)
        );
        var table = new LemmaTable(space, basis);
        foreach (Lemma lemma in Lemmas)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            Require(Covers(lemma, members), "the cases of a lemma do not cover every face");
            table.Add(lemma);
        }

        Reach last = table.ReachOf(table.Count - 1);
        double stretch = Stretch(last.Supply.AsSpan(), Limits.AsSpan());
        Require(double.IsFinite(stretch), "the last lemma does not supply every row of N");
        double radius = Up(stretch * Up(basis.Stretch * last.Radius));
        return new Reach([.. last.Supply.Select(supply => Down(stretch * supply))], radius);
    }
}
