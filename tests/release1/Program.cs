// A user's program, which calls every public member of releases 1.0 and 1.3. It must run unchanged on each later one.
// With --save it runs on its own release and saves certificates, which --verify checks.
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Hoffman;
using Hoffman.Formats;

Matrix wedge = Matrix.FromRows([
    [1, 0.01],
    [-1, 0.01],
    [0, -1],
]);
Matrix diagonal = Matrix.FromEntries(2, 2, [(0, 0, 1.0), (1, 1, 0.5)]);
var options = new HoffmanOptions
{
    Method = Method.Tight,
    TimeLimit = TimeSpan.FromSeconds(10),
    Gap = 1.001,
    Norm = Norm.Two,
    ResidualNorm = Norm.Infinity,
    Tolerance = 0,
    Threads = 1,
    Seed = 7,
};

Require(args is ["--save"] || typeof(HoffmanConstant).Assembly.GetName().Version >= new Version(1, 4, 0, 0));
Options();
Cone();
OtherConstants();
Distance();
Reading();
Writing();
#if RELEASE_1_3
Systems();
NearAPoint();
ReadingSystems();
#endif

void Options()
{
    Require(options is { Method: Method.Tight, Gap: 1.001, Norm: Norm.Two, ResidualNorm: Norm.Infinity });
    Require(options is { TimeLimit.TotalSeconds: 10, Tolerance: 0, Threads: 1, Seed: 7 });
    HoffmanOptions copy = options with { };
    Require(copy == options && copy.Equals(options) && copy.GetHashCode() == options.GetHashCode());
    Require(options != options with { Norm = Norm.One } && options.ToString().Contains("Gap"));

    var step = new SearchProgress("", 0, 0, default)
    {
        Stage = "a",
        Lower = 1,
        Upper = 2,
        Elapsed = TimeSpan.Zero,
    };
    (string stage, double lower, double upper, TimeSpan elapsed) = step;
    Require(step == new SearchProgress(stage, lower, upper, elapsed) && step != step with { Lower = 0 });
    Require(step is { Stage: "a", Lower: 1, Upper: 2, Elapsed.Ticks: 0 } && step.Equals(step with { }));
}

void Cone()
{
    Require(wedge is { Rows: 3, Columns: 2 } && wedge[2, 1] == -1);
    var steps = new Steps();
    HoffmanResult h = HoffmanConstant.Homogeneous(wedge, options, steps, CancellationToken.None);
    Require(Brackets(h, 100) && !steps.Seen.IsEmpty);
    Require(h is { Perturbation: 0, Stop: StopReason.Gap or StopReason.Done, Witness.Count: 2, Warnings.Count: 0 });
    Require(h is { WitnessRows.Count: > 0, Elapsed.Ticks: > 0 });
    Require(HoffmanConstant.Partition(wedge).Partition is { B.Count: 3, N.Count: 0, RankB: 2, Dimension: 0 });
    HoffmanResult paper = HoffmanConstant.Homogeneous(wedge, options with { Method = Method.Paper });
    Require(paper.Paper is { Upper: > 99, HN: 0, HB: > 99, HLK: 1 });

    var saved = new MemoryStream();
    h.Certificate!.Save(saved);
    Certificate certificate = Certificate.Load(new MemoryStream(saved.ToArray()));
    Require(certificate is { Lower: > 99, Upper: < 101, Norm: Norm.Two, ResidualNorm: Norm.Infinity });
    Require(certificate.Verify(wedge) is { Accepted: true, Guarantee: Guarantee.Proved, Perturbation: 0 });
    Require(certificate.Verify(diagonal) is { Accepted: false, Reason: not null });
    Keep("tight", h, old => old.Verify(wedge));
    Keep("paper", paper, old => old.Verify(wedge));
}

