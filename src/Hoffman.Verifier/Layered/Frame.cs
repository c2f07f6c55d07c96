using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Programs;

namespace Hoffman.Verifier.Layered;

/// <summary>
/// Coordinates for a polyhedron: forms of B that span its blocks, and forms whose ranges are bounded.
/// </summary>
/// <param name="Split">The blocks of B.</param>
/// <param name="Centre">Near x₀, which is its projection on {A_B x = b_B}.</param>
/// <param name="Cuts">Bound the ranges.</param>
/// <param name="Equations">The coordinates in B.</param>
/// <param name="Coordinates">The others, in the order in which they join the layers.</param>
/// <param name="Spanned">Forms that are combinations of the two lists, ascending.</param>
public sealed record Frame(
    SplitProof Split,
    Layers Centre,
    Cuts Cuts,
    ImmutableArray<Coordinate> Equations,
    ImmutableArray<Coordinate> Coordinates,
    ImmutableArray<int> Spanned
)
{
    internal ProvedFrame Check(CheckContext context) => context.Once(this, () => Derive(context));

    /// <summary>The rank of some forms. Each column among them adds 1, and leaves the others.</summary>
    private static int Rank(LinearForms forms, bool[] isChosen, Workers workers)
    {
        int[] others = isChosen[..forms.Columns].Places(chosen => !chosen);
        Matrix rest = forms.Matrix.Select(isChosen[forms.Columns..].Places(chosen => chosen), others);
        return forms.Columns - others.Length + new RowBlock(rest, rest.NonzeroRows(), _ => false, workers).Rank;
    }

    private ProvedFrame Derive(CheckContext context)
    {
        ProvedSplit split = Split.Check(context);
        ProvedCentre centre = ProvedCentre.Of(context, split, Centre);
        RowForms rows = RowForms.Of(context);
        RequireWhole(Equations, "the list of a frame's equations");
        RequireWhole(Coordinates, "the list of a frame's coordinates");
        var basis = new DualBasis(rows.Forms, [.. Equations, .. Coordinates], context.Workers.Cancellation);
        bool[] isSpanned = SpannedForms(context, split, rows);

        ImmutableArray<ValueRange> residuals = Cuts.OverBlocks(context, split).Ranges;
        ValueRange[] correction = basis.Image(0, [.. Equations.Select(equation => residuals[equation.Form])]);
        ImmutableArray<ValueRange> ranges = Cuts.OverSolutions(context).Ranges;
        Require(Coordinates.All(each => double.IsFinite(ranges[each.Form].Size)), "a coordinate is not bounded");
        int[] live = split.N.Places(i => !(Row(ranges[rows.FormOf[i]], i).High < Down(context.Problem.B!.At(i).Value)));
        return new ProvedFrame(this, rows, basis, context.Norm)
        {
            Live = [.. split.N.Gather(live)],
            LivePlaces = live,
            Demands = [.. split.N.Gather(live).Select(i => Up(1 - Row(correction[rows.FormOf[i]], i).Low))],
            Correction = NormUp([.. correction.Take(context.A.Columns).Select(entry => entry.Size)], context.Norm),
            Slacks = centre.Slacks,
            Offsets = [.. ranges.Zip(AtCentre(split, centre, rows.Forms), (range, value) => range - value)],
            IsSpanned = isSpanned,
        };

        ValueRange Row(ValueRange ofForm, int i) => ofForm * rows.Factors[i];
    }

    /// <summary>
    /// The coordinates are independent, so they span every set of forms that holds them and has their rank.
    /// </summary>
    private bool[] SpannedForms(CheckContext context, ProvedSplit split, RowForms rows)
    {
        var isSpanned = new bool[rows.Forms.Count];
        foreach (int i in split.Blocks.SelectMany(block => block.Shape.Rows))
            isSpanned[rows.FormOf[i]] = true;
        Require(Equations.All(equation => isSpanned[equation.Form]), "an equation of a frame is not in B");
        Require(Equations.Length == split.Blocks.Sum(block => block.Rank), "a frame lacks an equation");
        RequireRows(Spanned, rows.Forms.Count, "the list of spanned forms");
        foreach (int form in Spanned.Concat(Coordinates.Select(coordinate => coordinate.Form)))
            isSpanned[form] = true;
        int rank = Rank(rows.Forms, isSpanned, context.Workers);
        Require(rank == Equations.Length + Coordinates.Length, "a form is not spanned by the coordinates");
        return isSpanned;
    }

    /// <summary>Encloses the forms at x₀.</summary>
    private ValueRange[] AtCentre(ProvedSplit split, ProvedCentre centre, LinearForms forms)
    {
        Matrix a = forms.Matrix;
        var values = new ValueRange[forms.Count];
        for (int j = 0; j < a.Columns; j++)
        {
            values[j] = ValueRange.Within(split.Owner[j] < 0 ? 0 : centre.Moves[split.Owner[j]]);
            foreach (ImmutableArray<double> layer in Centre)
                values[j] += ValueRange.Exactly(layer[j]);
        }

        for (int i = 0; i < a.Rows; i++)
        {
            for (int entry = a.RowStart[i]; entry < a.RowStart[i + 1]; entry++)
                values[a.Columns + i] += ValueRange.Around(a.Numbers.Values[entry]) * values[a.ColumnIndex[entry]];
        }

        return values;
    }
}
