using System.Numerics;
using Hoffman.Numerics.Exact.Modular;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// The linear forms that a matrix's rows limit. Form j is the variable xⱼ, and each later one is the first of the rows
/// that are multiples of each other. So a bound, a ranged row and an equation are each one form.
/// </summary>
public sealed class LinearForms
{
    private readonly ImmutableArray<int> _forms;
    private readonly ImmutableArray<Ratio> _factors;

    internal LinearForms(Matrix a, CancellationToken cancellation)
    {
        var forms = new int[a.Rows];
        var factors = new Ratio[a.Rows];
        var reader = new IntegerRows(a);
        var lines = new Dictionary<PrimitiveRow, int>();
        List<int> leaders = [];
        List<BigInteger> integers = [];
        List<Ratio> scales = [];
        for (int i = 0; i < a.Rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Ratio first = a.ColumnsOf(i).IsEmpty ? Ratio.One : Ratio.From(a.Numbers[a.RowStart[i]]);
            if (a.ColumnsOf(i) is [int column])
            {
                (forms[i], factors[i]) = (column, first);
                continue;
            }

            var direction = new PrimitiveRow(a, i, Primitive(reader.Read(i)));
            Ratio scale = direction.Integers is [var lead, ..] ? first / Ratio.Of(lead, 1) : Ratio.One;
            if (!lines.TryGetValue(direction, out int line))
            {
                lines.Add(direction, line = leaders.Count);
                leaders.Add(i);
                integers.AddRange(direction.Integers);
                scales.Add(scale);
            }

            (forms[i], factors[i]) = (a.Columns + line, scale / scales[line]);
        }

        (_forms, _factors) = (AsImmutableArray(forms), AsImmutableArray(factors));
        Matrix = a.SelectRows([.. leaders]);
        Scales = [.. scales];
        ByRow = new([.. Matrix.RowStart], [.. Matrix.ColumnIndex], [.. integers], [.. Matrix.Numbers.Values]);
        ByColumn = ByRow.Transposed(a.Columns);
    }

    /// <summary>The forms after the variables.</summary>
    public Matrix Matrix { get; }

    public int Columns => Matrix.Columns;

    public int Count => Matrix.Columns + Matrix.Rows;

    /// <summary>Each row of <see cref="Matrix"/> is its scale times its integers.</summary>
    internal ImmutableArray<Ratio> Scales { get; }

    internal IntegerLines ByRow { get; }

    internal IntegerLines ByColumn { get; }

    /// <summary>The coefficients of a form, for every variable.</summary>
    public ImmutableArray<Ratio> Coefficients(int form, int sign = 1)
    {
        var all = new Ratio[Columns];
        if (form < Columns)
        {
            all[form] = Ratio.Of(sign, 1);
        }
        else
        {
            for (int k = Matrix.RowStart[form - Columns]; k < Matrix.RowStart[form - Columns + 1]; k++)
                all[Matrix.ColumnIndex[k]] = Ratio.From(sign > 0 ? Matrix.Numbers[k] : -Matrix.Numbers[k]);
        }

        return AsImmutableArray(all);
    }

    /// <summary>A row of the given matrix is Factor times its form.</summary>
    internal (int Form, Ratio Factor) OfRow(int row) => (_forms[row], _factors[row]);

    /// <summary>The coprime multiple whose first entry is positive.</summary>
    private static BigInteger[] Primitive(ReadOnlySpan<Term> terms)
    {
        Hot.Loop(stackalloc byte[1]);
        var integers = new BigInteger[terms.Length];
        for (int k = 0; k < terms.Length; k++)
            integers[k] = terms[k].ToInteger();
        return (integers is [{ Sign: < 0 }, ..] ? integers.Negated() : integers).Primitive();
    }

    private sealed class PrimitiveRow(Matrix a, int row, BigInteger[] integers)
    {
        public BigInteger[] Integers => integers;

        private ReadOnlySpan<int> Columns => a.ColumnsOf(row);

        public override bool Equals(object? obj)
        {
            if (obj is not PrimitiveRow other || !Columns.SequenceEqual(other.Columns))
                return false;
            int k = 0;
            while (k < integers.Length && integers[k] == other.Integers[k])
                k++;
            return k == integers.Length;
        }

        public override int GetHashCode()
        {
            Hot.Loop(stackalloc byte[1]);
            int hash = 0;
            ReadOnlySpan<int> columns = Columns;
            for (int k = 0; k < columns.Length; k++)
                hash = HashCode.Combine(hash, columns[k], integers[k].GetHashCode());
            return hash;
        }
    }
}
