using System.Diagnostics.CodeAnalysis;
using Hoffman.Formats.Input;
using Hoffman.Formats.Labels;
using Hoffman.Formats.Solutions;

namespace Hoffman.Formats;

public sealed partial class MatrixFile
{
    /// <summary>For a point from a solver's file, what else that file says.</summary>
    internal SolverClaim? Claim => Content.Claim;

    internal Axis RowAxis => Axis.OfRows(RowNames, Matrix.Rows) with { IsStrict = Content.HasStrictLabels };

    /// <summary>The columns that are neither duals nor τ.</summary>
    internal Axis VariableAxis
    {
        get
        {
            IReadOnlyList<string>? names = Derivation?.Form.Program.Variables.Select(each => each.Name).ToList();
            names ??= ColumnNames;
            return Axis.OfVariables(names, names?.Count ?? Matrix.Columns) with { IsStrict = Content.HasStrictLabels };
        }
    }

    /// <summary>
    /// Reads a point of this system, exactly, as a matrix of one column: a vector in the order of the columns, a table
    /// of values by name, or a solution file of HiGHS, Gurobi, CBC, SCIP, GLPK or CPLEX. For an optimal set, a file
    /// without duals gives the primal variables alone. A bare vector comes as it stands, whatever its length.
    /// </summary>
    /// <exception cref="MatrixFileException">The file cannot be read, or its names do not fit.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A path or a stream, as for Read.")]
    public MatrixFile ReadPoint(
        string path,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Reader.Read(null, PointSource(path, options, cancellationToken));

    /// <inheritdoc cref="ReadPoint(string, ReadOptions?, CancellationToken)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A path or a stream, as for Read.")]
    public MatrixFile ReadPoint(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Reader.Read(stream, PointSource(name, options, cancellationToken));
    }

    /// <summary>
    /// Judges the status, objective and duals in a solver's file of this LP by the result of
    /// <see cref="ProgramAnalysis.Check"/>. Null if the point came from a vector or a table, which claim nothing.
    /// </summary>
    /// <param name="solution">What this file's ReadPoint gave.</param>
    /// <param name="result">The check of this file's system, at that point if there is one.</param>
    public SolverReview? Review(MatrixFile solution, CheckResult result)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(result);
        Matrix x = solution.Matrix;
        bool mayBeOfMip =
            Derivation?.IntegerVariables is [_, ..] integers
            && Array.TrueForAll(integers, j => j >= x.Rows || PointAssembler.IsWhole(x[j, 0]));
        return solution.Claim is { } claim ? new ClaimJudge(claim, Program, result, mayBeOfMip).Review() : null;
    }

    /// <summary>
    /// Reads a right-hand side for this matrix, as one column in the order of its rows. It goes by label where both
    /// have labels. A bare vector comes as it stands, whatever its length.
    /// </summary>
    /// <exception cref="MatrixFileException">The file cannot be read, or its labels do not fit.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A path or a stream, as for Read.")]
    public MatrixFile ReadRightHandSide(
        string path,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => AlongRows(ReadVector(path, options, cancellationToken), path);

    /// <inheritdoc cref="ReadRightHandSide(string, ReadOptions?, CancellationToken)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A path or a stream, as for Read.")]
    public MatrixFile ReadRightHandSide(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => AlongRows(ReadVector(stream, name, options, cancellationToken), name);

    /// <summary>A vector, read from the file of that name, in the order of this matrix's rows.</summary>
    /// <exception cref="MatrixFileException">Its labels do not fit.</exception>
    internal MatrixFile AlongRows(MatrixFile vector, string name)
    {
        var source = new Source(name, null, default);
        Content matched = PartColumns.Along(vector.Content, RowAxis, source);
        return new MatrixFile(matched, vector.Format, [.. vector.Notices, .. source.Warnings]);
    }

    private Source PointSource(string name, ReadOptions? options, CancellationToken cancellation) =>
        new(name, options, cancellation) { WantsVector = true, PointOf = this };
}
