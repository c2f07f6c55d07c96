using Hoffman.Verifier.Oblique;

namespace Hoffman.Verifier.Layered;

/// <summary>A contraction of the first coordinates of a frame.</summary>
/// <param name="Size">How many.</param>
/// <param name="Rate">α ≥ 0.</param>
public sealed record Layer(int Size, double Rate);

/// <summary>
/// Bounds H(A,b) in the coordinates of a frame. Those in B give the correction that meets the blocks. The field is a
/// shift plus contractions of the others, so thin coordinates can have a high rate that the long ones do not pay.
/// </summary>
/// <param name="Frame">The coordinates and their ranges.</param>
/// <param name="Layers">The contractions.</param>
/// <param name="Shift">Near ξ, which is its projection on L; zero if absent.</param>
public sealed record LayeredProof(Frame Frame, ImmutableArray<Layer> Layers, Layers? Shift = null) : UpperProof
{
    internal override int VersionFor(Problem problem) => 4;

    internal override bool Suits(CheckContext context) => !context.Problem.IsGlobal && !context.Problem.IsCone;

    internal override double Check(CheckContext context)
    {
        ProvedFrame frame = Frame.Check(context);
        ProvedField shift = new CorrectionField([], Shift).Check(context, Frame.Split.Check(context), null);
        double[] supply = shift.Supply.Gather(frame.LivePlaces);
        var field = new ValueRange[context.A.Columns];
        foreach (ImmutableArray<double> part in Shift ?? [])
            field = [.. field.Zip(part, (sum, entry) => sum + ValueRange.Exactly(entry))];
        RequireWhole(Layers, "the list of layers");
        foreach ((int size, double rate) in Layers)
        {
            context.Workers.Cancellation.ThrowIfCancellationRequested();
            Require(rate >= 0, "a rate is negative");
            ProvedLayer layer = frame.Layer(size);
            field = [.. field.Zip(layer.Columns, (sum, column) => sum + (ValueRange.Exactly(rate) * column))];
            for (int k = 0; k < supply.Length; k++)
                supply[k] = Down(supply[k] + Down(rate * layer.Supply[k]));
        }

        Require(Array.TrueForAll(supply, entry => entry > 0), "the field does not supply every live row");
        double length = Up(NormUp([.. field.Select(column => column.Size)], context.Norm) + shift.Stray);
        double stretch = NormUp([.. frame.Demands.Select((demand, k) => Up(demand / supply[k]))], Norm.Infinity);
        return Up(frame.Correction + Up(stretch * length));
    }
}
