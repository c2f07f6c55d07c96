using Hoffman.Enumeration.Networks;
using Hoffman.Enumeration.Sets;
using Hoffman.Lower;
using Hoffman.Numerics.Sets;
using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Verifier.Minors;
using Hoffman.Verifier.Sets;

namespace Hoffman.Constants;

/// <summary>
/// The search for H(A), and so for χ(A): upper bounds from the minors, lower ones from H0 and from climbs, and then
/// every set of rows.
/// </summary>
internal sealed class GlobalSearch(Session session) : ISearch
{
    /// <summary>
    /// Beyond this many operations for an elimination, a dense search may be slow to give a good lower bound.
    /// </summary>
    private const double LargeWork = 1e6;

    /// <summary>About as many bases as a Gram proof visits in a second.</summary>
    private const double GramBases = 3e7;

    /// <summary>Up to this many bases, visiting them finds a good lower bound as soon as climbing would.</summary>
    private const double NoClimbBases = 1e4;

    /// <summary>
    /// The same where a basis may need a proof for H0. Up to here a rough tree is not worth its time either.
    /// </summary>
    private const double FewCones = 100;

    /// <summary>
    /// The share of the time for each cone that only prepares the tree: the equations, and the end of a climb.
    /// </summary>
    private const double PreparingShare = 0.05;

    /// <summary>The share of the time for finding a network, which seldom takes any of it.</summary>
    private const double RecognitionShare = 0.3;

    /// <summary>That for its spanning trees, whose search ends by itself once it gains nothing.</summary>
    private const double TreeShare = 0.8;

    private readonly HardFaces _faces = new(session.Problem);
    private SetFamily? _family;
    private bool _wasGuided;
    private bool _wasExamined;

    private bool IsPlain => session.Problem is { Hard.IsEmpty: true, AlwaysActive.IsEmpty: true };

    public void Start()
    {
        if (FirstWitnesses.OfShortestRow(session.Problem) is { } witness)
            new SetWitnesses(session, _faces).Offer(witness, []);
        session.Offer(MinorChecks.General);
    }

    public void Narrow(Session limited)
    {
        try
        {
            limited.Within(1, Search);
        }
        catch (Exception failure) when (failure is TooManyCasesException or SolverException or ProofException)
        {
            limited.Warn(
                new(
                    "search-ended-early",
                    $"The search over sets of rows ended early: {failure.Message}.",
                    ("cause", failure.Message)
                )
            );
        }
    }

    private static void OfferTree(SetSession sets, ConeLeaves? cones, UpperProof? ofEquations)
    {
        if (sets.Session.ShouldStop)
            return;
        SetTree tree = new SetTreeSearch(sets, cones).Run();
        ImmutableArray<SetStep> steps = tree.Steps();
        bool hasPoints = steps.Any(step => step.Points is not null);
        sets.Session.Offer(new SetProof(steps) { Equations = hasPoints ? ofEquations : null });
        if (tree.IsOversized)
            sets.Session.Warn(
                new(
                    "certificate-too-large",
                    "The proof is larger than a certificate may be, so a saved one cannot be verified."
                )
            );
    }

    private void Search(Session limited)
    {
        Matrix a = limited.A;
        var witnesses = new SetWitnesses(limited, _faces);
        UseNetwork(limited, witnesses);
        if (limited.ShouldStop)
            return;
        bool fits = IntegerMatrix.Fits(a, limited.Problem.Norm);
        if (!fits || (!limited.Problem.AlwaysActive.IsEmpty && ConeGuide.IsOneCone(limited)))
        {
            _wasGuided = true;
            new ConeGuide(limited, witnesses, _faces).Narrow(1);
        }

        if (a.EliminationWork() > LargeWork)
            Guide(limited, witnesses);
        if (limited.ShouldStop)
            return;
        if (fits)
            SearchSets(limited, witnesses);
        else
            limited.Warn(
                new(
                    "component-too-large",
                    $"A component of {a.Rows} x {a.Columns} is too large to search for its sets of rows.",
                    ("rows", a.Rows),
                    ("columns", a.Columns)
                )
            );
    }

