namespace Hoffman.Solvers.Pivoting;

// Going back to an earlier solution costs about one pivot, where the way back would take dozens.
internal sealed partial class ActiveSet
{
    /// <param name="spare">A state that is no longer needed, whose room is reused.</param>
    public State Save(State? spare = null)
    {
        UpdatedQr qr = spare?.Qr ?? new(g.Columns);
        _qr.CopyTo(qr);
        return new State([.. Limits], [.. X], [.. Multipliers], [.. _active], qr, _updates);
    }

    /// <summary>Takes up the limits and the solution of a solver whose G was the same as this one's is now.</summary>
    public void Restore(State state)
    {
        state.Limits.CopyTo(Limits, 0);
        state.X.CopyTo(X, 0);
        state.Multipliers.CopyTo(Multipliers, 0);
        state.Qr.CopyTo(_qr);
        _active.Clear();
        _active.AddRange(state.Active);
        Array.Clear(_isActive);
        foreach (int row in _active)
            _isActive[row] = true;
        _updates = state.Updates;
        _changed = false;
    }

    internal sealed record State(
        double[] Limits,
        double[] X,
        double[] Multipliers,
        int[] Active,
        UpdatedQr Qr,
        int Updates
    );
}
