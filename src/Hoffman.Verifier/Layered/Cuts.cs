using Hoffman.Verifier.Tight;

namespace Hoffman.Verifier.Layered;

/// <summary>The evidence for the ranges of a polyhedron's forms. Each cut is a list of weights on forms.</summary>
/// <param name="Solutions">For the ranges over the polyhedron.</param>
/// <param name="Blocks">For those over the points p of the blocks' row space with A_B p ≤ 1.</param>
public sealed record Cuts(ImmutableArray<RowWeights> Solutions, ImmutableArray<RowWeights> Blocks)
{
    internal ProvedRanges OverSolutions(CheckContext context) => context.Once(this, () =>
        {
            RowForms rows = RowForms.Of(context);
            ValueRange[] stated = FormRanges.Stated(rows, context.A.NonzeroRows(), i => context.Problem.B!.At(i).Value);
            return Narrowed(context, stated, [.. stated], Solutions);
        });

    internal ProvedRanges OverBlocks(CheckContext context, ProvedSplit split) => split.Cache.Once(this, () =>
        {
            IEnumerable<int> rows = split.Blocks.SelectMany(block => block.Shape.Rows);
            ValueRange[] stated = FormRanges.Stated(RowForms.Of(context), rows, _ => 1);
            ValueRange[] known = [.. stated];
            foreach (ProvedBlock block in split.Blocks)
            {
                foreach (int j in block.Shape.Columns)
                    known[j] = known[j].Meet(ValueRange.Within(block.Radius));
            }

            return Narrowed(context, stated, known, Blocks);
        });

    private static ProvedRanges Narrowed(
        CheckContext context,
        ValueRange[] stated,
        ValueRange[] known,
        ImmutableArray<RowWeights> cuts
    ) =>
        new(
            [.. stated],
            [.. FormRanges.Narrowed(RowForms.Of(context).Forms, known, cuts, context.Workers.Cancellation)]
        );
}

/// <summary>What cuts establish, for each form.</summary>
/// <param name="Stated">The limits of its own rows.</param>
/// <param name="Ranges">Holds all its values.</param>
public sealed record ProvedRanges(ImmutableArray<ValueRange> Stated, ImmutableArray<ValueRange> Ranges);
