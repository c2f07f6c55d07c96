using System.Numerics;
using Fractions;
using Hoffman.Algebra;
using Hoffman.Algebra.Small;

namespace Hoffman.Proof.Exhaustive;

/// <summary>
/// The sign of f(u) = ‖(A_F u)⁺‖² − λ‖u‖² on one face F. If f is positive on the smaller faces but not on this one, then
/// for some set T of its rows the first descent of the form ‖A_T u‖² − λ‖u‖², or its negative, lies inside F and has f ≤ 0.
/// </summary>
internal sealed class FaceCurvature(RowCone.Face face)
{
    // With u = K′z for the basis K of the span: A_F u = _images · z and ‖u‖² = z′ · _metric · z.
    private readonly BigInteger[][] _images = Array.ConvertAll(face.Rows, face.Span.Times), _metric = face.Span.Gram();

    /// <summary>A point inside the face with f ≤ 0, from the first descents of all sets T; null if they give none.</summary>
    public BigInteger[]? FindFlat(Fraction lambda, Workers workers)
    {
        // The threads divide the choices for the first rows among themselves.
        int fixedRows = Math.Clamp(_images.Length - 8, 0, 6);
        var found = new BigInteger[]?[1 << fixedRows];
        workers.For(found.Length, choice =>
        {
            if (Array.TrueForAll(found, point => point is null))
                found[choice] = Extend(Form(Enumerable.Range(0, fixedRows).Where(i => ((choice >> i) & 1) != 0)), fixedRows, lambda, workers.Cancellation);
        });
        return Array.Find(found, point => point is not null);
    }

    /// <summary>The same for the one set of rows that are not negative at a given point.</summary>
    public BigInteger[]? FindFlatNear(BigInteger[] u, Fraction lambda, CancellationToken cancellation) =>
        Extend(Form(face.Rows.Times(u).Places(value => value.Sign >= 0)), _images.Length, lambda, cancellation);

    /// <summary>‖(A_F u)⁺‖².</summary>
    public BigInteger SquaredResidual(BigInteger[] u) =>
        face.Rows.Times(u).Aggregate(BigInteger.Zero, (sum, value) => value.Sign > 0 ? sum + (value * value) : sum);

    // Visits T and its extensions by rows from the given one on. Once the form is definite, so are those of all extensions.
    private BigInteger[]? Extend(BigInteger[][] form, int next, Fraction lambda, CancellationToken cancellation)
    {
        if (Definiteness.FirstDescent(form, lambda, _metric, cancellation) is not BigInteger[] z)
            return null;
        BigInteger[] u = face.Span.Combine(z);
        BigInteger[]? flat = Array.Find([u, u.Negated()], point =>
            face.Surrounds(point) && SquaredResidual(point) * lambda.Denominator <= Integers.Dot(point, point) * lambda.Numerator);
        for (int i = next; flat is null && i < _images.Length; i++)
            flat = Extend(Add(form, i), i + 1, lambda, cancellation);
        return flat;
    }

    private BigInteger[][] Form(IEnumerable<int> rows) => rows.Aggregate(_metric.Select((_, j) => new BigInteger[j + 1]).ToArray(), Add);

    private BigInteger[][] Add(BigInteger[][] form, int row) =>
        [.. form.Select((entries, j) => entries.Select((entry, k) => entry + (_images[row][j] * _images[row][k])).ToArray())];
}
