namespace Hoffman.Search;

/// <summary>
/// Who asks for random numbers. Each has its own generator, so that one's draws do not change another's. A stream with
/// a plural name has a number for each worker or start, counted on from its value.
/// </summary>
internal enum RandomStream
{
    SetClimbs = 0,
    SimplexClimb = 1,
    BlockSides = 2,
    Ranges = 3,
    ImpliedRows = 4,
    Demands = 10,
    Factorization = 20,
    Ellipsoid = 21,
    Contraction = 22,
    Corners = 23,
    PolyhedronClimbs = 30,
    Branchings = 100,
}