    private void UseNetwork(Session limited, SetWitnesses witnesses)
    {
        if (_wasExamined)
            return;
        _wasExamined = true;
        var recognition = new NetworkRecognition();
        limited.Within(RecognitionShare, recognition.Run);
        if (recognition.Best is null || limited.ShouldStop || ConeGuide.IsOneCone(limited))
            return;
        var graph = new NetworkGraph(limited, recognition.Best);
        if (Arrangement.Choose(graph.Arcs.Length, graph.Nodes - 1) > NoClimbBases)
            limited.Within(TreeShare, part => new TreeClimb(part, graph).Run(rows => Bound(part, rows)));

        void Bound(Session part, int[] rows)
        {
            var guide = new ConeGuide(part, witnesses, _faces, [.. rows.Union(part.Problem.AlwaysActive).Order()]);
            guide.Narrow(PreparingShare);

            // H0 of all the rows settles a network with no directed cycle, which spares the later rounds.
            if (!part.ShouldStop && !graph.Arcs.Any(arc => arc is { Above: { }, Below: { }, IsEquation: false }))
                Guide(part, witnesses);
        }
    }

    private void Guide(Session limited, SetWitnesses witnesses)
    {
        if (!_wasGuided)
            _ = new ConeGuide(limited, witnesses, _faces);
        _wasGuided = true;
    }

    private void SearchSets(Session limited, SetWitnesses witnesses)
    {
        Problem problem = limited.Problem;
        CancellationToken cancellation = limited.Budget.Searching;
        _family ??= new SetFamily(
            new SetGeometry(problem.A, cancellation),
            [.. problem.AlwaysActive],
            [.. problem.Hard],
            cancellation
        );
        var gram = new GramSearch(limited, _family.Geometry, witnesses);
        int[] all = Arrays.Indices(problem.A.Rows);
        if (GramSearch.Suits(problem) && _family.Geometry.Opposites(all) is var opposites && !opposites.Contains(-1))
        {
            gram.OfferOneBasis(opposites);
            VisitByGram();
            return;
        }

        ProvedUpper? ofEquations =
            _family.Equations.Length == 0 ? null : Prepare(limited, witnesses, _family.Equations);
        var solver = new SetSolver(_family, problem.Norm, ofEquations?.Value ?? 0, cancellation);
        var sets = new SetSession(limited, _family, solver, _faces, witnesses);
        double bases = Arrangement.Choose(_family.Candidates.Length, _family.Rank);
        bool isSolvable = RaiseLower(sets, bases);

        // A tree prunes by the constant for max-norm residuals. For Euclidean ones that pays only among many bases,
        // some nearly singular.
        bool byGram = GramSearch.Suits(problem) && (isSolvable || bases <= GramBases);
        bool wantsRough = IsPlain ? problem.ResidualNorm != Norm.Infinity : bases > FewCones;
        limited.Report("visiting sets of rows");
        if (isSolvable || (wantsRough && !byGram))
            OfferTree(sets, null, ofEquations?.Proof);
        if (byGram)
        {
            VisitByGram();
            return;
        }

        var cones = new ConeLeaves(sets);
        do
        {
            OfferTree(sets, cones, ofEquations?.Proof);
        } while (cones.TryAllowMoreTime());

        void VisitByGram()
        {
            limited.Report("visiting sets of rows");
            if (!limited.ShouldStop)
                limited.Offer(gram.Run(limited.Checker, all));
        }
    }

    /// <summary>Returns whether all the rows are solvable together, so that one point bounds H(A).</summary>
    private bool RaiseLower(SetSession sets, double bases)
    {
        Session limited = sets.Session;
        SetFamily family = sets.Family;
        limited.Report("climbing");
        if (sets.Solver.Solve(family.Candidates, _ => 0).Point is not null)
            return true;
        int count = family.Candidates.Length;
        if (Arrangement.Choose(count, Math.Min(family.Rank, count / 2)) <= (IsPlain ? NoClimbBases : FewCones))
            return false;

        // The point of a climb leaves the equations unviolated, which H0 of its rows does not.
        if (SetClimb.Run(sets) is { } end && !IsPlain && _faces.FaceOf(end.Support, limited) is { } face)
            Prepare(limited, sets.Witnesses, [.. family.Equations.Union(end.Support).Union(face.Active).Order()]);

        // The climb is in doubles, so ill-conditioned rows can leave it far below H0, which raises its precision.
        if (bases > (IsPlain ? GramBases : NoClimbBases))
            Guide(limited, sets.Witnesses);
        return false;
    }

    private static ProvedUpper Prepare(Session limited, SetWitnesses witnesses, int[] rows)
    {
        var cone = SubCone.ForProof(limited, witnesses, rows, () => 0);
        cone.Start();
        cone.Narrow(PreparingShare);
        return cone.Session.Bracket.BestUpper
            ?? throw new SolverException(cone.Session.Failure ?? "a set of rows has no bound");
    }
}
