using Hoffman.Cli.Output;

namespace Hoffman.Cli.Commands;

internal sealed class LocalCommand : ConstantCommand
{
    public LocalCommand()
        : base(
            "local",
            "Bracket H(A,b), the Hoffman constant of the polyhedron Ax ≤ b.",
            Constant.Local,
            several: false
        ) => OfferAfter([.. Systems.Sides, .. Systems.Roles, .. Systems.Point]);

    public override string[] Examples =>
        [
            "hoffman local examples/wedge.csv --rhs examples/wedge.rhs.csv",
            "hoffman local examples/plant.lp --hard bounds",
            "hoffman local examples/plant.lp --at examples/plant.sol",
            "hoffman local examples/plant.lp --optimal --residual-norm 2",
        ];

    protected override Computation Compute => HoffmanConstant.Local;

    protected override Input Check(Input input)
    {
        input.File.RefuseCrossedLimits();
        return input.WithSides();
    }
}
