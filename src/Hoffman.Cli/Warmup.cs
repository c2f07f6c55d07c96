namespace Hoffman.Cli;

/// <summary>
/// The runtime takes longer to load the solvers' code than a small system takes to solve. A spare processor does that
/// loading, on tiny systems, while the arguments and the file are read.
/// </summary>
internal static class Warmup
{
    /// <summary>A longer file is seldom a system whose vertices can all be visited.</summary>
    private const int TinyBytes = 1500;

    /// <summary>The columns of a system that takes the sparse algebra, and of one that takes the dense.</summary>
    private const int SparseColumns = 21;

    /// <inheritdoc cref="SparseColumns"/>
    private const int DenseColumns = 4;

    public static void Start(string[] args)
    {
        if (
            Environment.ProcessorCount > 1
            && args is ["bound" or "partition" or "distance" or "local" or "check" or "ranges", ..]
            && !Array.Exists(args, arg => arg.StartsWith("--threads", StringComparison.Ordinal))
        )
            new Thread(() => Run(args)) { IsBackground = true }.Start();
    }

    private static void Run(string[] args)
    {
        bool isTiny = !Array.Exists(args, IsLongFile);
        if (args[0] == "ranges")
        {
            ProgramAnalysis.Ranges(Chain().ToSystem(), null, new() { Threads = 1 });
            return;
        }

        if (args[0] == "check")
        {
            ConstraintSystem system = Chain().ToSystem();
            Matrix origin = Matrix.FromColumn(new double[system.Matrix.Columns]);
            ProgramAnalysis.Check(system, args.Contains("--point") ? origin : null, new() { Threads = 1 });
            return;
        }

        if (args[0] != "local")
        {
            Method method = Array.IndexOf(args, "paper") > 0 || isTiny ? Method.Paper : Method.Quick;
            var options = new HoffmanOptions { Method = method, Threads = 1 };
            HoffmanConstant.Homogeneous(Cycle(SparseColumns), options);
            HoffmanConstant.Homogeneous(Cycle(DenseColumns), options);
            return;
        }

        var first = new HoffmanOptions { TimeLimit = TimeSpan.Zero, Threads = 1 };
        if (isTiny)
            HoffmanConstant.Local(Cycle(DenseColumns), Matrix.FromColumn([0, 0, 0, 1]), first);
        LinearProgram program = Chain();
        HoffmanConstant.Local(
            Array.IndexOf(args, "--optimal") > 0 ? program.ToOptimalSet() : program.ToSystem(),
            first
        );
    }

    private static bool IsLongFile(string arg)
    {
        try
        {
            return File.Exists(arg) && new FileInfo(arg).Length > TinyBytes;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>A cycle of rows in B, of deficient rank, and rows in N.</summary>
    private static Matrix Cycle(int columns)
    {
        var rows = new double[columns][];
        for (int i = 0; i < columns; i++)
        {
            rows[i] = new double[columns];
            rows[i][i] = i + 1;
            rows[i][i < 3 ? (i + 1) % 3 : 0] = -(i + 1);
        }

        return Matrix.FromRows(rows);
    }

    /// <summary>An LP with bounds, equations and inequalities, and with many solutions.</summary>
    private static LinearProgram Chain()
    {
        const int Columns = 32;
        const int Rows = 10;
        var rows = new double[Rows][];
        var lower = new double[Rows];
        var upper = new double[Rows];
        for (int i = 0; i < Rows; i++)
        {
            rows[i] = new double[Columns];
            for (int j = 3 * i; j < (3 * i) + 5; j++)
                rows[i][j] = 1 + (j % 3);
            upper[i] = 4;
            lower[i] = i < Rows / 2 ? upper[i] : double.NegativeInfinity;
        }

        var costs = new double[Columns];
        var limits = new double[Columns];
        for (int j = 0; j < Columns; j++)
            (costs[j], limits[j]) = (j < Columns / 2 ? j % 4 : 0, 3);
        return LinearProgram
            .Minimize(costs)
            .WithVariables(new double[Columns], limits)
            .AddRows(Matrix.FromRows(rows), lower, upper);
    }
}
