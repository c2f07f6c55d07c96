using System.Numerics;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// Checks the status and the optimal value of an LP, taken as min Costs·x subject to Ax ≤ b. Each method throws a
/// <see cref="ProofException"/> unless its evidence proves what it returns.
/// </summary>
public sealed class ProgramChecker
{
    private readonly Matrix _sides;
    private readonly ImmutableArray<int> _hard;
    private readonly Ratio _constant;
    private readonly int _sense;
    private readonly int _pointScale;
    private Multipliers? _priced;

    /// <param name="statement">The LP. Without an objective its costs are zero.</param>
    /// <param name="question">One of the <see cref="QuestionNames"/>.</param>
    /// <param name="violation">The widening of each soft row, read as its shortest decimal.</param>
    /// <param name="cancellation">Stops every check.</param>
    /// <param name="nearby">For a distance, the steps to a nearby system that takes the given one's place.</param>
    public ProgramChecker(
        Statement statement,
        string question,
        double violation,
        CancellationToken cancellation,
        NearbySteps? nearby = null
    )
    {
        Require(statement.Active is null, "an LP is not taken at a point");
        Require(violation is >= 0 and < double.PositiveInfinity, "the violation is negative or not finite");
        Problem problem = statement.ToProblem(ConstantNames.Local, Norm.Two, Norm.Infinity);
        (A, _sides, _hard) = (problem.A, problem.B ?? Submatrices.Zero(problem.A.Rows, 1), problem.Hard);
        string fingerprint = CertificateData.FingerprintOf(A) + CertificateData.FingerprintOf(_sides);
        if (nearby is var (scale, pointScale, replacements))
        {
            Require(question == QuestionNames.Distance && violation == 0, "only a distance can be of a nearby system");
            var steps = new Preprocessing
            {
                Scale = scale,
                PointScale = pointScale,
                Replacements = replacements,
            };
            (CheckContext context, Perturbation) = steps.Apply(problem with { Hard = [] }, new(1, cancellation));
            (A, _sides, _pointScale) = (context.A, context.Problem.B ?? Submatrices.Zero(A.Rows, 1), pointScale);
        }

        Objective? objective = question == QuestionNames.Distance ? null : statement.Objective;
        _sense = objective is { IsMaximized: true } ? -1 : 1;
        _constant = objective is null ? default : Ratio.From(objective.Constant.At(0));
        CostRow = Submatrices.Zero(0, A.Columns).Above(objective?.Costs ?? Submatrices.Zero(1, A.Columns), _sense < 0);
        var costs = new Ratio[A.Columns];
        for (int k = 0; k < CostRow.Entries; k++)
            costs[CostRow.ColumnIndex[k]] = Ratio.From(CostRow.Numbers[k]);
        (Costs, Cancellation, Violation) = ([.. costs], cancellation, Ratio.FromDecimal(violation));
        Stated = ExactProgram.Of(A, SideOf, IsSoft, cancellation);
        Program = Stated.Widened(Violation);
        fingerprint += CertificateData.FingerprintOf(CostRow);
        Blank = new(ProgramCertificate.FirstVersion, question, fingerprint, A.Rows, A.Columns)
        {
            Violation = violation,
            Nearby = nearby,
        };
    }

    /// <summary>The statement's rows, then the other side of each equation that has only one there.</summary>
    public Matrix A { get; }

    /// <summary>The costs of the LP as a minimum, without the constant.</summary>
    public ImmutableArray<Ratio> Costs { get; }

    /// <summary>The rows before the widening.</summary>
    public ExactProgram Stated { get; }

    /// <summary>The rows after it.</summary>
    public ExactProgram Program { get; }

    /// <summary>A certificate that names the LP and claims nothing.</summary>
    public ProgramCertificate Blank { get; }

    /// <summary>How far the rows moved for a nearby system.</summary>
    public double Perturbation { get; }

    public CancellationToken Cancellation { get; }

    internal Matrix CostRow { get; }

    internal Ratio Violation { get; }

    /// <summary>The LP's own objective at a point with the given costs.</summary>
    public Ratio ObjectiveOf(Ratio costs) => (_sense > 0 ? costs : -costs) + _constant;

    /// <summary>Remembers the multipliers of the costs at a vertex, which spares a check of it their solve.</summary>
    public Multipliers Keep(Multipliers prices)
    {
        Require(prices.Costs == Costs, "the multipliers are of other costs");
        return _priced = prices;
    }

    public ProgramCertificate Optimal(Vertex vertex) => Optimal(Program, vertex);

    public ProgramCertificate Unbounded(Vertex vertex, Ray ray) => Unbounded(Program, vertex, ray);

    /// <summary>The certificate, and the multipliers that sum the conflict's rows to 0 ≤ −1.</summary>
    public (ProgramCertificate Certificate, Ratio[] Multipliers) Infeasible(ImmutableArray<int> conflict) =>
        (Blank with { Status = StatusNames.Infeasible, Conflict = conflict }, Contradiction(conflict, Violation));

