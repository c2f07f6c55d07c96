using Hoffman.Search;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Sets the targets of the branching, and has its covers checked. The work grows steeply as the target falls, and a
/// round gains nothing until it ends, so the step is kept to what takes a small part of the time that is left.
/// </summary>
internal sealed class TargetSchedule(Goal goal, BranchTree tree, ICoverIncumbent incumbent)
{
    /// <summary>Relative to ρ: an x this short adds a thousandth to the bound, and the branching stops.</summary>
    public const double NegligiblePart = 0.04;

    /// <summary>The share of the time left that a round should take, and that checks may take.</summary>
    private const double Share = 0.1;

    /// <summary>A round that has taken this many times its share gets an easier target.</summary>
    private const double Overrun = 3;

    /// <summary>The factor by which a round lowers the target: at first, at least and at most.</summary>
    private const double FirstStep = 1.5;

    /// <inheritdoc cref="FirstStep"/>
    private const double LeastStep = 1.01;

    /// <inheritdoc cref="FirstStep"/>
    private const double MostStep = 3;

    /// <summary>From one round to the next, the logarithm of the step changes by at most this share.</summary>
    private const double StepChange = 0.5;

    /// <summary>
    /// The power of the step that a cover of lemmas must gain. The rest lets one lemma build on another.
    /// </summary>
    private const double LemmaStep = 0.7;

    /// <summary>
    /// Under a generous limit the user may stop at any time. So rounds plan for at most these seconds, plus a multiple
    /// of those already spent.
    /// </summary>
    private const double FirstHorizon = 10;

    /// <inheritdoc cref="FirstHorizon"/>
    private const double HorizonGrowth = 3;

    /// <summary>Near the end every gain is checked: within these seconds, plus the time of a few checks.</summary>
    private const double LastSeconds = 0.3;

    /// <inheritdoc cref="LastSeconds"/>
    private const int LastChecks = 4;

    /// <summary>
    /// This near a floor that is this far above the lower bound, a smaller W promises more than rounds do.
    /// </summary>
    private const double NearFloor = 1.3;

    /// <summary>The most numbers in the lemmas of a certificate: about 25 MB of text.</summary>
    private const long MostNumbers = 2_000_000;

    private readonly Lock _gate = new();
    private readonly double _start = goal.Budget.Now;
    private double _step = FirstStep;
    private double _reached = tree.SingleLength;
    private double _roundStart = goal.Budget.Now;
    private double _checkCost;
    private double _checkedAt = double.NegativeInfinity;
    private double _checkedRadius = double.PositiveInfinity;
    private volatile bool _isOver;

    public BranchTree Tree => tree;

    /// <summary>The floor has been reached, x has ceased to matter beside p, or there is no more room.</summary>
    public bool IsOver => _isOver;

    private double Allowance => Math.Max(_reached / Math.Pow(_step, LemmaStep), tree.Floor);

    /// <summary>The length that single vectors should keep to, and the most that a cover of lemmas may have.</summary>
    public (double Target, double Allowance) Current()
    {
        lock (_gate)
            return (Math.Max(_reached / _step, tree.Floor), Allowance);
    }

    /// <summary>Called between the visits to the root.</summary>
    /// <param name="finished">Whether the last visit came to its end.</param>
    /// <param name="allowance">The one that the visit had.</param>
    public void Advance(bool finished, double allowance)
    {
        lock (_gate)
        {
            double now = goal.Budget.Now;
            double horizon = Math.Min(goal.Budget.Remaining, FirstHorizon + (HorizonGrowth * (now - _start)));
            double share = horizon > 0 ? (now - _roundStart) / horizon : 1;
            if (finished && allowance == Allowance)
            {
                EndRound(share);
                _roundStart = now;
            }
            else if (share > Overrun * Share && _step > LeastStep)
            {
                _step = Math.Max(LeastStep, Math.Sqrt(_step));
                _roundStart = now;
            }

            _isOver |= tree.Lemmas.IsFull;
            if (!IsCheckDue(now))
                return;
            _checkedAt = now;
            _checkedRadius = tree.Root.Radius;
        }

        Check();
    }

    private void EndRound(double share)
    {
        double radius = tree.Root.Radius;
        bool canDoBetter = tree.Implied.CanNarrow && tree.Floor > NearFloor * goal.Aim;
        double end = tree.Floor * (canDoBetter ? NearFloor : 1 + ConflictFinder.ConflictMargin);
        _isOver |= !(radius < _reached) || radius <= Math.Max(end, NegligiblePart * incumbent.Radius);
        _reached = Math.Min(_reached, radius);
        double power = Math.Clamp(Math.Sqrt(Share / share), 1 - StepChange, 1 + StepChange);
        _step = Math.Clamp(Math.Min(Math.Pow(_step, power), HalfwayStep()), LeastStep, MostStep);
    }

    /// <summary>
    /// No cover is shorter than the lower bound allows, and a target near that would cost the whole tree.
    /// </summary>
    private double HalfwayStep()
    {
        double aim = goal.Problem.Norm == Norm.Two ? goal.Aim : 0;
        double least = Math.Sqrt(Math.Max(0, (aim - incumbent.Radius) * (aim + incumbent.Radius)));
        return least > 0 ? Math.Sqrt(_reached / least) : MostStep;
    }

    /// <summary>
    /// A check costs as much as the cover is large, so it is put off while it would take over its share.
    /// </summary>
    private bool IsCheckDue(double now)
    {
        bool isLast = _isOver || goal.Budget.Remaining < LastSeconds + (LastChecks * _checkCost);
        bool gains = tree.Root.Radius < Math.Min(_checkedRadius, incumbent.CoverRadius);
        return gains && (isLast || Share * (now - _checkedAt) >= _checkCost);
    }

    private void Check()
    {
        double start = goal.Budget.Now;
        FaceCover cover = tree.Lemmas.Cover(tree.Root.Best!.Plant(tree.Lemmas.Table));
        if (CoverSize.Numbers(cover) > MostNumbers)
            _isOver = true;
        else
            incumbent.Improve(cover);
        lock (_gate)
            _checkCost = goal.Budget.Now - start;
    }
}
