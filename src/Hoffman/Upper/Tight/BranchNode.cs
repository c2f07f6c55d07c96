namespace Hoffman.Upper.Tight;

/// <summary>
/// The faces of W on which none of the rows on the way from the root is tight. Nodes last from round to round.
/// </summary>
/// <param name="place">The place in N of the row that this node adds to those.</param>
internal sealed class BranchNode(int place)
{
    public int Place => place;

    /// <summary>Held by the worker that solves or splits the node.</summary>
    public Lock Gate { get; } = new();

    /// <summary>The length of the least single vector for the node; 0 until that is found.</summary>
    public double LeastSingle { get; set; }

    /// <summary>The shortest cover so far.</summary>
    public NodeCover? Best { get; private set; }

    /// <summary>The conflict on which the node is split, with a child for each of its rows.</summary>
    public (Conflict Conflict, BranchNode[] Children)? Split { get; set; }

    /// <summary>Set when no conflict will ever split the node.</summary>
    public bool IsFace { get; set; }

    /// <summary>The last allowance for which the lemmas did not suffice.</summary>
    public double FailedAt { get; set; }

    /// <summary>The last allowance for which all that could be done below the node was done.</summary>
    public double Finished { get; set; }

    /// <summary>The workers inside the node.</summary>
    public int Visitors { get; set; }

    public double Radius => Best?.Radius ?? double.PositiveInfinity;

    public void Offer(NodeCover? cover) => Best = cover?.Radius < Radius ? cover : Best;
}
