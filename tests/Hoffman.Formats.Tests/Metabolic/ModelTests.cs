using System.Text;
using System.Text.RegularExpressions;
using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests.Metabolic;

/// <summary>Each model is compared with its LP, through the optimal set, which holds every part of it.</summary>
public sealed class ModelTests
{
    private const string Lp = """
        Maximize
         0 R_eat + 0 R_turn + 2 R_grow
        Subject To
         M_a: R_eat - 2 R_turn = 0
         M_b: 0.1 R_turn - 4 R_grow = 0
        Bounds
         R_eat <= 10.5
         R_turn free
        End
        """;

    private static readonly ReadOptions Optimal = new() { System = LinearSystem.OptimalSet };
    private static readonly string Sbml = File.ReadAllText(Path.Combine(Fixtures, "metabolic", "cell.xml"));
    private static readonly string Json = File.ReadAllText(Path.Combine(Fixtures, "metabolic", "cell.json"));

    [Theory]
    [InlineData("cell.xml", FileFormat.Sbml)]
    [InlineData("cell.json", FileFormat.Json)]
    public void AModelIsItsLp(string name, FileFormat format)
    {
        string text = File.ReadAllText(Path.Combine(Fixtures, "metabolic", name));
        byte[][] forms = [Encoding.UTF8.GetBytes("\n" + text), Gzip(text), Encoding.Unicode.GetBytes(text)];
        foreach (byte[] bytes in forms)
        {
            MatrixFile model = Read(bytes, Optimal);
            AssertIs(Lp, model);
            Assert.Equal(format, model.Format);
            Assert.Empty(model.Warnings);
        }
    }

    [Fact]
    public void TheFirstVersionOfFbcListsItsBounds()
    {
        const string bounds = """
            <fbc:listOfFluxBounds>
              <fbc:fluxBound fbc:reaction="R_eat" fbc:operation="greaterEqual" fbc:value="0"/>
              <fbc:fluxBound fbc:reaction="R_eat" fbc:operation="lessEqual" fbc:value="10.5"/>
              <fbc:fluxBound fbc:reaction="R_grow" fbc:operation="equal" fbc:value="7"/>
            </fbc:listOfFluxBounds>
            """;
        MatrixFile model = Parse(Adding(bounds, Regex.Replace(Sbml, "fbc:\\w+FluxBound=\"\\w+\"", "")));
        AssertIs(Edit(Lp, "End", " R_grow = 7\nEnd"), model);
        Warned("as for 'R_turn', was taken as infinite", model);
    }

    [Fact]
    public void TheThirdVersionAddsConstraints()
    {
        const string constraint = """
            <fbc:listOfUserDefinedConstraints>
              <fbc:userDefinedConstraint fbc:id="cap" fbc:lowerBound="low" fbc:upperBound="uptake">
                <fbc:listOfUserDefinedConstraintComponents>
                  <fbc:userDefinedConstraintComponent fbc:coefficient="uptake" fbc:variable="R_turn"/>
                  <fbc:userDefinedConstraintComponent fbc:coefficient="-1" fbc:variable="y"/>
                </fbc:listOfUserDefinedConstraintComponents>
              </fbc:userDefinedConstraint>
            </fbc:listOfUserDefinedConstraints>
            """;
        string text = Edit(Sbml, "</listOfParameters>", "<parameter id='y' constant='false'/></listOfParameters>");
        string lp = Edit(Lp, "Bounds", " cap: 10.5 R_turn - y <= 10.5\nBounds\n y free");
        AssertIs(lp, Parse(Adding(constraint, text)));
    }

    [Fact]
    public void OnlyTheActiveObjectiveCounts()
    {
        const string other = """<fbc:objective fbc:id="other" fbc:type="maximize"/><fbc:objective """;
        MatrixFile model = Parse(Edit(Edit(Sbml, "maximize", "minimize"), "<fbc:objective ", other));
        AssertIs(Edit(Lp, "Maximize", "Minimize"), model);
        Warned("not the active one on line 7", model);
    }

