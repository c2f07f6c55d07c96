using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Enumeration.Sets;

/// <summary>The bounds on H(A) that the search for H0 gives, at any size and on sparse matrices too.</summary>
internal sealed class ConeGuide
{
    private readonly Session _session;
    private readonly SubCone _cone;
    private readonly bool _hasAllRows;
    private UpperProof? _forwarded;

    /// <summary>Finds the first bounds, for some ascending rows that hold the always active ones, or for all.</summary>
    public ConeGuide(Session session, SetWitnesses witnesses, HardFaces faces, int[]? rows = null)
    {
        // If the hard rows cannot all be active, those that always are can be.
        rows ??= Arrays.Indices(session.A.Rows);
        if (!session.Problem.Hard.IsEmpty && faces.FaceOf(rows, session) is null)
            rows = [.. rows.Except(session.Problem.Hard).Union(faces.FaceOf([], session)?.Active ?? []).Order()];
        _session = session;
        _hasAllRows = rows.Length == session.A.Rows;
        _cone = SubCone.AsGuide(session, witnesses, rows);
        if (_hasAllRows && IsOneCone(session))
            _cone.Session.Bracket.Narrowed += Forward;
        session.Report("bounding H0");
        _cone.Start();
        _cone.Polyhedron?.LendTo<LeastPoint, bool>(new LeastPoint(this));
    }

    /// <summary>Whether the rows that may be inactive seem independent modulo the others, so that H(A) is H0.</summary>
    public static bool IsOneCone(Session session)
    {
        ImmutableArray<int> active = session.Problem.AlwaysActive;
        int optional = session.A.Rows - active.Length;
        return optional == 0
            || (
                optional <= session.A.Columns
                && Rank(session.A) == Rank(session.A.SelectRows(active.AsSpan())) + optional
            );

        int Rank(Matrix rows) => ExactRank.Factor(rows, session.Workers).Rank;
    }

    /// <summary>Spends a share of the time that is left on H0.</summary>
    public void Narrow(double share) => _cone.Narrow(share);

    private void Forward()
    {
        if (_cone.Session.Bracket.BestUpper?.Proof is not { } proof || ReferenceEquals(proof, _forwarded))
            return;
        _forwarded = proof;
        _session.Offer(proof);
    }

    /// <summary>
    /// The least z that is zero on B and at least 1 on N. Its multipliers are a witness, and often a sharp one.
    /// </summary>
    private readonly struct LeastPoint(ConeGuide guide) : IPolyhedronStep<bool>
    {
        public bool Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T>
        {
            // One correction for all of N serves any part of it, so the joint bound holds if B is always active.
            bool isAlwaysActive = !polyhedron
                .Shapes.SelectMany(block => block.Rows)
                .Except(guide._session.Problem.AlwaysActive)
                .Any();
            if (guide._hasAllRows && isAlwaysActive && polyhedron.Goal.Bracket.BestUpper?.Proof is JointProof)
                guide.Forward();
            if (polyhedron.N.Length == 0)
                return false;
            LeastNorm<T> least = polyhedron.LeastNorm(Arrays.Filled(polyhedron.N.Length, 1.0), inKernel: true);
            double noise = least.Multipliers.Max(weight => weight.Value) * Tolerances.VisibleShare;
            T[] onN = Array.ConvertAll(least.Multipliers, weight => weight.Value > noise ? weight : default);
            guide._cone.OfferCapped(least.Z, polyhedron.WeightsFor(new T[least.Z.Length], onN));
            return true;
        }
    }
}
