using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Report;

/// <summary>One answer as a page that needs no network, no script and no other file.</summary>
internal sealed class ReportPage
{
    private readonly Bracketed _found;
    private readonly CancellationToken _cancellation;

    public ReportPage(Bracketed found, History history, IReadOnlyList<string> warnings, CancellationToken cancellation)
    {
        _found = found;
        _cancellation = cancellation;
        Fact[] shownAbove = [.. SystemText.Facts(found.Input), .. found.Explanation.Facts()];
        Html body = $"""
            {Header()}
            <main>
            {Page.Warnings(warnings)}
            {Page.FactList("The system", SystemFacts())}
            {Explanation()}
            {Picture()}
            {Comparison()}
            {Narrowing(history.Until(Result))}
            {Page.FactList("Details", found.Facts().Except(shownAbove))}
            </main>
            """;
        Markup = Page.Of($"{found.Constant.Symbol} of {found.Input.Name}", body);
    }

    public Html Markup { get; }

    private HoffmanResult Result => _found.Result;

    /// <summary>Only the verdict may be green: a proved constant can be a very bad one.</summary>
    private Html Header()
    {
        var verdict = new ToleranceVerdict(_found);
        string guarantee = Words.Verdict(Result.Guarantee, Result.Perturbation);
        string colour = Result.Guarantee == Guarantee.Proved ? "plain" : Words.Of(Result.Guarantee);
        return $"""
            <header>
            <p class="file">Hoffman constant of <b>{_found.Input.Name}</b>: {_found.Input.Size}</p>
            <div id="verdict" class="{verdict.Level.ToString()}">
            <h1 class="verdict">{verdict.Headline}</h1>
            <p class="meaning">{verdict.Meaning}</p>
            <h2>What to do next</h2>
            <ul>{verdict.NextSteps().Select(step => Html.Of($"<li>{step}</li>"))}</ul>
            </div>
            <p><b id="bracket">{_found.Inequality}</b> <span class="badge {colour}">{guarantee}</span></p>
            <p>{_found.Meaning}</p>
            </header>
            """;
    }

    private IEnumerable<Fact> SystemFacts()
    {
        foreach (Fact fact in SystemText.Facts(_found.Input))
            yield return fact;
        if (_found.Input.File.BuiltAs == LinearSystem.OptimalSet)
            yield return new("chosen by", "--optimal");
        yield return new("norms", Words.Norms(_found.Options.Norm, _found.Options.ResidualNorm));
    }

    private Html Explanation()
    {
        if (Result.WitnessRows.Count == 0)
            return Html.Empty;
        var tables = new WitnessTables(_found);
        string note =
            $"The lower bound rests on {Result.WitnessRows.Count} of the {Words.Count(_found.Input.A.Rows, "row")}."
            + (tables.ShowsParts ? " Rows in part B are zero on the whole cone; rows in part N are not." : "");
        Html variables = Page.Section(
            "The variables that move most",
            $"The largest entries of the unit direction from the solutions to the worst point.",
            tables.Variables()
        );
        return Html.Join(
            Page.Section("The rows that carry the constant", $"{note}", tables.Rows()),
            Html.If(_found.Explanation.Movement.Columns.Count > 0, variables)
        );
    }

    private Html Comparison()
    {
        if (!BracketCharts.CanShow(Result.Lower) && !BracketCharts.CanShow(Result.Upper))
            return Html.Empty;
        var paper = PaperComparison.Of(_found, _cancellation);
        List<BracketCharts.Bar> bars = BracketCharts.CanShow(paper.Upper) ? [new("Algorithm 1", 0, paper.Upper)] : [];
        bars.Add(new("This answer", Result.Lower, Result.Upper, IsAnswer: true));
        return Page.Section(
            "Where the constant lies",
            $"The constant lies within each bar. The scale is logarithmic. {paper.Note}",
            BracketCharts.Comparison(bars)
        );
    }

    private static Html Narrowing(SearchProgress[] steps)
    {
        if (!BracketCharts.Narrows(steps))
            return Html.Empty;
        Html note = $"""
            The <span class="key upper">upper bound</span> and the <span class="key lower">lower bound</span>
            through the run. The constant lies between them.
            """;
        return Page.Section("How it narrowed", note, BracketCharts.Narrowing(steps));
    }

    private Html Picture()
    {
        if (FindScene() is not { } scene)
            return Html.Empty;
        Input input = _found.Input;
        string set = _found.Constant == Constant.Homogeneous ? "cone" : "polyhedron";
        (Html svg, bool isStretched) = PlanePicture.Draw(scene, set);
        string scales = isStretched
            ? "The set is thin, so the two axes have different scales."
            : "Both axes have the same scale.";
        string axes = input.ColumnNames is null or ["x1", "x2"]
            ? ""
            : $" Here x1 is {input.Column(0)} and x2 is {input.Column(1)}.";
        string origin = set == "cone" && Result.Partition?.Dimension == 0 ? ", here the origin alone" : "";
        string hard = input.System.HardRows.Count > 0 ? "meet the hard rows and " : "";
        double[] worst = [scene.Worst.X, scene.Worst.Y];
        string nearest = Words.Point([scene.Nearest.X, scene.Nearest.Y], worst);
        Html content = $"""
            <div class="picture">{svg}<ul>
            <li><span class="key upper">The {set}</span> of the solutions{origin}.</li>
            <li><span class="key wash">The points</span> that {hard}violate no row by more than
            {Words.Number(scene.Violation)}.</li>
            <li><span class="key lower">The worst point</span> {Words.Point(worst)}, and its way to the nearest
            solution, {nearest}.</li>
            </ul></div>
            """;
        return Page.Section($"The {set} and the worst point", $"{scales}{axes}", content);
    }

    /// <summary>H(A) and χ(A) range over many polyhedra, so they have no picture.</summary>
    private Scene? FindScene()
    {
        try
        {
            return _found.Constant.Kind switch
            {
                ConstantKind.Homogeneous => Scene.OfCone(_found, _cancellation),
                ConstantKind.Local => Scene.OfPolyhedron(_found),
                _ => null,
            };
        }
        catch (Exception fault) when (fault is OperationCanceledException or InsufficientMemoryException)
        {
            return null;
        }
    }
}
