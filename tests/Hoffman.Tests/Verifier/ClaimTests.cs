using System.Text.RegularExpressions;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Tight;
using static Hoffman.Testing.Truth;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Verifier;

/// <summary>A certificate is accepted only for its own system and its own claims.</summary>
public class ClaimTests
{
    private const string HardRows = "version2/hard-rows";
    private const string Equations = "version2/sum-of-equations";

    [Fact]
    public void TheExamplesOfTheSpecificationVerify()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "certificate.md"));
        CertificateData[] examples =
        [
            .. Regex.Matches(page, "```json([^`]*)```").Select(at => FromJson(at.Groups[1].Value).Data),
        ];
        Assert.Equal(2, examples.Length);
        Assert.Null(Reason(examples[0], new ConstraintSystem(Parse("1 0.01; -1 0.01; 0 -1"))));
        Assert.Null(Reason(examples[1], new ConstraintSystem(Parse("1 0; 1 1")).WithEquations([0])));
    }

    [Fact]
    public void AnotherSystemIsRejected()
    {
        ConstraintSystem system = FixtureTests.SystemOf(HardRows);
        CertificateData data = DataOf(HardRows) with { Fingerprint = CertificateData.FingerprintOf(system.Matrix) };
        Assert.Null(Reason(data, system));
        Assert.Contains("other hard rows", Reason(data, system.WithHardRows([])));
        Assert.Contains("other hard rows", Reason(data, system.WithHardRows([0])));
        Assert.Contains("2 x 2 matrix", Reason(data, system.WithEquations([0])));
        Assert.Contains("another matrix", Reason(data, new ConstraintSystem(Parse("2 2; 0 -1")).WithHardRows([1])));

        var inequalities = new ConstraintSystem(Parse("1 0; 0 0.5; 0 0; -1 0"));
        Assert.Contains("other equations", Reason(DataOf(Equations), inequalities));
    }

    [Fact]
    public void AnotherRightHandSideIsRejected()
    {
        var system = new ConstraintSystem(Parse("1; 0"), Parse("0; 1"));
        Checker checker = CheckerOf(system.ToStatement().ToProblem(ConstantNames.Local, Norm.Two, Norm.Two));
        var data = CertificateData.Of(
            ConstantNames.Local,
            checker,
            null,
            checker.Check(new SumProof([new([0], Pointed(1))]))
        );
        Assert.Null(Reason(data, system));
        Assert.Contains("another right-hand side", Reason(data, new ConstraintSystem(system.Matrix, Parse("0; 2"))));
        Assert.Contains("another right-hand side", Reason(data, new ConstraintSystem(system.Matrix)));
    }

    [Fact]
    public void ClaimsMustBeProvedAfterScaling()
    {
        CertificateData data = DataOf(Equations);
        ConstraintSystem system = FixtureTests.SystemOf(Equations);
        Assert.Null(Reason(data, system));
        Assert.Contains("lower bound of 2.99", Reason(data with { Lower = 3.00001 }, system));
        Assert.Contains("upper bound of 3.00", Reason(data with { Upper = 2.99999 }, system));
        Assert.Contains("above the upper", Reason(data with { Lower = 4 }, system));
        Assert.Contains("no proof", Reason(data with { UpperProof = null }, system));
        Assert.Contains("two kinds", Reason(data with { Witness = new(Vector(0, 0), Vector(0, 0, 0, 0)) }, system));
        Assert.Contains("no norms", Reason(data with { Norm = "3" }, system));
    }

    [Fact]
    public void AReplacedRowMakesTheVerdictNearby()
    {
        const string Name = "version2/replaced-entries";
        Verification verdict = new Certificate(DataOf(Name)).Verify(
            FixtureTests.SystemOf(Name),
            TestContext.Current.CancellationToken
        );
        Assert.Equal(Guarantee.Nearby, verdict.Guarantee);
        Assert.Equal(1e-15, verdict.Perturbation, 1e-20);
    }

    [Fact]
    public void TheSearchMovesBothSidesOfARoundedEquation()
    {
        var rounded = Matrix.FromRows([
            [1, 0.3],
            [1, 0.1 + 0.2],
        ]);
        ConstraintSystem system = new ConstraintSystem(rounded).WithEquations([0, 1]);
        HoffmanResult result = HoffmanConstant.Homogeneous(system, Quick, null, TestContext.Current.CancellationToken);
        Assert.Equal(Guarantee.Nearby, result.Guarantee);
        Assert.InRange(1 / Math.Sqrt(1.09), result.Lower, result.Upper);
        Assert.Null(Reason(result.Certificate!.Data, system));
    }

    [Fact]
    public void VersionOneKeepsItsCeilingsInEveryNorm()
    {
        // The ceiling of the weights (2, 1) is 3 in the max norm and 2 in the 1-norm, where the ellipsoid is off
        // centre.
        Matrix a = Parse("1; -1");
        var ellipsoid = new Ellipsoid(0, 3.01, [new(new([0, 1], [2, 1])), SideOf(1, pad: 2)], [new(0, 1, 1.001)]);
        var proof = new TightProof(FirstRows([1, 1], 1.4), [], [ellipsoid], [], [], SingleCover([], [0]));
        CertificateData data = FromJson(CertificateOf(a, Norm.Two, Norm.Infinity, proof)).Data with
        {
            ResidualNorm = "1",
        };
        Assert.Equal(1, data.Version);
        Assert.Null(Reason(data, new ConstraintSystem(a)));
        Assert.Contains("does not fit", Reason(data with { Version = 2 }, new ConstraintSystem(a)));
    }

    [Fact]
    public void TheVersionIsTheFirstThatHoldsTheProof()
    {
        Matrix a = Parse(SegmentAndRow);
        Assert.Equal(1, VersionOf(Norm.Infinity, Tight));
        Assert.Equal(2, VersionOf(Norm.Two, Tight));
        Assert.Equal(1, VersionOf(Norm.Two, Euclidean));
        Assert.Equal(2, VersionOf(Norm.Two, new SumProof([new([0, 1, 2], Euclidean)])));

        int VersionOf(Norm residualNorm, UpperProof proof) =>
            FromJson(CertificateOf(a, Norm.Two, residualNorm, proof)).Data.Version;
    }

    [Fact]
    public void AnExpiredTokenOfOneCallerDoesNotStopTheNext()
    {
        using var first = new CancellationTokenSource();
        Checker checker = CheckerOf(ProblemOf(SegmentAndRow, Norm.Two, Norm.Two));
        SplitProof split = FirstRows([0.01, 1], 0.0141, bits: 106);
        checker.With(1, first.Token).Check(split);
        first.Cancel();
        Assert.InRange(checker.Check(new JointProof(split, [true], Vector(0, 501))).Value, 500, 520);
        Assert.InRange(checker.Check(Euclidean with { Split = split }).Value, 500, 520);
    }

    private static CertificateData DataOf(string name) => FromJson(FixtureTests.CertificateOf(name)).Data;

    private static string? Reason(CertificateData data, ConstraintSystem system) =>
        new Certificate(data).Verify(system, TestContext.Current.CancellationToken).Reason;
}
