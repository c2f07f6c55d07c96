using System.CommandLine;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Commands;

/// <summary>The options of `verify` that a sound certificate must also agree with, where they are given.</summary>
internal sealed class Demands
{
    private readonly SolverOptions _solver = new();
    private readonly ProgramOptions _program = new();

    public Demands()
    {
        _solver.Norm.Description = "Reject a certificate for another norm on points.";
        _solver.ResidualNorm.Description = "Reject a certificate for another norm on residuals.";
        _solver.Tolerance.Description =
            "Reject a certificate that moves a row by more than this; 0 accepts only proved ones.";
        _program.Violation.Description = "Reject a certificate for another violation of the soft rows.";
        _program.ObjectiveGap.Description = "Reject a certificate for another objective gap.";
        _program.Columns.Description = "Reject a certificate for the ranges of other variables.";
    }

    public Option[] All => [_solver.Norm, _solver.ResidualNorm, _solver.Tolerance, .. _program.All];

    /// <exception cref="InputException">A value is not valid.</exception>
    public HoffmanOptions Read(ParseResult line) => _program.Read(line, _solver.Read(line));

    /// <summary>Why the certificate is not about what the command line asked for; null if it is.</summary>
    public string? Unmet(ParseResult line, Input input, Certificate certificate, Verification verdict)
    {
        HoffmanOptions asked = Read(line);
        bool isOfConstant = certificate.Kind == CertificateKind.Constant;
        bool hasOtherNorm = line.Has(_solver.Norm) && asked.Norm != certificate.Norm;
        bool hasOtherResidual = line.Has(_solver.ResidualNorm) && asked.ResidualNorm != certificate.ResidualNorm;
        if (input.IsOptimalFace)
            return "The certificate is for the distance to the feasible set, and not to the optimal solutions.";
        if (isOfConstant && (hasOtherNorm || hasOtherResidual))
            return $"The certificate is for the {Words.Norms(certificate.Norm, certificate.ResidualNorm)}.";
        if (certificate.Distance is not null && hasOtherNorm)
            return $"The certificate is for the {Words.NormName(certificate.Norm)}.";
        if (asked.Violation is double violation && violation != certificate.Violation)
            return $"The certificate is for --violation {Words.Shortest(certificate.Violation)}.";
        string move = Outward.Up(verdict.Perturbation, 2);
        return verdict.Perturbation > asked.Tolerance
            ? $"The certificate moves rows by up to {move}, which is more than --tolerance allows."
            : UnmetByRanges(asked.ObjectiveGap, _program.ReadColumns(line, input).Columns, input, certificate);
    }

    private static string? UnmetByRanges(double? gap, IReadOnlyList<int>? columns, Input input, Certificate certificate)
    {
        if (certificate.ObjectiveGap is not double own)
            return gap is null && columns is null ? null : "The certificate holds no ranges.";
        if (gap is not null && gap != own)
            return $"The certificate is for --objective-gap {Words.Shortest(own)}.";
        IReadOnlyList<int> proved = certificate.RangeColumns;
        return columns is null || columns.ToHashSet().SetEquals(proved)
            ? null
            : $"The certificate is for the ranges of {Words.Count(proved.Count, "variable")}: "
                + $"{Words.List(proved.Count, k => input.Column(proved[k]), Words.FewItems)}.";
    }
}
