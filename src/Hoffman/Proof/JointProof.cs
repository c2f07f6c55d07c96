using Hoffman.Algebra;
using Hoffman.Algebra.Reals;
using static Hoffman.Algebra.Rounding;
using static Hoffman.Proof.ProofException;

namespace Hoffman.Proof;

/// <summary>
/// The joint bound. Write u = p + ℓ with ℓ in L = ker A_B. If aᵢ·ℓ ≤ hᵢ throughout {Au ≤ 1}, and z in L has aᵢ·z ≥ hᵢ for
/// all i in N, then u − p − z is in the cone, so H0 ≤ max ‖p + z‖. It holds for every norm on residuals.
/// </summary>
/// <param name="Split">The blocks of B.</param>
/// <param name="Corners">For each block, whether p is bounded by its corners rather than by its radius.</param>
/// <param name="Z">z, in <see cref="Layers"/>. It need only be near L and near to feasible.</param>
internal sealed record JointProof(SplitProof Split, bool[] Corners, double[][] Z) : UpperProof
{
    /// <summary>hᵢ for each row of A; meaningful on N.</summary>
    public static double[] Demands(Subject subject, ProvedSplit split, bool[] corners)
    {
        double[] h = Arrays.Filled(subject.A.Rows, 1.0);
        for (int g = 0; g < corners.Length; g++)
        {
            ProvedSplit.Contact contact = split.Contacts[g];
            double[]? byCorners = corners[g] && contact.Rows.Length > 0 ? Hull(subject, split, g).Demands : null;
            for (int k = 0; k < contact.Rows.Length; k++)
                h[contact.Rows[k]] = Up(h[contact.Rows[k]] + (byCorners?[k] ?? Up(contact.Lengths[k] * split.Blocks[g].Radius)));
        }

        return h;
    }

    public override double Check(Subject subject)
    {
        Require(Split is not null, "the blocks are missing");
        ProvedSplit split = Split.Check(subject);
        Require(Corners?.Length == split.Blocks.Length, "the choice of corners does not match the blocks");
        RequireLayers(Z, subject.A.Columns, "z");
        if (subject.A.Entries == 0)
            return 0;

        double[] h = Demands(subject, split, Corners);
        Repair repair = Precisions.AtLeast((52 * Z.Length) + 1, subject.ExtraPrecision).Run(new Repairing(subject, split, Z, h));
        if (!(repair.Stretch < 1 + Tolerances.Stretch))
            repair = Precisions.AtLeast((52 * Z.Length) + 1, subject.ExtraPrecision + 1).Run(new Repairing(subject, split, Z, h));
        Require(double.IsFinite(repair.Stretch), "z does not mend every row of N");

        // The blocks share no column, so their parts of p + z combine in the norm itself.
        var parts = new double[split.Blocks.Length + 1];
        for (int g = 0; g < split.Blocks.Length; g++)
            parts[g] = BlockPart(subject, split, g, repair);
        parts[^1] = Up(repair.Stretch * Size(repair.Z.Gather(Array.FindAll(Arrays.Indices(repair.Z.Length), j => split.Owner[j] < 0)), subject.Norm));
        return NormUp(parts, subject.Norm);
    }

    public static CornerHull Hull(Subject subject, ProvedSplit split, int g) =>
        subject.Once(split.Contacts[g], () => new CornerHull(split.Blocks[g], split.Contacts[g], subject.Norm, subject.Workers));

    private static double Size(double[] z, Norm norm) => Ball.NormUp(Array.ConvertAll(z, entry => Ball.Around(entry)), norm);

    /// <summary>Bounds ‖p + θ·z_L‖ in one block's columns, where z_L is z without its part in the row space.</summary>
    private double BlockPart(Subject subject, ProvedSplit split, int g, Repair repair)
    {
        ProvedBlock block = split.Blocks[g];
        double[] z = repair.Z.Gather(block.Shape.Columns);
        double fromEuclidean = subject.Norm == Norm.One ? Up(Math.Sqrt(z.Length)) : 1, size = Size(z, subject.Norm), stray = Up(fromEuclidean * repair.Strays[g]);
        if (Corners[g])
        {
            CornerHull hull = Hull(subject, split, g);
            double errors = Up(Up(fromEuclidean * hull.Error) + stray);
            return Up(Up(hull.Farthest(z) + errors) + Up(Up(repair.Stretch - 1) * Up(size + stray)));
        }

        return subject.Norm == Norm.Two
            ? NormUp([block.Radius, Up(repair.Stretch * size)])
            : Up(Up(fromEuclidean * block.Radius) + Up(repair.Stretch * Up(size + stray)));
    }

    /// <param name="Z">z, within one step.</param>
    /// <param name="Strays">For each block, a bound on the part of z in its row space.</param>
    /// <param name="Stretch">A θ ≥ 1 with θ·aᵢ·z_L ≥ hᵢ and aᵢ·z_L &gt; 0 on N; infinite if there is none.</param>
    private sealed record Repair(double[] Z, double[] Strays, double Stretch);

    private sealed class Repairing(Subject subject, ProvedSplit split, double[][] layers, double[] h) : IInPrecision<Repair>
    {
        public Repair Run<T>() where T : struct, IReal<T>
        {
            T[] z = Layers.Sum<T>(layers);
            var strays = new double[split.Blocks.Length];
            double[] supply = split.N.Length == 0 ? [] : Array.ConvertAll(subject.In<T>().Enclose(z), product => product.Lower);
            for (int g = 0; g < strays.Length; g++)
            {
                ProvedSplit.Contact contact = split.Contacts[g];
                strays[g] = split.Blocks[g].RowSpacePart(z.Gather(split.Blocks[g].Shape.Columns));
                for (int k = 0; k < contact.Rows.Length; k++)
                    supply[contact.Rows[k]] = Down(supply[contact.Rows[k]] - Up(contact.Lengths[k] * strays[g]));
            }

            double stretch = 1;
            foreach (int i in split.N)
                stretch = Math.Max(stretch, supply[i] > 0 ? Up(h[i] / supply[i]) : double.PositiveInfinity);
            return new Repair(z.Rounded(), strays, stretch);
        }
    }
}
