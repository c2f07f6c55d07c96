using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Report;

/// <summary>What a constant means at a solver's tolerance of 1e-6, and what to do next.</summary>
internal sealed class ToleranceVerdict(Bracketed found)
{
    /// <summary>The reciprocal of the tolerance, which unlike it is a double.</summary>
    private const double PerTolerance = 1e6;

    /// <summary>Up to this constant, the tolerance leaves three decimals of a solution.</summary>
    private const double MostGood = 1e3;

    /// <summary>From this constant on, it need leave none.</summary>
    private const double LeastIll = 1e6;

    private const int Digits = 3;

    private readonly HoffmanResult _result = found.Result;
    private readonly Input _input = found.Input;

    /// <summary>A good verdict rests on the upper bound, and a bad one on the lower.</summary>
    public Conditioning Level =>
        _result switch
        {
            { Guarantee: Guarantee.Unproved } => Conditioning.Unsettled,
            _ when IsConeOfModel => Conditioning.Unsettled,
            { Lower: >= LeastIll } => Conditioning.Ill,
            { Lower: > MostGood } => Conditioning.Poor,
            { Upper: <= MostGood } => Conditioning.Good,
            _ => Conditioning.Unsettled,
        };

    public string Headline =>
        Level switch
        {
            Conditioning.Good when IsNearby => "Well conditioned, if rows that are nearly dependent are exactly so",
            Conditioning.Good => "Well conditioned: a small violation means a small error",
            Conditioning.Poor when MayBeIll => "Poorly conditioned, and perhaps ill conditioned",
            Conditioning.Poor => "Poorly conditioned: a small violation can hide a much larger error",
            Conditioning.Ill => "Ill conditioned: a small violation does not mean a small error",
            _ when _result.Guarantee == Guarantee.Unproved => "Not settled: the bounds are not proved",
            _ when IsConeOfModel => "No verdict on the model: this is the constant of a cone built from it",
            _ => "Not settled: the bounds are too far apart to tell",
        };

    /// <summary>
    /// The lower bound is given as a ratio: a polyhedron may reach it only at violations far below the tolerance.
    /// </summary>
    public string Meaning
    {
        get
        {
            if (_result.Guarantee == Guarantee.Unproved)
                return "They say nothing certain about a point that a solver accepts at a tolerance of 1e-6.";
            string accepted = $"{Subject} whose violations are at most 1e-6 in the {ResidualNorm}";
            string reach = double.IsFinite(_result.Upper)
                ? $"{accepted} is within {Reach} of {Solution}, in the variables' own units."
                : $"{accepted} has no useful bound on its distance from {Solution}.";
            string ratio = Outward.Down(_result.Lower, Digits);
            return _result.Lower > MostGood
                ? $"{reach} Some points are at least {ratio} times as far away as their violation."
                : reach;
        }
    }

    public IEnumerable<string> NextSteps()
    {
        if (IsConeOfModel)
            yield return "Run 'hoffman local' for the model's own constant, or with --optimal for its optimal set's.";
        else if (_result.Guarantee == Guarantee.Unproved)
            yield return "Read the warnings below, which say what is missing.";
        else if (Level == Conditioning.Unsettled || MayBeIll)
            yield return "A longer --time-limit may narrow the bounds.";
        if (Level is Conditioning.Poor or Conditioning.Ill)
        {
            yield return "Look at the rows below. Rescale one that carries most of the constant alone, "
                + "and restate several that are nearly parallel.";
        }

        if (IsNearby)
            yield return "This is for slightly changed rows. Those as given may have a far larger constant.";
        if (Level == Conditioning.Good)
            yield return "Compare that distance with the size of your variables. If it is small, no row needs mending.";
        if (_input.File.Program is { HasObjective: true })
        {
            if (_input.File.BuiltAs == LinearSystem.Polyhedron)
                yield return "This is about feasibility alone. For the distance to an optimal solution, add --optimal.";
            yield return "The constant is a worst case. 'hoffman check --point' measures your solver's own answer, "
                + "and 'hoffman ranges' shows which variables you can trust.";
        }
        else if (Level != Conditioning.Good)
            yield return "The constant is a worst case. 'hoffman distance --point' measures a point of your own.";
    }

    private bool MayBeIll => Level == Conditioning.Poor && _result.Upper >= LeastIll;

    private bool IsNearby => _result.Guarantee == Guarantee.Nearby;

    /// <summary>Such a cone's constant does not bound the model's.</summary>
    private bool IsConeOfModel =>
        _input.File.BuiltAs is LinearSystem.Homogenized or LinearSystem.SelfDual or LinearSystem.Recession
        || (found.Constant == Constant.Homogeneous && _input.HasRightHandSide);

    private string Reach =>
        _result.Upper == 0 ? "0" : Outward.Up(Math.BitIncrement(_result.Upper / PerTolerance), Digits);

    private string ResidualNorm => Words.NormName(found.Options.ResidualNorm);

    private string Subject
    {
        get
        {
            bool hasHardRows = _input.System.HardRows.Count > 0;
            string start = found.Constant.Kind switch
            {
                ConstantKind.Global when hasHardRows => "Whatever the other rows' right-hand sides, a point",
                ConstantKind.Global => "Whatever the right-hand side, a point",
                ConstantKind.StewartTodd => "Whatever the right-hand side and the rows' senses, a point",
                _ when _input.PointFile is not null => "Close enough to the given point, a point",
                _ => "A point",
            };
            return hasHardRows ? $"{start} that meets the hard rows and" : start;
        }
    }

    private string Solution =>
        _input.File.BuiltAs == LinearSystem.OptimalSet ? "an optimal primal-dual solution"
        : found.Constant == Constant.Homogeneous ? "the cone"
        : "a solution of the rows";
}
