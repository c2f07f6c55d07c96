using Hoffman.Formats.Input;

namespace Hoffman.Formats.Arrays;

/// <summary>
/// Tells whose constructor pasted Python calls: matrix([[1, 2], [3, 4]]) lists rows in NumPy and columns in CVXOPT.
/// </summary>
internal sealed class PythonImports(Source source)
{
    private const string Cvxopt = "cvxopt";
    private static readonly string[] ListRows = ["numpy", "scipy", "sympy", "mpmath", "sage"];

    /// <summary>For each name that is in scope, the package that it comes from.</summary>
    private readonly Dictionary<string, string> _packages = new()
    {
        ["np"] = "numpy",
        ["sp"] = "scipy",
        ["mp"] = "mpmath",
        ["kvxopt"] = Cvxopt,
    };

    /// <summary>Whether the line starts with an import of Python or Julia, perhaps after a prompt.</summary>
    public static bool IsImport(ReadOnlySpan<byte> line)
    {
        line = line.TrimStart("> "u8);
        return line.StartsWith("import "u8) || line.StartsWith("from "u8) || line.StartsWith("using "u8);
    }

    public void Add(string statement)
    {
        string[] words = statement.Split([' ', '\t', ',', '(', ')', '>'], StringSplitOptions.RemoveEmptyEntries);
        for (int k = 1; k < words.Length && _packages.Count < Variables.Most; k++)
        {
            if (words[0] == "import" && words[k - 1] == "as")
                _packages[words[k]] = Package(words[k - 2]);
            else if (words[0] == "from" && words[k] is "matrix" or "sparse")
                _packages[words[k] + "("] = Package(words[1]);
            else if (words[0] == "from" && words[k] == "*" && IsKnown(Package(words[1])))
                _packages["matrix("] = _packages["sparse("] = Package(words[1]);
        }
    }

    /// <summary>Whether the constructor takes each inner list as a column.</summary>
    public bool ListsColumns(LiteralOpening opening)
    {
        if (opening.Function is not ("matrix(" or "sparse("))
            return false;
        string package = Package(opening.Module == "" ? opening.Function : opening.Module);
        if (IsKnown(package) || opening.Function == "sparse(")
            return package == Cvxopt;
        if (opening is not { Name: "", Module: "" })
        {
            throw source.Error(
                "matrix() takes lists as rows in NumPy and as columns in CVXOPT; write np.matrix or cvxopt.matrix"
            );
        }

        source.Warn(
            "orientation-assumed",
            "Read the lists of matrix() as rows, as NumPy prints them. For columns, write cvxopt.matrix.",
            ("listsAre", "rows")
        );
        return false;
    }

    private static bool IsKnown(string package) => package == Cvxopt || ListRows.Contains(package);

    private string Package(string path)
    {
        string root = path.Split('.')[0];
        return _packages.GetValueOrDefault(root, root);
    }
}
