namespace Hoffman.Formats.Input;

/// <summary>What a reader found.</summary>
internal sealed record Content(
    Matrix Matrix,
    List<string>? RowNames = null,
    List<string>? ColumnNames = null,
    Matrix? RightHandSide = null
)
{
    /// <summary>Whether this is the feasible set of an LP, which has a status even if it has no rows.</summary>
    public bool IsProgram => Derivation is { Kind: LinearSystem.Polyhedron, Form.Program.HasObjective: true };

    /// <summary>For a matrix that was built from a linear program or polyhedron, where its rows came from.</summary>
    public Derivation? Derivation { get; init; }

    /// <summary>For a point from a solver's file, what else the file says.</summary>
    public SolverClaim? Claim { get; init; }

    /// <summary>The place and text of a cell that was taken for a heading, and may be a spoilt first value.</summary>
    public string? TextBefore { get; init; }

    /// <inheritdoc cref="Labels.Axis.IsStrict"/>
    public bool HasStrictLabels { get; init; }

    /// <summary>A row as a column.</summary>
    public Content Transposed() =>
        this with
        {
            Matrix = Transposition.Of(Matrix),
            RowNames = ColumnNames,
            ColumnNames = RowNames,
        };
}
