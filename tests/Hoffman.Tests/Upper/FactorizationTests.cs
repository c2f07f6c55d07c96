using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Upper;

public class FactorizationTests
{
    /// <summary>The block is so ill conditioned that every column of its kernel, a line, looks like noise.</summary>
    [Fact]
    public void NoMoreColumnsAreFixedThanTheEquationsHaveRank()
    {
        var system = new ConstraintSystem(
            Parse("0.01 -0.0002 -100; -0.02 0.0004 200; 0.02 -0.0004000000001 -199.9999999; 0 0.0002 -200"),
            Parse("-6.000002; 12.000004; -6000002000999999/500000000000000; 3.999996")
        );
        HoffmanOptions exact = Quick with { Tolerance = 0 };
        HoffmanResult result = HoffmanConstant.Partition(system, exact, null, TestContext.Current.CancellationToken);
        Assert.Equal((Guarantee.Proved, 1), (result.Guarantee, result.Partition!.Dimension));
    }
}
