namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// The square matrix B of the rows that fix the simplex point, as a factorisation and the row exchanges since.
/// </summary>
internal abstract class SimplexBasis(int size)
{
    /// <summary>The row at each place, or ~j for the j-th unit row.</summary>
    public int[] Rows { get; } = new int[size];

    public int Exchanges { get; private set; }

    /// <summary>Whether a new factorisation would cost less than further updates.</summary>
    public abstract bool IsStale { get; }

    /// <summary>Whether the updates leave the factors as they were, so that the last ones can be dropped.</summary>
    protected abstract bool CanForget { get; }

    /// <summary>Makes B the identity.</summary>
    public void Reset()
    {
        for (int j = 0; j < Rows.Length; j++)
            Rows[j] = ~j;
        Exchanges = 0;
        FactorIdentity();
    }

    /// <summary>False if B is singular.</summary>
    public bool Factor()
    {
        Exchanges = 0;
        return FactorRows();
    }

    /// <summary>The place must be that of the last <see cref="Edge"/>, and η the last <see cref="Express"/>.</summary>
    public void Exchange(int place, int row, double[] eta)
    {
        Update(place, eta);
        Exchanges++;
        Rows[place] = row;
    }

    /// <summary>Returns to the rows as they were after the given number of exchanges. False if that fails.</summary>
    public bool Undo(int exchanges, int[] before)
    {
        before.CopyTo(Rows, 0);
        if (exchanges != Exchanges && !CanForget)
            return Factor();
        Exchanges = exchanges;
        return true;
    }

    /// <summary>x ← B⁻¹x.</summary>
    public abstract void Solve(double[] x);

    /// <summary>x ← B′⁻¹x.</summary>
    public abstract void SolveTransposed(double[] x);

    /// <summary>edge ← sign · B⁻¹e_q.</summary>
    public abstract void Edge(int place, double sign, double[] edge);

    /// <summary>η ← B′⁻¹a for a row a.</summary>
    public abstract void Express(int row, double[] eta);

    /// <summary>Turns the coefficients of a vector in the rows of B into those after an exchange.</summary>
    public static void Eliminate(double[] x, int place, double[] eta)
    {
        double share = x[place] / eta[place];
        if (share != 0)
            Vectors.Axpy(-share, eta, x);
        x[place] = share;
    }

    protected virtual void FactorIdentity() => FactorRows();

    protected abstract bool FactorRows();

    /// <summary>Multiplies B by the identity with η as the row at that place.</summary>
    protected abstract void Update(int place, double[] eta);
}
