using System.Numerics;
using Fractions;
using Hoffman.Numerics.Exact;

namespace Hoffman.Numerics.Sets;

/// <summary>
/// A as diag(s)·M·diag(c) for given c > 0, where s > 0 and each row of M holds integers with no common factor. Rows
/// of M that are equal or opposite form a class.
/// </summary>
internal sealed class PrimitiveRows
{
    public PrimitiveRows(Matrix a, BigInteger[]? columnScales, CancellationToken cancellation)
    {
        Columns = a.Columns;
        var known = new Dictionary<IntegerLine, RowClass>(new UpToSign());
        for (int i = 0; i < a.Rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (a.ColumnsOf(i).IsEmpty)
                continue;
            (BigInteger[] values, Fraction scale) = Primitive(a, i, columnScales);
            var line = new IntegerLine(a.ColumnsOf(i).ToArray(), values);
            if (!known.TryGetValue(line, out RowClass? found))
                (values.Length == 1 ? Units : Core).Add(found = known[line] = new RowClass(line, []));
            found.Members.Add(new Member(i, values[0].Sign * found.Line.Values[0].Sign, scale));
        }
    }

    public int Columns { get; }

    /// <summary>The classes with two or more entries, in the order of their first rows.</summary>
    public List<RowClass> Core { get; } = [];

    /// <summary>The classes with one entry, such as bounds.</summary>
    public List<RowClass> Units { get; } = [];

    public IntegerLine[] CoreRows => field ??= [.. Core.Select(item => item.Line)];

    public IntegerLine[] CoreColumns => field ??= Transposed();

    /// <summary>The lines of the core that a network takes for the arcs of its tree, and those across them.</summary>
    public (IntegerLine[] Arcs, IntegerLine[] Paths) ArcsAndPaths(bool transposed) =>
        transposed ? (CoreRows, CoreColumns) : (CoreColumns, CoreRows);

    /// <summary>The largest positive number of which all these are integer multiples; 1 if there are none.</summary>
    public static Fraction Content(IEnumerable<Fraction> numbers)
    {
        BigInteger above = 0;
        BigInteger below = 1;
        foreach (Fraction x in numbers)
        {
            above = above.IsOne ? above : BigInteger.GreatestCommonDivisor(above, x.Numerator);
            if (!(below % x.Denominator).IsZero)
                below *= x.Denominator / BigInteger.GreatestCommonDivisor(below, x.Denominator);
        }

        return above.IsZero ? Fraction.One : new Fraction(above, below);
    }

    /// <summary>x over a <see cref="Content"/> that it took part in. It must be in lowest terms.</summary>
    public static BigInteger Multiple(Fraction x, Fraction content) =>
        x.Numerator / content.Numerator * (content.Denominator / x.Denominator);

    private static (BigInteger[] Values, Fraction Scale) Primitive(Matrix a, int row, BigInteger[]? columnScales)
    {
        var entries = new Fraction[a.ColumnsOf(row).Length];
        for (int k = 0, at = a.RowStart[row]; k < entries.Length; k++, at++)
        {
            Fraction entry = Exactly(a.Numbers[at]);
            entries[k] = columnScales?[a.ColumnIndex[at]] is { IsOne: false } scale
                ? new Fraction(entry.Numerator, entry.Denominator * scale)
                : entry;
        }

        Fraction content = Content(entries);
        return (Array.ConvertAll(entries, entry => Multiple(entry, content)), content);
    }

    /// <summary>An odd mantissa over a power of two is in lowest terms already.</summary>
    private static Fraction Exactly(Number x)
    {
        if (x.Exponent != Number.Binary)
            return x.ToFraction().Reduce();
        (BigInteger odd, int power) = Rational.Decompose(x.Value);
        return new Fraction(odd << Math.Max(power, 0), BigInteger.One << Math.Max(-power, 0), false);
    }

    private IntegerLine[] Transposed()
    {
        var counts = new int[Columns];
        foreach (int j in CoreRows.SelectMany(line => line.Places))
            counts[j]++;
        IntegerLine[] columns = Array.ConvertAll(counts, n => new IntegerLine(new int[n], new BigInteger[n]));
        for (int i = CoreRows.Length - 1; i >= 0; i--)
        {
            foreach ((int j, BigInteger value) in CoreRows[i].Places.Zip(CoreRows[i].Values))
            {
                columns[j].Places[--counts[j]] = i;
                columns[j].Values[counts[j]] = value;
            }
        }

        return columns;
    }

    /// <summary>A row that is Sign·Scale times the line of its class, with the column scales.</summary>
    internal readonly record struct Member(int Row, int Sign, Fraction Scale);

    /// <summary>The line is that of the first member.</summary>
    internal sealed record RowClass(IntegerLine Line, List<Member> Members);

    private sealed class UpToSign : IEqualityComparer<IntegerLine>
    {
        public bool Equals(IntegerLine? x, IntegerLine? y) =>
            x!.Places.SequenceEqual(y!.Places)
            && (x.Values.SequenceEqual(y.Values) || x.Values.SequenceEqual(y.Values.Select(BigInteger.Negate)));

        public int GetHashCode(IntegerLine line)
        {
            var hash = new HashCode();
            for (int k = 0; k < line.Places.Length; k++)
                hash.Add((line.Places[k], line.Values[0].Sign < 0 ? -line.Values[k] : line.Values[k]));
            return hash.ToHashCode();
        }
    }
}
