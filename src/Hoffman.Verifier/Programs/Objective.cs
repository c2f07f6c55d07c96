namespace Hoffman.Verifier.Programs;

/// <summary>An LP's objective as its user wrote it: Costs·x + Constant.</summary>
/// <param name="Costs">One row.</param>
/// <param name="Constant">One row of one column.</param>
/// <param name="IsMaximized">Its sense.</param>
public sealed record Objective(Matrix Costs, Matrix Constant, bool IsMaximized);
