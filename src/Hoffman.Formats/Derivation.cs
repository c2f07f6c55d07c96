namespace Hoffman.Formats;

/// <summary>How a matrix was built from a linear program or polyhedron.</summary>
/// <param name="Kind">The system that was built.</param>
/// <param name="Built">Its rows.</param>
/// <param name="FileName">The file that held the program.</param>
internal sealed record Derivation(LinearSystem Kind, ProgramRows Built, string FileName)
{
    /// <summary>The program that it was built from.</summary>
    public StandardForm Form => Built.Form;

    /// <summary>The origin of each row.</summary>
    public List<RowOrigin> Rows => Built.Origins;

    /// <summary>False where a container has a matrix without its right-hand side.</summary>
    public bool HasSides { get; init; } = true;

    /// <summary>The variables whose integrality was dropped.</summary>
    public int[] IntegerVariables { get; init; } = [];

    public bool IsCone => ShapeOf(Kind).IsCone;

    public bool HasDuals => ShapeOf(Kind).HasDuals;

    public bool HasTau => ShapeOf(Kind).HasTau;

    public static SystemShape ShapeOf(LinearSystem kind) =>
        new(
            HasDuals: kind is LinearSystem.SelfDual or LinearSystem.OptimalSet,
            IsCone: kind is not (LinearSystem.Polyhedron or LinearSystem.OptimalSet),
            HasTau: kind is LinearSystem.Homogenized or LinearSystem.SelfDual
        );

    public int[] Where(Func<RowOrigin, bool> wanted) => Built.Where(wanted);
}
