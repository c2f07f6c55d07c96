using Hoffman.Search;
using Hoffman.Verifier.Oblique;

namespace Hoffman.Upper.Oblique;

/// <summary>
/// The part of an <see cref="ObliqueProof"/> that answers a point's own violations on N. Under Euclidean and 1-norm
/// residuals those share one unit, and a probe for a row shows how little that row can cost alone.
/// </summary>
internal sealed class OwnViolations<T>(Goal goal)
    where T : struct, IReal<T>
{
    /// <summary>Relative to its square: the gap at which a field is short enough.</summary>
    private const double Gap = 0.05;

    /// <summary>Relative to the supply of its own row: the least that a probe gives every other.</summary>
    private const double OtherSupply = 1e-4;

    /// <summary>The most numbers in the probes, which keeps a certificate to some tens of megabytes.</summary>
    private const double MostNumbers = 1e6;

    /// <summary>Relative to the largest: a row whose share of the own field is less needs no probe yet.</summary>
    private const double LeastShare = 1e-2;

    /// <summary>Relative to the rest of the bound: a field that adds less is not worth shortening.</summary>
    private const double Negligible = 1e-3;

    private readonly List<Field<T>> _probes = [];
    private readonly HashSet<int> _probed = [];
    private (FieldSpace<T> Space, int Probes, Field<T> Field)? _own;

    /// <summary>
    /// Whether a plain contraction serves in place of the shortest field, as near a good centre it can.
    /// </summary>
    public bool IsRough { get; init; }

    public bool HasProbes => _probes.Count > 0;

    private bool IsEuclidean => goal.Problem.ResidualNorm == Norm.Two;

    /// <summary>The proof with the probes, and with a field of their own unless the given one serves.</summary>
    /// <param name="proof">The proof so far.</param>
    /// <param name="space">Where its fields lie.</param>
    /// <param name="field">Its field for the correction.</param>
    /// <param name="promised">About what it proves without the own violations; 0 if that is not known.</param>
    public ObliqueProof Complete(ObliqueProof proof, FieldSpace<T> space, Field<T> field, double promised)
    {
        bool hasDemands = proof.Enclosure is null || proof.Columns == true;
        double small = Math.Max(Gap * goal.Bracket.Lower, Negligible * promised);
        if (!HasProbes && (hasDemands || field.Supply.Length == 0 || Alone(space, field) < small))
            return proof with { OwnField = null, Probes = null };
        Field<T>? plain = !HasProbes && promised > 0 ? space.Plain() : null;
        if (plain is not null && (IsRough || Alone(space, plain) < Negligible * promised))
            return proof with
            {
                OwnField = Alone(space, plain) < Alone(space, field) ? plain.Claim : null,
                Probes = null,
            };
        return proof with
        {
            OwnField = Field(space).Claim,
            Probes = HasProbes ? [.. _probes.Select(probe => probe.Claim)] : null,
        };
    }

    /// <summary>About what the own violations add to the bound.</summary>
    public double Value(FieldSpace<T> space)
    {
        if (space.Rows.Length == 0)
            return 0;
        Field<T> own = Field(space);
        double[] caps = Caps(space, own);
        double length = space.Length(own);
        return IsEuclidean ? Math.Sqrt(length * caps.Zip(own.Supply, (cap, supply) => cap / supply).Max()) : caps.Max();
    }

    /// <summary>Probes the rows that cost most. False if none is left that matters, or there is no room.</summary>
    public bool Probe(FieldSpace<T> space, int count)
    {
        Field<T> own = Field(space);
        double[] caps = Caps(space, own);
        double[] costs = IsEuclidean ? [.. caps.Zip(own.Multipliers, (cap, price) => cap * price)] : caps;
        double least = IsEuclidean ? LeastShare * costs.Max() : _probed.Select(i => caps[i]).DefaultIfEmpty().Max();
        int[] rows =
        [
            .. costs.Places(cost => cost > least).Except(_probed).OrderByDescending(i => costs[i]).Take(count),
        ];
        if (
            (double)(_probes.Count + rows.Length) * goal.A.Columns * FloatExpansion.From(own.Shift).Length
            > MostNumbers
        )
            return false;
        foreach (int i in rows)
        {
            _probes.Add(space.Least(Arrays.Filled(caps.Length, OtherSupply).Scatter([i], [1.0]), Gap));
            _probed.Add(i);
        }

        return rows.Length > 0;
    }

    /// <summary>The length at which a field supplies every row with 1.</summary>
    private static double Alone(FieldSpace<T> space, Field<T> field) => space.Length(field) / field.Supply.Min();

    private double[] Caps(FieldSpace<T> space, Field<T>? own)
    {
        double[] caps = Arrays.Filled(space.Rows.Length, double.PositiveInfinity);
        foreach (Field<T> probe in own is null ? _probes : _probes.Append(own))
        {
            double length = space.Length(probe);
            for (int i = 0; i < caps.Length; i++)
                caps[i] = Math.Min(caps[i], length / probe.Supply[i]);
        }

        return caps;
    }

    /// <summary>
    /// The shortest field that meets the caps. It caps each row itself, so a row that has no good probe asks only for
    /// the supply at which that cap costs as much as the others.
    /// </summary>
    private Field<T> Field(FieldSpace<T> space)
    {
        if (_own is { } known && known.Space == space && known.Probes == _probes.Count)
            return known.Field;
        double[] demands = Arrays.Filled(space.Rows.Length, 1.0);
        if (IsEuclidean && HasProbes && _own is { } last)
        {
            double[] caps = Caps(space, last.Field);
            double value = Math.Sqrt(space.Length(last.Field) * caps.Zip(last.Field.Supply, (cap, s) => cap / s).Max());
            demands = Array.ConvertAll(Caps(space, null), cap => Math.Min(cap, value));
        }

        _own = (space, _probes.Count, space.Least(demands, Gap));
        return _own.Value.Field;
    }
}
