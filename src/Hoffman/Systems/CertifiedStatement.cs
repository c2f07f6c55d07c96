using static System.FormattableString;

namespace Hoffman.Systems;

/// <summary>Checks a certificate of a constant, and says how its statement falls short of the system's own.</summary>
internal static class CertifiedStatement
{
    /// <summary>The last version that a release with the earlier pairing of equations wrote.</summary>
    private const int LastEarlierVersion = 3;

    /// <exception cref="ProofException">The bounds are not proved.</exception>
    public static Verification Verify(
        CertificateData data,
        ConstraintSystem system,
        Matrix? point,
        CancellationToken cancellation
    )
    {
        Statement own = system.ToStatement();
        own = data.Distance is null ? own : own with { Hard = [] };
        Statement statement =
            data.Version <= LastEarlierVersion
            && !own.Equations.IsEmpty
            && !CertificateCheck.IsAbout(data, own)
            && system.ToEarlierStatement() is { } earlier
            && CertificateCheck.IsAbout(data, earlier)
                ? earlier
                : own;
        double perturbation = CertificateCheck.Verify(data, statement, Environment.ProcessorCount, cancellation, point);
        List<string> conditions = [.. Differences(own, statement)];
        if (CertificateCheck.AssumesHardRows(data, statement))
            conditions.Add("the hard rows have a solution, which the certificate does not show");
        return new Verification(Guarantees.OfAccepted(perturbation), perturbation, null)
        {
            Conditions = conditions.AsReadOnly(),
        };
    }

    private static IEnumerable<string> Differences(Statement own, Statement earlier)
    {
        // The equation 0 = 0 is never violated, so it may count any number of times.
        int[] doubled = [.. earlier.OneSided.Except(own.OneSided).Where(row => !own.Matrix.ColumnsOf(row).IsEmpty)];
        if (doubled.Length > 0)
            yield return $"each of {Named(doubled)} is an equation of its own, as releases up to 1.3 took it";
        if (!earlier.Hard.SequenceEqual(own.Hard))
            yield return $"the hard rows are {Named(earlier.Hard)}, as releases up to 1.3 took them";
    }

    /// <summary>Ascending rows from 1, with runs as ranges. The list is whole, since it is part of the claim.</summary>
    private static string Named(IReadOnlyList<int> rows)
    {
        IEnumerable<string> runs = rows.Index()
            .GroupBy(each => each.Item - each.Index, each => each.Item + 1)
            .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}"));
        return (rows.Count == 1 ? "row " : "rows ") + string.Join(", ", runs);
    }
}
