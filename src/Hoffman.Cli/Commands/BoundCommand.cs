using Hoffman.Cli.Options;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Commands;

internal sealed class BoundCommand : ConstantCommand
{
    public BoundCommand()
        : base("bound", "Bracket H0(A), the Hoffman constant of the cone Ax ≤ 0.", Constant.Homogeneous) =>
        OfferAfter([Systems.System, .. Systems.Roles]);

    public override string[] Examples =>
        [
            "hoffman bound examples/wedge.csv",
            "hoffman bound examples/wedge.csv --residual-norm 2 --gap 1.0001 --json",
            "hoffman bound examples/plant.lp --system self-dual --report plant.html",
            "echo '[1 0.01; -1 0.01; 0 -1]' | hoffman bound - --method paper",
        ];

    protected override Computation Compute => HoffmanConstant.Homogeneous;

    protected override HoffmanOptions Check(Job job, HoffmanOptions options)
    {
        if (options.Method != Method.Paper)
            return options;
        if (job.Line.Text(Systems.Hard) is not null)
            throw new InputException(
                $"{Setting.Method.To("paper")} knows no hard rows; use quick or tight with {Setting.Hard}."
            );
        return options is { Norm: Norm.Two, ResidualNorm: Norm.Infinity }
            ? options
            : throw new InputException(
                $"{Setting.Method.To("paper")} holds only for {Setting.Norm.To("2")} and "
                    + $"{Setting.ResidualNorm.To("inf")}; use quick or tight for other norms."
            );
    }
}
