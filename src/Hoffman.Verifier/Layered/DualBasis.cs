using Hoffman.Verifier.Programs;

namespace Hoffman.Verifier.Layered;

/// <summary>
/// A form, and a sparse vector that raises it by about 1 and leaves the other coordinates nearly alone.
/// </summary>
/// <param name="Form">Its number.</param>
/// <param name="Columns">Ascending.</param>
/// <param name="Values">One for each of them.</param>
public sealed record Coordinate(int Form, ImmutableArray<int> Columns, ImmutableArray<double> Values);

/// <summary>
/// The exact vectors X̂ = X(I − G)⁻¹ that are dual to some forms, where X holds the given ones and I − G their products
/// with those forms. The forms are independent, since ‖G‖∞ &lt; 1.
/// </summary>
internal sealed class DualBasis
{
    /// <summary>The nominal nanoseconds for a product of two intervals.</summary>
    private const double ProductCost = 25;

    /// <summary>For each coordinate, the products of the forms with its given vector.</summary>
    private readonly (int Form, ValueRange Product)[][] _tableau;

    /// <summary>For each form, how far X̂φ is from Xφ if ‖φ‖∞ = 1.</summary>
    private readonly double[] _errors;

    public DualBasis(LinearForms forms, Coordinate[] coordinates, CancellationToken cancellation)
    {
        int[] placeOf = Arrays.Filled(forms.Count, -1);
        for (int k = 0; k < coordinates.Length; k++)
        {
            int form = coordinates[k].Form;
            Require(form >= 0 && form < forms.Count && placeOf[form] < 0, "a coordinate is repeated, or is no form");
            placeOf[form] = k;
        }

        Matrix byColumn = forms.Matrix.Transpose();
        var sums = new Dictionary<int, ValueRange>();
        _tableau = Array.ConvertAll(coordinates, coordinate => Products(byColumn, coordinate, sums, cancellation));
        double[] misses = Misses(placeOf);
        double room = Down(1 - NormUp(misses, Norm.Infinity));
        Require(room > 0, "the vectors are not dual to their coordinates");

        // φ′ = (I − G)⁻¹φ = φ + Gφ′, and ‖φ′‖∞ ≤ ‖φ‖∞/(1 − ‖G‖∞).
        _errors = new double[forms.Count];
        for (int k = 0; k < _tableau.Length; k++)
        {
            foreach ((int form, ValueRange product) in _tableau[k])
                _errors[form] = Up(_errors[form] + Up(product.Size * Up(misses[k] / room)));
        }
    }

    /// <summary>
    /// Encloses each form at Σ φₖx̂ₖ, for φ within the values from a first coordinate on, and 0 elsewhere.
    /// </summary>
    public ValueRange[] Image(int first, ReadOnlySpan<ValueRange> values)
    {
        Hot.Loop(stackalloc byte[1]);
        double largest = 0;
        foreach (ValueRange value in values)
            largest = Math.Max(largest, value.Size);
        ValueRange[] image = Array.ConvertAll(_errors, error => ValueRange.Within(Up(error * largest)));
        for (int k = 0; k < values.Length; k++)
        {
            WorkMeter.Charge(ProductCost * _tableau[first + k].Length);
            foreach ((int form, ValueRange product) in _tableau[first + k])
                image[form] += product * values[k];
        }

        return image;
    }

    private static (int, ValueRange)[] Products(
        Matrix byColumn,
        Coordinate coordinate,
        Dictionary<int, ValueRange> sums,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        RequireRows(coordinate.Columns, byColumn.Rows, "the list of a coordinate's columns");
        RequireVector(coordinate.Values, coordinate.Columns.Length, "the vector of a coordinate");
        sums.Clear();
        foreach ((int j, double value) in coordinate.Columns.Zip(coordinate.Values))
        {
            sums[j] = ValueRange.Exactly(value);
            WorkMeter.Charge(2 * ProductCost * byColumn.ColumnsOf(j).Length);
            for (int entry = byColumn.RowStart[j]; entry < byColumn.RowStart[j + 1]; entry++)
            {
                int form = byColumn.Rows + byColumn.ColumnIndex[entry];
                sums[form] =
                    sums.GetValueOrDefault(form) + (sums[j] * ValueRange.Around(byColumn.Numbers.Values[entry]));
            }
        }

        return [.. sums.Select(sum => (sum.Key, sum.Value))];
    }

    /// <summary>The sums of the rows of |G|.</summary>
    private double[] Misses(int[] placeOf)
    {
        var misses = new double[_tableau.Length];
        for (int k = 0; k < _tableau.Length; k++)
        {
            ValueRange own = default;
            foreach ((int form, ValueRange product) in _tableau[k])
            {
                if (placeOf[form] == k)
                    own = product;
                else if (placeOf[form] >= 0)
                    misses[placeOf[form]] = Up(misses[placeOf[form]] + product.Size);
            }

            misses[k] = Up(misses[k] + (own - ValueRange.Exactly(1)).Size);
        }

        return misses;
    }
}