void OtherConstants()
{
    Require(Brackets(HoffmanConstant.Global(diagonal, options), Math.Sqrt(5)));
    Require(Brackets(HoffmanConstant.StewartTodd(diagonal), 2));
    Require(
        Brackets(
            HoffmanConstant.Local(
                diagonal,
                Matrix.FromRows([
                    [1],
                    [1],
                ]),
                options
            ),
            Math.Sqrt(5)
        )
    );
    Matrix opposite = Matrix.FromRows([
        [1],
        [-1],
    ]);
    Matrix negative = Matrix.FromRows([
        [-1],
        [-1],
    ]);
    Require(Thrown(() => HoffmanConstant.Local(opposite, negative)) is EmptyPolyhedronException { Rows.Count: 2 });
}

void Distance()
{
    PointDistance way = HoffmanConstant.Distance(diagonal, [3, 4], options);
    Require(way is { Residual: > 2.99 and < 3.01, Distance: > 4.99 and < 5.01, Lower: <= 5, Upper: >= 5 });
    Require(way is { Guarantee: Guarantee.Proved, Perturbation: 0, Nearest.Count: 2, Warnings.Count: 0 });
}

void Reading()
{
    var table = new ReadOptions
    {
        Format = FileFormat.Csv,
        Variable = null,
        System = LinearSystem.Homogenized,
        Separator = ';',
        DecimalMark = ',',
        Header = true,
        Labels = true,
        Encoding = "utf-8",
    };
    Require(table is { Format: FileFormat.Csv, Variable: null, System: LinearSystem.Homogenized, Separator: ';' });
    Require(table is { DecimalMark: ',', Header: true, Labels: true, Encoding: "utf-8" });
    Require(table == table with { } && table != new ReadOptions() && table.Equals(table with { }));
    MatrixFile named = MatrixFile.Parse("row;x;y\nfirst;1;0,5\n", table);
    Require(named is { RowNames: ["first"], ColumnNames: ["x", "y"], Format: FileFormat.Csv, Warnings: not null });
    Require(named.Matrix[0, 1] == 0.5);

    var polyhedron = new ReadOptions { System = LinearSystem.Polyhedron };
    MatrixFile program = MatrixFile.Parse("Minimize\n x\nSubject To\n x + y <= 4\nEnd\n", polyhedron);
    Require(program is { Format: FileFormat.Lp, Matrix.Rows: 3 } && program.RightHandSide![0, 0] == 4);
    Require(Thrown(() => MatrixFile.Read("absent.csv")) is MatrixFileException);
}

void Writing()
{
    Require(MatrixFile.Write(diagonal, "diagonal.mtx") && MatrixFile.Read("diagonal.mtx").Matrix[1, 1] == 0.5);
    Matrix row = Matrix.FromRows([
        [4, 5, 7],
    ]);
    Require(MatrixFile.Write(row, "row.npy") && MatrixFile.ReadVector("row.npy").Matrix.Rows == 3);
    var saved = new MemoryStream();
    Require(MatrixFile.Write(row, saved, FileFormat.Npy));
    Require(MatrixFile.Read(new MemoryStream(saved.ToArray()), "row").Matrix.Columns == 3);
    Require(MatrixFile.ReadVector(new MemoryStream(saved.ToArray()), "row").Matrix.Rows == 3);
}

