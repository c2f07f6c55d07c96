namespace Hoffman.Verifier.Layered;

/// <summary>The pieces of a <see cref="LayeredProof"/> that a search needs to see.</summary>
public static class LayeredChecks
{
    public static RowForms Forms(this Checker checker) => RowForms.Of(checker.Context);

    public static ProvedRanges OverSolutions(this Checker checker, Cuts cuts) => cuts.OverSolutions(checker.Context);

    public static ProvedRanges OverBlocks(this Checker checker, SplitProof split, Cuts cuts) =>
        cuts.OverBlocks(checker.Context, split.Check(checker.Context));

    public static FrameBounds Framed(this Checker checker, Frame frame, ImmutableArray<int> sizes)
    {
        ProvedFrame proved = frame.Check(checker.Context);
        return new(proved.Live, proved.Demands, proved.Live.IsEmpty ? [] : [.. sizes.Select(proved.Layer)]);
    }
}
