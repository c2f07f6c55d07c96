using Hoffman.Cli.Options;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Commands;

internal sealed class GlobalCommand : ConstantCommand
{
    public GlobalCommand()
        : base("global", "Bracket H(A), the worst case of Ax ≤ b over every feasible b.", Constant.Global) =>
        OfferAfter([Systems.System, .. Systems.Sides, .. Systems.Roles]);

    public override string[] Examples =>
        [
            "hoffman global examples/wedge.csv --norm 1 --time-limit 60",
            "hoffman global examples/plant.lp --hard bounds",
        ];

    protected override Computation Compute => HoffmanConstant.Global;

    /// <summary>Two opposite rows have two right-hand sides and an equation has one, which changes H(A).</summary>
    protected override Input Check(Input input)
    {
        // In a cone that was asked for, opposite rows are by design.
        if (input.File.BuiltAs is not null && input.File.RightHandSide is null)
            return input;
        HashSet<int> equations = [.. input.System.Equations];
        Matrix b = input.System.RightHandSide;
        List<(int First, int Second)> pairs =
        [
            .. input
                .File.FindOppositeRows()
                .Where(pair => !equations.Contains(pair.First) && b[pair.First, 0] == -b[pair.Second, 0]),
        ];
        if (pairs is not [var (first, second), ..])
            return input;
        string others = pairs.Count > 1 ? $", as are {Words.Count(pairs.Count - 1, "more pair")}" : "";
        IEnumerable<string> items = pairs.Take(Words.FewItems).Select(pair => RowList.ItemFor(pair.First, input));
        string list = string.Join(',', items) + (pairs.Count > Words.FewItems ? ",..." : "");
        return input.Warning(
            "opposite-rows",
            $"Here {input.Row(first)} and {input.Row(second)} are opposite{others}. Each row gets a "
                + $"right-hand side of its own. If a pair is one equation, say so with {Setting.Equations.To(list)}",
            ("row", first + 1),
            ("opposite", second + 1),
            ("count", pairs.Count)
        );
    }
}