    /// <summary>
    /// The proof with the bounds that it gives. Widening by t adds t·Σy over the soft rows to y·b = −1.
    /// </summary>
    public ViolationProof LeastViolation(ViolationProof proof)
    {
        Ratio[] y = Contradiction(proof.Conflict, default);
        Ratio soft = default;
        for (int k = 0; k < y.Length; k++)
            soft += IsSoft(proof.Conflict[k]) ? y[k] : default;
        if (proof.Upper is { } upper)
        {
            Require(upper is > 0 and < double.PositiveInfinity, "the least violation's upper bound is not positive");
            Vertex widened = VertexOf(Stated.Widened(Ratio.From(upper)), proof.Basis);
            Require(widened.IsFeasible, "the least violation's basis is not feasible");
        }

        return proof with
        {
            Lower = soft.IsZero ? null : (Ratio.One / soft).Floor,
        };
    }

    /// <summary>The optimal set: the solutions that are tight wherever one optimal multiplier is not zero.</summary>
    public ExactProgram OptimalFace(Vertex optimal)
    {
        Multipliers prices = Priced(optimal);
        return optimal.Program.Face(prices.Support().ConvertAll(form => optimal.MemberOf(form)!.Value));
    }

    public static Ray RayOf(ExactPoint direction, int columns)
    {
        int[] moving = Array.FindAll(Arrays.Indices(columns), j => !direction[j].IsZero);
        BigInteger[] moves = Ratio.Cleared(Array.ConvertAll(moving, j => direction[j]), out _).Primitive();
        return new([.. moving], IntegerText.Write(moves));
    }

    internal static ExactPoint DirectionOf(ExactProgram program, Ray ray)
    {
        RequireRows(ray.Columns, program.Columns, "a ray's list of variables");
        var direction = new ExactPoint(program.Forms, ray.ToMoves().Spread([.. ray.Columns], program.Columns));
        Require(direction.IsRayOf(program), "a ray leaves the rows");
        return direction;
    }

    internal static double? Finite(double bound) => double.IsFinite(bound) ? bound : null;

    internal Ratio SideOf(int row) => Ratio.From(_sides.At(row)).Scaled(-_pointScale);

    internal bool IsSoft(int row) => _hard.IsEmpty || _hard.BinarySearch(row) < 0;

    internal Vertex VertexOf(ExactProgram program, ImmutableArray<int>? basis) =>
        new(program, basis ?? default, Cancellation);

    internal ProgramCertificate Optimal(ExactProgram program, Vertex vertex)
    {
        Require(vertex.Program == program, "the basis is of another LP");
        Priced(vertex);
        (Ratio low, Ratio high) = vertex.Point.Dot(Costs);
        return Blank with
        {
            Status = StatusNames.Optimal,
            Lower = Finite(ObjectiveOf(_sense > 0 ? low : high).Floor),
            Upper = Finite(ObjectiveOf(_sense > 0 ? high : low).Ceiling),
            Basis = vertex.Basis,
        };
    }

    internal ProgramCertificate Unbounded(ExactProgram program, Vertex vertex, Ray ray)
    {
        Require(vertex.Program == program && vertex.IsFeasible, "the basis is not feasible");
        Ratio slope = DirectionOf(program, ray).Dot(Costs, int.MaxValue).Upper;
        Require(slope.Sign < 0, "the objective does not improve along the ray");
        return Blank with { Status = StatusNames.Unbounded, Basis = vertex.Basis, Ray = ray };
    }

    /// <summary>
    /// The y &gt; 0 with A′y = 0 and y·b = −1 on the rows. Each weight lies on an independent row, so that y is the
    /// only dependency, and every proper subset has a solution (Gleeson and Ryan, 1990).
    /// </summary>
    internal Ratio[] Contradiction(ImmutableArray<int> rows, Ratio violation)
    {
        RequireRows(rows, A.Rows, "a conflict");
        Require(!rows.IsEmpty, "a conflict has no rows");
        Combination? last =
            rows.Length > 1 ? ExactSolve.Express(A, rows.AsSpan()[..^1], rows[^1], Cancellation)
            : A.ColumnsOf(rows[0]).IsEmpty ? new([], 1, 0)
            : null;
        Require(last is not null, "a conflict's rows do not cancel");
        Ratio[] y = Array.ConvertAll([.. last.Numerators.Negated(), last.Denominator], (BigInteger w) =>
            Ratio.Of(w, 1)
        );
        Require(Array.TrueForAll(y, weight => weight.Sign > 0), "a conflict's multipliers are not all positive");
        Ratio total = default;
        for (int k = 0; k < y.Length; k++)
            total += y[k] * (SideOf(rows[k]) + (IsSoft(rows[k]) ? violation : default));
        Require(total.Sign < 0, "a conflict's rows have a solution");
        return Array.ConvertAll(y, weight => weight / -total);
    }

    private Multipliers Priced(Vertex vertex)
    {
        Require(vertex.IsFeasible, "the basis is not feasible");
        Multipliers prices = _priced is { } known && known.Vertex == vertex ? known : Keep(vertex.Price(Costs));
        Require(prices.AreOptimal, "the basis is not optimal");
        return prices;
    }
}