#if RELEASE_1_3
void Systems()
{
    // x ≤ 0.8, x + y = 1 and x, y ≥ 0.
    ConstraintSystem segment = new ConstraintSystem(
        Matrix.FromArray(
            new double[,]
            {
                { 1, 0 },
            }
        ),
        Matrix.FromColumn([0.8])
    ).AddEquations(Matrix.FromSparseRows(2, [0, 2], [0, 1], [1, 1]), Matrix.FromColumn([1])).AddBounds([0, 0], null);
    Require(segment is { Matrix.Rows: 4, RightHandSide.Rows: 4, Equations: [1], Bounds: [2, 3], ActiveRows: null });
    ConstraintSystem hard = segment.WithHardRows(segment.Bounds);
    HoffmanResult h = HoffmanConstant.Local(hard, options with { Replayable = true });
    Require(Brackets(h, Math.Sqrt(5)) && hard.HardRows is [2, 3] && !options.Replayable);
    Require(h is { WitnessDirection.Count: 2, WitnessShares.Count: > 0, Certificate.Constant: ConstantKind.Local });
    Require(h.ToString().Contains("2.23") && h.Certificate!.ToString().Contains("2.23"));
    Keep("local", h, old => old.Verify(hard));
    Require(Brackets(HoffmanConstant.Local(wedge, [1.0, 1, 0]), 100));

    ConstraintSystem equations = new ConstraintSystem(diagonal).WithEquations([0, 1]);
    Require(Brackets(HoffmanConstant.Homogeneous(equations), Math.Sqrt(5)));
    Require(HoffmanConstant.Partition(equations).Partition is { Dimension: 0 });
    Keep("global", HoffmanConstant.Global(equations, options), old => old.Verify(equations));
    Keep("chi", HoffmanConstant.StewartTodd(wedge), old => old.Verify(wedge));
    PointDistance way = HoffmanConstant.Distance(equations, Matrix.FromColumn([-3, -4]));
    Require(way is { Lower: > 4.99 and <= 5, Upper: >= 5 and < 5.01 } && way.ToString().Contains('5'));
}

void NearAPoint()
{
    var box = new ConstraintSystem(diagonal, Matrix.FromColumn([1, 1]));
    ConstraintSystem side = box.At(Matrix.FromColumn([0, 2]));
    HoffmanResult h = HoffmanConstant.Local(side, options);
    Require(Brackets(h, 2) && side.ActiveRows is [1]);
    Keep("at", h, old => old.Verify(side));
    Require(Thrown(() => box.At(Matrix.FromColumn([0, 4]))) is InfeasiblePointException { Row: 1, Violation: 1 });
}

void ReadingSystems()
{
    var whole = new ReadOptions { System = LinearSystem.Polyhedron, WholeSystem = true };
    MatrixFile lp = MatrixFile.Parse("Minimize\n x\nSubject To\n sum: x + y = 4\nEnd\n", whole);
    Require(lp is { BuiltAs: LinearSystem.Polyhedron, DefaultTolerance: 0, EquationRows: [0, 1] } && whole.WholeSystem);
    Require(lp.RowsNamed("sum") is [0, 1] && MatrixFile.Parse("1,2\n-1,-2").FindOppositeRows() is [(0, 1)]);
    File.WriteAllText("point.csv", "y,3\nx,1\n");
    using FileStream stream = File.OpenRead("point.csv");
    Require(lp.ReadPoint("point.csv").Matrix[1, 0] == 3 && lp.ReadPoint(stream, "point").Matrix[0, 0] == 1);
    ConstraintSystem optimal = lp.Rebuild(LinearSystem.OptimalSet).ToSystem();
    Keep("optimal", HoffmanConstant.Local(optimal, options), old => old.Verify(optimal));
}
#endif

void Keep(string name, HoffmanResult h, Func<Certificate, Verification> verify)
{
    if (args is ["--save"])
    {
        using FileStream file = File.Create(name + ".json");
        h.Certificate!.Save(file);
    }
    else if (args is ["--verify"])
    {
        using FileStream file = File.OpenRead(name + ".json");
        Require(verify(Certificate.Load(file)) is { Accepted: true, Guarantee: Guarantee.Proved }, name + ".json");
    }
}

static bool Brackets(HoffmanResult h, double truth) =>
    h.Guarantee == Guarantee.Proved && h.Lower > 0.98 * truth && h.Upper < 1.02 * truth;

static Exception? Thrown(Action call)
{
    try
    {
        call();
        return null;
    }
    catch (Exception fault)
    {
        return fault;
    }
}

static void Require(bool holds, [CallerArgumentExpression(nameof(holds))] string claim = "")
{
    if (!holds)
        throw new InvalidOperationException($"This no longer holds: {claim}");
}

internal sealed class Steps : IProgress<SearchProgress>
{
    public ConcurrentQueue<SearchProgress> Seen { get; } = new();

    public void Report(SearchProgress value) => Seen.Enqueue(value);
}
