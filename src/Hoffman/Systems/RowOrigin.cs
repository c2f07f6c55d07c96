namespace Hoffman.Systems;

/// <summary>What a row that was built from a linear program stands for.</summary>
/// <param name="Owner">The constraint or variable that it limits.</param>
/// <param name="OtherSide">For a side of an equation, the row that is its other side.</param>
/// <param name="IsBound">Whether it limits a variable.</param>
internal readonly record struct RowOrigin(string Owner, int? OtherSide = null, bool IsBound = false)
{
    public bool IsEquation => OtherSide is not null;
}
