namespace Hoffman.Verifier;

/// <summary>Some rows that share no column with the others, and a proof for the problem that they make.</summary>
public sealed record ComponentProof(ImmutableArray<int> Rows, UpperProof Proof);

/// <summary>A bound for a direct sum, from bounds for its components. It suits every constant.</summary>
public sealed record SumProof(ImmutableArray<ComponentProof> Components) : UpperProof
{
    internal override IEnumerable<UpperProof?> Parts => Components.Select(component => component.Proof);

    /// <summary>Requires that no two components, nor a component and any other row, share a column.</summary>
    /// <returns>The rows in no component.</returns>
    internal static int[] RequireApart(Matrix a, ImmutableArray<int>[] components)
    {
        const int None = -1;
        int[] ofRow = Arrays.Filled(a.Rows, None);
        int[] ofColumn = Arrays.Filled(a.Columns, None);
        for (int k = 0; k < components.Length; k++)
        {
            RequireRows(components[k], a.Rows, "a component");
            foreach (int i in components[k])
            {
                Require(ofRow[i] == None, "two components share a row");
                ofRow[i] = k;
                foreach (int j in a.ColumnsOf(i))
                    ofColumn[j] = k;
            }
        }

        for (int i = 0; i < a.Rows; i++)
        {
            foreach (int j in a.ColumnsOf(i))
                Require(ofColumn[j] == ofRow[i], "a component shares a column with another row");
        }

        return ofRow.Places(component => component == None);
    }

    internal override bool Suits(CheckContext context) => true;

    internal override double Check(CheckContext context)
    {
        RequireWhole(Components, "the list of components");
        foreach (int i in RequireApart(context.A, [.. Components.Select(component => component.Rows)]))
        {
            Require(context.A.ColumnsOf(i).IsEmpty, "a row that is not zero is in no component");
            Require(!(context.Problem.B?.At(i).Value < 0), "a zero row has a negative right-hand side");
        }

        double[] bounds = [.. Components.Select(component => context.Restrict(component.Rows).Upper(component.Proof))];
        return NormUp(bounds, context.Problem.SumNorm);
    }
}