    [Theory]
    [InlineData("<sbml ", "<!DOCTYPE sbml [<!ENTITY a \"1\">]>\n<sbml ", "has a DTD")]
    [InlineData("</sbml>", "", "not valid XML")]
    [InlineData("\"M_b\" stoichiometry=\"4\"", "\"M_c\"", "line 37: the model declares no metabolite 'M_c'")]
    [InlineData("\"R_turn\"", "\"R_eat\"", "'R_eat' is declared twice")]
    [InlineData("value=\"10.5\"", "", "no parameter 'uptake' with a value")]
    [InlineData("value=\"10.5\"", "value=\"NaN\"", "not a finite number")]
    [InlineData("stoichiometry=\"4\"", "stoichiometry=\"1.8e308\"", "not finite")]
    [InlineData("fbc:coefficient", "fbc:variableType=\"quadratic\" fbc:coefficient", "a quadratic term")]
    [InlineData("</model>", "<listOfRules><assignmentRule variable='uptake'/></listOfRules></model>", "formula")]
    [InlineData("</model>", "<listOfEvents><event/></listOfEvents></model>", "'event', which is not read")]
    [InlineData("fbc:", "fbc:old", "no flux bounds and no objective")]
    [InlineData("sbml", "osil", "only SBML is read")]
    public void SbmlIsReadWholeOrRefused(string old, string changed, string cause) =>
        Refused(cause, () => Parse(Edit(Sbml, old, changed)));

    [Theory]
    [InlineData("\"lower_bound\": \"-inf\",", "", "entry 2 of 'reactions': there is no 'lower_bound'")]
    [InlineData("{\"M_b\": -4.0}", "{\"M_c\": -4.0}", "no metabolite 'M_c'")]
    [InlineData("{\"M_b\": -4.0}", "{\"M_b\": -4.0, \"M_b\": 1}", "'M_b' occurs twice")]
    [InlineData("\"genes\": []", "\"user_defined_constraints\": [{}]", "'user_defined_constraints' is not read")]
    public void JsonIsReadWholeOrRefused(string old, string changed, string cause) =>
        Refused(cause, () => Parse(Edit(Json, old, changed)));

    [Fact]
    public void RandomModelsAreTheirLps()
    {
        var random = new Random(21);
        for (int trial = 0; trial < 100; trial++)
        {
            int[] species = [.. Enumerable.Range(0, random.Next(1, 5))];
            (int[] S, int Low, int High, int Cost)[] fluxes =
            [
                .. Enumerable.Range(0, random.Next(1, 6)).Select(_ => Flux()),
            ];
            string lp =
                $"Maximize\n{Each((j, v) => $"{v.Cost:+0;-0} v{j}")}\nSubject To\n"
                + string.Concat(species.Select(i => $" s{i}: {Each((j, v) => $"{v.S[i]:+0;-0} v{j}")} = 0\n"))
                + $"Bounds\n{Each((j, v) => $"{v.Low} <= v{j} <= {v.High}\n")}End";
            string[] lists =
            [
                Tag("listOfSpecies", string.Concat(species.Select(i => $"<species id='s{i}'/>"))),
                Tag("listOfParameters", Each((j, v) => $"<parameter id='l{j}' value='{v.Low}'/>")),
                Tag("listOfParameters", Each((j, v) => $"<parameter id='u{j}' value='{v.High}'/>")),
                Tag("listOfReactions", Each((j, v) => Reaction(j, v.S))),
                Tag("listOfObjectives", $"<objective type='maximize'>{Tag("list", Each(Objective))}</objective>"),
            ];
            random.Shuffle(lists);
            AssertIs(lp, Parse(Tag("sbml", Tag("model", string.Concat(lists)))));
            string metabolites = string.Join(',', species.Select(i => $$"""{"id": "s{{i}}"}"""));
            AssertIs(lp, Parse($$"""{"reactions": [{{Each(Record)}}], "metabolites": [{{metabolites}}]}"""));

            (int[], int, int, int) Flux() =>
                ([.. species.Select(_ => random.Next(-3, 4))], random.Next(-2, 1), random.Next(3), random.Next(-2, 3));

            string Each(Func<int, (int[] S, int Low, int High, int Cost), string> write) =>
                string.Join(' ', fluxes.Select((flux, j) => write(j, flux)));
        }

        static string Tag(string name, string content) => $"<{name}>{content}</{name}>";

        static string Objective(int j, (int[] S, int Low, int High, int Cost) v) =>
            $"<fluxObjective reaction='v{j}' coefficient='{v.Cost}'/>";

        static string Reaction(int j, int[] column) =>
            $"<reaction id='v{j}' lowerFluxBound='l{j}' upperFluxBound='u{j}'>"
            + string.Concat(column.Select(Reference))
            + "</reaction>";

        static string Reference(int a, int i) =>
            Tag(
                a < 0 ? "listOfReactants" : "listOfProducts",
                $"<speciesReference species='s{i}' stoichiometry='{Math.Abs(a)}'/>"
            );

        static string Record(int j, (int[] S, int Low, int High, int Cost) v) =>
            $$"""
            {"id": "v{{j}}", "lower_bound": {{v.Low}}, "upper_bound": {{v.High}}, "objective_coefficient": {{v.Cost}},
             "metabolites": { {{string.Join(',', v.S.Select((a, i) => $"\"s{i}\": {a}"))}} } },
            """;
    }

