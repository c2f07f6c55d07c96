using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>The cover of all faces by one vector, the least that meets every limit.</summary>
/// <param name="workspace">The matrix and the budget.</param>
/// <param name="cone">Solves for the vector where doubles fail in the basis.</param>
/// <param name="basis">That of L.</param>
/// <param name="incumbent">Receives the covers.</param>
internal sealed class SingleCover(
    Workspace workspace,
    IConeAlgebra cone,
    NullSpaceBasis basis,
    ICoverIncumbent incumbent
)
{
    /// <summary>The share of its supply up to which a limit is raised. The rest is for a checker's rounding.</summary>
    private const double Supplied = 0.999;

    /// <summary>Relative to the vector's length: a loss that is not worth another layer in the certificate.</summary>
    private const double LayerGain = 1e-4;

    private readonly NodeProblem _dense = new(basis, workspace.Budget.Searching);

    /// <summary>The solver at the last vector; null if that was not found in the basis.</summary>
    public ActiveSet.State? Solution { get; private set; }

    /// <summary>Offers the vector for these limits, and returns each row's part in its squared length.</summary>
    public double[] Offer(double[] h)
    {
        _dense.SetLimits(h);
        LemmaCase? least = _dense.Solve();
        Solution = least is null ? null : _dense.Save();
        if (least is not null)
        {
            Offer(h, cone.OnKernel(basis.Point(least.ShiftSpan())));
            return _dense.Shares();
        }

        (Layers z, double[] multipliers) = cone.LeastNorm(h);
        Offer(h, z);
        return [.. multipliers.Zip(h, (weight, limit) => weight * limit)];
    }

    private static FaceCover Cover(IEnumerable<double> h, Layers z) =>
        new([.. h], [z], [], [new Lemma([new LemmaCase([], [], [1])])]);

    private void Offer(double[] h, Layers z)
    {
        Reach? whole = ReachOf(Cover(h, z));
        if (whole is null || !(whole.Radius < incumbent.CoverRadius))
            return;
        while (z.Length > 1 && ReachOf(Cover(h, z[..^1]))?.Radius <= (1 + LayerGain) * whole.Radius)
            z = z[..^1];

        // A row that is supplied far beyond its demand may then need none.
        ImmutableArray<double> supply = ReachOf(Cover(h, z))!.Supply;
        incumbent.Improve(Cover(h.Select((limit, i) => Math.Max(limit, Supplied * supply[i])), z));
    }

    private Reach? ReachOf(FaceCover cover)
    {
        try
        {
            return cone.Split.Reach(cover);
        }
        catch (ProofException)
        {
            // Loose limits may be past the range of doubles. Later rounds have smaller ones.
            return null;
        }
    }
}
