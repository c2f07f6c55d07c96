using Hoffman.Systems;

namespace Hoffman;

/// <summary>
/// An immutable linear program as its author stated it: minimize or maximize c·x + c₀, with limits on each row of Ax
/// and on each variable. Every number is kept exactly. Limits may cross, and the program is then infeasible.
/// </summary>
public sealed partial class LinearProgram
{
    /// <param name="coefficients">A.</param>
    /// <param name="rows">One for each row of A.</param>
    /// <param name="variables">One for each column of A.</param>
    /// <param name="costs">c as one column, or null for a bare polyhedron.</param>
    internal LinearProgram(Matrix coefficients, NamedRange[] rows, NamedRange[] variables, Matrix? costs)
    {
        Coefficients = coefficients;
        Rows = rows.AsReadOnly();
        Variables = variables.AsReadOnly();
        Costs = costs ?? Submatrices.Zero(variables.Length, 1);
        HasObjective = costs is not null;
    }

    /// <summary>A, with a row for each of <see cref="Rows"/>.</summary>
    public Matrix Coefficients { get; }

    /// <summary>The name and the limits of each row of Ax.</summary>
    public IReadOnlyList<NamedRange> Rows { get; }

    /// <summary>The name and the bounds of each variable.</summary>
    public IReadOnlyList<NamedRange> Variables { get; }

    /// <summary>c, as one column.</summary>
    public Matrix Costs { get; }

    /// <summary>The double nearest to c₀.</summary>
    public double Constant => ExactConstant.Value;

    /// <summary>Whether the objective is maximized.</summary>
    public bool IsMaximized { get; internal init; }

    /// <summary>False for a file that holds only a polyhedron. Its costs are zero.</summary>
    public bool HasObjective { get; }

    internal Number ExactConstant { get; init; }

    /// <summary>Whether any of its numbers is a rounded double, which sets the default tolerance.</summary>
    internal bool HoldsRoundedDoubles { get; init; }

    /// <summary>
    /// The feasible set, which keeps the objective. Its rows are the upper sides of the equations, their lower sides,
    /// the other finite limits of rows and then of variables, and last the bounds x ≥ 0.
    /// </summary>
    public ConstraintSystem ToSystem() => new ProgramRows(this, SystemShape.FeasibleSet).ToSystem();

    /// <summary>
    /// The primal–dual optimal set, in the variables and then the duals. Its first rows are those of
    /// <see cref="ToSystem"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is no objective.</exception>
    public ConstraintSystem ToOptimalSet() =>
        HasObjective
            ? new ProgramRows(this, SystemShape.OptimalSet).ToSystem()
            : throw new InvalidOperationException("A polyhedron has no objective, so it has no optimal set.");

    /// <summary>The objective as the verifier takes it; null where there is none.</summary>
    internal Objective? ToObjective()
    {
        if (!HasObjective)
            return null;
        var costs = new MatrixBuilder(Costs.Entries) { HoldsRoundedDoubles = HoldsRoundedDoubles };
        for (int j = 0; j < Costs.Rows; j++)
            costs.Add(j, Costs.At(j));
        costs.EndRow();
        var constant = new MatrixBuilder();
        constant.Add(0, ExactConstant);
        constant.EndRow();
        return new Objective(costs.Build(Costs.Rows), constant.Build(1), IsMaximized);
    }
}
