using System.Globalization;
using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Solutions;

/// <summary>Reads CPLEX's solution in XML. Of a pool of solutions, it reads the first.</summary>
internal static class CplexSolution
{
    /// <summary>The write level at which CPLEX lists the variables that are not zero.</summary>
    private const string NonzeroVariables = "3";

    public static bool IsRoot(string? element) => element is "CPLEXSolution" or "CPLEXSolutions";

    public static SolverAnswer Read(InputStream input, NumberParser numbers, Source source)
    {
        var solution = new SolverAnswer();
        int count = 0;
        using var xml = new XmlElements(input, source);
        while (xml.Next())
        {
            if (xml.Path is [.., "CPLEXSolution"] && ++count > 1)
                source.Skip("a further solution");
            if (count > 1)
                continue;
            switch (xml.Path)
            {
                case [.., "CPLEXSolution", "header"]:
                    ReadHeader();
                    break;
                case [.., "linearConstraints", "constraint"]:
                    Add(solution.RowDuals, xml.Attribute("dual"));
                    break;
                case [.., "variables", "variable"]:
                    Add(solution.Values, xml.Required("value"));
                    Add(solution.ReducedCosts, xml.Attribute("reducedCost"));
                    break;
            }
        }

        return solution;

        void ReadHeader()
        {
            solution.Status = xml.Attribute("solutionStatusString");
            solution.Objective = SolutionLines.Objective(xml.Attribute("objectiveValue") ?? "", source);
            string? level = xml.Attribute("writeLevel");
            solution.OmitsZeros = level == NonzeroVariables;
            if (level is "2" or "4")
                solution.WhyPartial = $"at write level {level}, CPLEX leaves out the continuous ones";
        }

        void Add(List<NamedValue> list, string? value)
        {
            if (value is null)
                return;
            Limits.CheckShape(source, list.Count + 1, 0);
            int? index = xml.Attribute("index") switch
            {
                null => null,
                var text when int.TryParse(text, CultureInfo.InvariantCulture, out int whole) => whole,
                var text => throw source.Error($"the index {Source.Quote(text)} is not a whole number"),
            };
            list.Add(new NamedValue(xml.Attribute("name") ?? "", Parse(value), index));
        }

        Number Parse(string text) => numbers.Parse(Encoding.UTF8.GetBytes(text.Trim()));
    }
}