    [Fact]
    public void ExtraVariablesAndRatesJoinTheRows()
    {
        const string model = """
            {"S": [[1, 2]], "A": [[1, 2]], "E": [[3]], "dxdt": [4], "C": [[5, 0]], "D": [[6]], "d": [7], "dsense": "G",
             "c": [1, 0], "evarc": [-8], "evarlb": [-9], "evarub": [10], "lb": [0, 0], "evars": ["e"],
             "rxns": ["p", "q"], "mets": ["m"], "ctrs": ["k"]}
            """;
        const string lp =
            "max\n p + 0 q - 8 e\nst\n m: p + 2 q + 3 e = 4\n k: 5 p + 6 e >= 7\nbounds\n -9 <= e <= 10\nend";
        AssertIs(lp, Parse(model));
        Assert.Empty(Parse(model).Warnings);
        AssertIs(Edit(lp, " + 6 e", ""), Parse(Edit(model, "\"D\": [[6]],", "")));
        AssertIs(Edit(lp, " + 3 e", ""), Parse(Edit(model, "\"E\": [[3]],", "")));
        Refused("'A' and 'S', and they differ", () => Parse(Edit(model, "\"A\": [[1, 2]]", "\"A\": [[1, 3]]")));
        Refused("'D' has 2 columns", () => Parse(Edit(model, "[[6]]", "[[6, 1]]")));
        Refused("'evarlb' does not have", () => Parse(Edit(model, "[-9]", "[-9, 0]")));
        Refused("quadratic", () => Parse(Edit(model, "\"A\"", "\"F\"")));
    }

    private static MatrixFile Parse(string text) => MatrixFile.Parse(text, Optimal);

    private static string Adding(string list, string sbml) => Edit(sbml, "</model>", list + "</model>");

    private static string Edit(string text, string old, string changed)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, changed, StringComparison.Ordinal);
    }

    private static void AssertIs(string lp, MatrixFile model)
    {
        MatrixFile truth = Parse(lp);
        Assert.Equal(Exact(truth.Matrix), Exact(model.Matrix));
        Assert.Equal(Exact(truth.RightHandSide!), Exact(model.RightHandSide!));
        Assert.Equal(truth.RowNames, model.RowNames);
        Assert.Equal(truth.ColumnNames, model.ColumnNames);
    }
}
