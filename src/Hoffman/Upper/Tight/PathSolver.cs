using Hoffman.Solvers;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>Finds the least single vector of a node from that of its parent, which differs by one row.</summary>
/// <param name="problem">With the limits of the root, and near its solution.</param>
/// <param name="dimension">That of L.</param>
internal sealed class PathSolver(NodeProblem problem, int dimension)
{
    /// <summary>The most numbers in the factorisations that are kept, and the most nodes.</summary>
    private const double MostNumbers = 4e6;

    /// <inheritdoc cref="MostNumbers"/>
    private const int MostKept = 32;

    /// <summary>The optima of the latest nodes, each at its depth modulo the length.</summary>
    private readonly (BranchNode? Node, ActiveSet.State? State)[] _kept = new (BranchNode?, ActiveSet.State?)[
        (int)Math.Clamp(MostNumbers / 2 / dimension / dimension, 2, MostKept)
    ];

    private ActiveSet.State? _root;

    /// <summary>The length of the last vector.</summary>
    public double Value => problem.Value;

    /// <inheritdoc cref="NodeProblem.Multipliers"/>
    public double[] Multipliers() => problem.Multipliers();

    /// <summary>The least vector of the last node of a path from the root.</summary>
    /// <exception cref="SolverException">None was found.</exception>
    public LemmaCase Solve(List<BranchNode> path)
    {
        MoveTo(path, path.Count - 1);
        return problem.Solution();
    }

    private void MoveTo(List<BranchNode> path, int depth)
    {
        int slot = depth % _kept.Length;
        ActiveSet.State? known =
            depth == 0 ? _root
            : _kept[slot].Node == path[depth] ? _kept[slot].State
            : null;
        if (known is not null)
        {
            problem.Restore(known);
            return;
        }

        if (depth > 0)
        {
            MoveTo(path, depth - 1);
            problem.LeaveOut(path[depth].Place);
        }

        if (problem.Solve() is null)
            throw new SolverException("the least vector for a node was not found");
        if (depth == 0)
            _root = problem.Save();
        else
            _kept[slot] = (path[depth], problem.Save(_kept[slot].State));
    }
}
