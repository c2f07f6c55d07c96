using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers.Linear;

/// <summary>
/// min Costs·v subject to Lower ≤ v ≤ Upper, where v = (x, Ax) for a scaled matrix A. All is in the scaled units.
/// </summary>
internal sealed class FloatProgram(SparseSimplexRows matrix)
{
    public SparseSimplexRows Matrix => matrix;

    public int Columns { get; } = matrix.ColumnScales.Length;

    public int Rows { get; } = matrix.RowScales.Length;

    public int Count => Columns + Rows;

    public double[] Lower { get; } = Arrays.Filled(CountOf(matrix), double.NegativeInfinity);

    public double[] Upper { get; } = Arrays.Filled(CountOf(matrix), double.PositiveInfinity);

    public double[] Costs { get; } = new double[CountOf(matrix)];

    /// <summary>A variable here is 2 to this power times that of the matrix as it was given.</summary>
    public int Exponent(int variable) =>
        variable < Columns
            ? -Math.ILogB(matrix.ColumnScales[variable])
            : Math.ILogB(matrix.RowScales[variable - Columns]);

    /// <summary>Sets a variable's limits and cost from the given matrix's units.</summary>
    public void Set(int variable, double lower, double upper, double cost = 0)
    {
        int exponent = Exponent(variable);
        (Lower[variable], Upper[variable]) = (Math.ScaleB(lower, exponent), Math.ScaleB(upper, exponent));
        Costs[variable] = Math.ScaleB(cost, -exponent);
    }

    private static int CountOf(SparseSimplexRows matrix) => matrix.ColumnScales.Length + matrix.RowScales.Length;
}
