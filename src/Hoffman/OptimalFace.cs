using Hoffman.Programs;
using Hoffman.Solvers.Linear;

namespace Hoffman;

/// <summary>An LP's optimal solutions as a system, and how far a point is from meeting it.</summary>
public sealed class OptimalFace
{
    private OptimalFace(ConstraintSystem system, double residual) => (System, Residual) = (system, residual);

    /// <summary>The feasible set, in which each row that is active at every optimal solution is an equation.</summary>
    public ConstraintSystem System { get; }

    /// <summary>The norm of the violations of that system at the point.</summary>
    public double Residual { get; }

    /// <summary>Finds the face in exact arithmetic, with one more LP. Null if the call is stopped first.</summary>
    /// <param name="system">The LP.</param>
    /// <param name="optimum">What <see cref="ProgramAnalysis.Check"/> gave for it.</param>
    /// <param name="point">One column.</param>
    /// <param name="options">The norm on residuals, and the deadline.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentException">The result is not optimal, or the point has the wrong size.</exception>
    public static OptimalFace? Of(
        ConstraintSystem system,
        CheckResult optimum,
        Matrix point,
        HoffmanOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(system);
        ArgumentNullException.ThrowIfNull(optimum);
        system.RequirePoint(point);
        if (optimum.Status != ProgramStatus.Optimal)
            throw new ArgumentException("The LP has no proved optimum.", nameof(optimum));
        using var stages = new Stages(options ?? new(), null, cancellationToken);
        OptimalFace? found = null;
        return stages.Run(() => found = Find(system, optimum.Proof!, point, stages)) == StopReason.Done ? found : null;
    }

    private static OptimalFace Find(ConstraintSystem system, ProgramCertificate proof, Matrix point, Stages stages)
    {
        CancellationToken cancellation = stages.Workers.Cancellation;
        var lp = new ProgramChecker(system.ToStatement(), QuestionNames.Check, proof.Violation, cancellation);
        if (lp.Blank.Fingerprint != proof.Fingerprint)
            throw new ArgumentException("The result is of another LP.", nameof(system));
        var solver = new ExactSimplex(lp.Program.Forms, cancellation);
        solver.Start(lp.Program, proof.Basis!.Value);
        Multipliers prices = solver.Solve(lp.Program, lp.Costs).Optimum!;
        Ratio[] y = StrictSolution.From(prices, solver.Simplex.Program, cancellation).Y;
        ConstraintSystem face = system.WithEquations(Enumerable.Range(0, system.Matrix.Rows).Where(i => y[i].Sign > 0));
        ExactProgram rows = new ProgramChecker(face.ToStatement(), QuestionNames.Distance, 0, cancellation).Program;
        ExactPoint given = new DistanceChecker(rows, point, cancellation).Point;
        return new(face, PointResidual.Of(rows, given, stages.Options.ResidualNorm).Size);
    }
}
