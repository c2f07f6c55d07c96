using Hoffman.Formats.Input;
using Hoffman.Formats.Programs;

namespace Hoffman.Formats;

public sealed partial class MatrixFile
{
    /// <summary>What was built from a linear program or polyhedron; null for a matrix taken as it stands.</summary>
    public LinearSystem? BuiltAs => Derivation?.Kind;

    /// <summary>The rows that are a side of one of the file's equations, ascending.</summary>
    public IReadOnlyList<int> EquationRows => Derivation?.Where(row => row.IsEquation) ?? [];

    /// <summary>The tolerance that applies when none is given: 0, unless the file holds rounded doubles.</summary>
    public double DefaultTolerance => Matrix.DefaultTolerance;

    /// <summary>
    /// The linear program or polyhedron as the file states it, without integrality. Null for a plain matrix, and for a
    /// container that lacks a right-hand side.
    /// </summary>
    public LinearProgram? Program => Derivation is { HasSides: true } ? Derivation.Form.Program : null;

    internal Derivation? Derivation { get; }

    /// <summary>
    /// The rows as a system, with their right-hand side, bounds and equations. In a cone, the two sides of an equation
    /// stay two inequalities.
    /// </summary>
    /// <exception cref="MatrixFileException">A lower limit of a polyhedron is above its upper limit.
    /// <see cref="LinearProgram.ToSystem"/> gives such limits as two rows that conflict.</exception>
    public ConstraintSystem ToSystem()
    {
        RefuseCrossedLimits();
        return ToSystemAsStated();
    }

    /// <exception cref="MatrixFileException">A lower limit of a polyhedron is above its upper limit.</exception>
    internal void RefuseCrossedLimits()
    {
        if (Derivation is { IsCone: false } && SystemBuilder.Crossing(Derivation.Form.Program) is { } crossing)
            throw new Source(Derivation.FileName, null, default).Error($"the {crossing}");
    }

    /// <summary>The same, where limits that cross are two rows that conflict.</summary>
    internal ConstraintSystem ToSystemAsStated() =>
        Derivation?.Built.ToSystem(Derivation.HasSides)
        ?? new ConstraintSystem(Matrix, RightHandSide).WithNames(RowNames, ColumnNames);

    /// <summary>Another system of the same linear program or polyhedron, without reading the file again.</summary>
    /// <exception cref="InvalidOperationException">The file holds a plain matrix.</exception>
    /// <exception cref="MatrixFileException">The system needs an objective, and the file has none.</exception>
    public MatrixFile Rebuild(LinearSystem system)
    {
        Derivation from = Derivation ?? throw new InvalidOperationException("The file holds a plain matrix.");
        var source = new Source(from.FileName, new ReadOptions { System = system }, default);
        Content content = SystemBuilder.Build(from.Form.Program, source, from.IntegerVariables);
        return new MatrixFile(content, Format, [.. Notices.Union(source.Warnings)]);
    }

    /// <summary>
    /// The rows that have the name; failing that, all the rows of the constraint that has it, or else the bounds of the
    /// variable that has it.
    /// </summary>
    public IReadOnlyList<int> RowsNamed(string name)
    {
        int[] rows = [.. Enumerable.Range(0, RowNames?.Count ?? 0).Where(row => RowNames![row] == name)];
        if (rows.Length > 0 || Derivation is null)
            return rows;
        rows = Derivation.Where(row => row.Owner == name && !row.IsBound);
        return rows.Length > 0 ? rows : Derivation.Where(row => row.Owner == name);
    }

    /// <summary>Pairs of exactly opposite rows that are not the sides of one of the file's equations.</summary>
    public IReadOnlyList<(int First, int Second)> FindOppositeRows()
    {
        int[] inequalities = [.. Enumerable.Range(0, Matrix.Rows).Except(EquationRows)];
        Matrix rows = RightHandSide is null ? Matrix : Numerics.Submatrices.Beside(Matrix, RightHandSide);
        Dictionary<int, int> pairs = OppositeRows.Pair(rows, inequalities, EquationRows);
        return [.. pairs.Where(pair => pair.Key < pair.Value).Select(pair => (pair.Key, pair.Value)).Order()];
    }
}
