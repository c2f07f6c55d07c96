using Hoffman.Cli.Options;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Commands;

internal sealed class ChiCommand : ConstantCommand
{
    public ChiCommand()
        : base("chi", "Bracket the Stewart-Todd measure χ(A) = H([A; -A]), in Euclidean norms.", Constant.Chi)
    {
        Solver.Norm.Hidden = true;
        Solver.ResidualNorm.Hidden = true;
        OfferAfter([Systems.System]);
    }

    public override string[] Examples => ["hoffman chi examples/wedge.csv"];

    protected override Computation Compute =>
        (system, options, progress, cancellation) =>
            HoffmanConstant.StewartTodd(system.Matrix, options, progress, cancellation);

    protected override HoffmanOptions Check(Job job, HoffmanOptions options)
    {
        if (options.Norm != Norm.Two || (options.ResidualNorm != Norm.Two && job.Line.Has(Solver.ResidualNorm)))
            throw new InputException(
                $"chi is defined in Euclidean norms, so {Setting.Norm} and {Setting.ResidualNorm} can only be 2."
            );
        return options with { ResidualNorm = Norm.Two };
    }
}
