namespace Hoffman.Verifier;

/// <summary>
/// Computes the bounds that proofs give for one problem. It takes and returns immutable values only, and keeps what it
/// derives to itself, so no fault in a search can change a bound. Threads may share one. A method that checks throws a
/// <see cref="ProofException"/> if the check fails.
/// </summary>
public sealed class Checker
{
    /// <summary>
    /// Relative to a bound: how far it is widened, so that a checker that rounds differently confirms it.
    /// </summary>
    public const double ClaimMargin = 1e-9;

    private readonly CheckContext _context;

    /// <summary>A checker for the problem that the steps make of a given one.</summary>
    public Checker(Problem given, Preprocessing steps, int threads, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(steps);
        Given = given;
        Steps = steps;
        (_context, Perturbation) = steps.Apply(given, new Workers(threads, cancellation));
    }

    private Checker(Problem given, Preprocessing steps, CheckContext context)
    {
        Given = given;
        Steps = steps;
        _context = context;
    }

    public Problem Given { get; }

    public Preprocessing Steps { get; }

    /// <summary>The problem after the steps, which proofs and their bounds are about.</summary>
    public Problem Problem => _context.Problem;

    /// <summary>An upper bound on the largest change of a row, relative to its length.</summary>
    public double Perturbation { get; private init; }

    internal CheckContext Context => _context;

    /// <summary>The same checker with other threads or another token.</summary>
    public Checker With(int threads, CancellationToken cancellation) =>
        new(Given, Steps, _context.With(new Workers(threads, cancellation))) { Perturbation = Perturbation };

    /// <summary>The checker of a component. A proof that it has checked costs this one nothing.</summary>
    public Checker Restrict(ImmutableArray<int> rows) => Of(_context.Restrict(rows));

    /// <summary>The checker of the problem that <see cref="Witness.HardProof"/> is about.</summary>
    public Checker OfHardRows() => Of(_context.OfHardRows());

    /// <summary>The checker of the scaled cone that <see cref="ClippedProof.Proof"/> is about.</summary>
    public Checker OfClipped(ImmutableArray<RowCorrection> corrections) =>
        Of(Clipping.Of(_context, corrections).Scaled);

    public ProvedUpper Check(UpperProof proof)
    {
        double bound = Guarded(() => _context.Upper(proof)) * (1 + ClaimMargin);
        Require(double.IsFinite(bound), "the bound overflows");
        return new ProvedUpper(Problem, proof, bound);
    }

    public ProvedLower Check(Witness witness)
    {
        ArgumentNullException.ThrowIfNull(witness);
        WitnessRatio ratio = Guarded(() => witness.Check(_context));
        return new ProvedLower(Problem, ratio.Lower * (1 - ClaimMargin))
        {
            Witness = witness,
            Residuals = ratio.Residuals,
            Normal = ratio.Normal,
        };
    }

    public ProvedLower Check(ImmutableArray<ComponentWitness> components)
    {
        double bound = Guarded(() => ComponentWitness.Check(_context, components));
        return new ProvedLower(Problem, bound * (1 - ClaimMargin)) { Components = components };
    }

    /// <summary>Checks the blocks, and returns a checker for the pieces of proofs that rest on them.</summary>
    public SplitChecker Check(SplitProof split) => new(_context, split);

    /// <summary>Checks one block. A split that holds it then costs nothing more for it.</summary>
    public void Check(BlockProof block)
    {
        ArgumentNullException.ThrowIfNull(block);
        block.Check(_context);
    }

    /// <summary>The places, among some ascending rows, of a basis of their span. It is exact.</summary>
    public ImmutableArray<int> Basis(ImmutableArray<int> rows) => [.. _context.Block(rows).ExactBasis];

    /// <summary>Whether a row was made as a combination of rows that are all in the ascending list.</summary>
    public bool IsMadeOf(int row, ImmutableArray<int> among) => _context.IsMadeOf(row, among);

    /// <summary>Encloses the distance from a point of the given problem to the solutions.</summary>
    /// <param name="point">One column, before the steps.</param>
    /// <param name="nearest">A point near the nearest solution, after them.</param>
    /// <param name="weights">The multipliers there.</param>
    /// <param name="constant">A bound that this checker returned.</param>
    public (double Lower, double Upper) Distance(Matrix point, Layers nearest, Layers weights, ProvedUpper constant)
    {
        ArgumentNullException.ThrowIfNull(constant);
        RequireOwn(constant.Problem);
        return DistanceBounds.Of(_context, Steps, point, nearest, weights, constant.Value);
    }

    /// <summary>A bound that this checker returned, as one for the given problem.</summary>
    public double Unscaled(ProvedLower? bound)
    {
        RequireOwn(bound?.Problem ?? Problem);
        return Preprocessing.ScaleDown(bound?.Value ?? 0, Steps.Scale);
    }

    /// <inheritdoc cref="Unscaled(ProvedLower?)"/>
    public double Unscaled(ProvedUpper? bound)
    {
        RequireOwn(bound?.Problem ?? Problem);
        return Preprocessing.ScaleUp(bound?.Value ?? double.PositiveInfinity, Steps.Scale);
    }

    /// <summary>Turns the limits of the numerics into rejections.</summary>
    internal static T Guarded<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (TooManyCasesException failure)
        {
            throw new ProofException(failure.Message);
        }
        catch (InsufficientExecutionStackException)
        {
            throw new ProofException("the proofs are nested too deeply");
        }
    }

    internal static Checker Of(CheckContext context) => new(context.Problem, new Preprocessing(), context);

    private void RequireOwn(Problem problem) =>
        Require(ReferenceEquals(problem, Problem), "a bound is for another problem");
}
