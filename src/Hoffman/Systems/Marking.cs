namespace Hoffman.Systems;

/// <summary>Rows that were named as equations when a system had a given number of rows.</summary>
internal sealed record Marking(int[] Marked, int Rows);
