using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// A basis and its exact point. A basis has one member for each variable: a row i that holds with equality, or ~j for a
/// variable held at zero. The point need not meet the other rows.
/// </summary>
public sealed class Vertex
{
    private const int Absent = int.MinValue;

    /// <summary>By form, its member of the basis.</summary>
    private readonly ImmutableArray<int> _members;
    private readonly BlockTriangle _triangle;

    /// <exception cref="ProofException">The members are not a basis.</exception>
    public Vertex(ExactProgram program, ImmutableArray<int> basis, CancellationToken cancellation)
    {
        Hot.Loop(stackalloc byte[1]);
        int n = program.Columns;
        Require(!basis.IsDefault && basis.Length == n, "a basis does not have one member for each variable");
        (Program, Basis) = (program, basis);
        int[] members = Arrays.Filled(program.Forms.Count, Absent);
        var hasRow = new bool[program.Forms.Count - n];
        var hasColumn = new bool[n];
        hasColumn.AsSpan().Fill(true);
        foreach (int member in basis)
        {
            Require(member >= -n && member < program.Rows, "a basis names a row or variable that is not there");
            int form = program.FormOf(member);
            Require(members[form] == Absent, "a basis is singular");
            members[form] = member;
            if (form < n)
                hasColumn[form] = false;
            else
                hasRow[form - n] = true;
        }

        _members = AsImmutableArray(members);
        _triangle = new(program.Forms, hasRow, hasColumn, cancellation);
        Point = Solve(member => member < 0 ? default : program[member].Value);
        Violated = FirstViolated();
    }

    public ExactProgram Program { get; }

    public ImmutableArray<int> Basis { get; }

    public ExactPoint Point { get; }

    /// <summary>The first form that is outside its limits, or −1.</summary>
    public int Violated { get; }

    public bool IsFeasible => Violated < 0;

    /// <summary>The member of the basis that fixes a form, if any.</summary>
    public int? MemberOf(int form) => _members[form] == Absent ? null : _members[form];

    /// <summary>The direction that changes one fixed form at the given rate and keeps the others.</summary>
    public ExactPoint Edge(int form, int rate) =>
        Solve(member => member == _members[form] ? Ratio.Of(rate, 1) : default);

    /// <summary>The costs as a combination of the fixed forms.</summary>
    public Multipliers Price(ImmutableArray<Ratio> costs)
    {
        Require(costs.Length == Program.Columns, "the costs have the wrong size");
        var y = new Ratio[Program.Forms.Count - Program.Columns];
        _triangle.SolveTransposed(costs.AsSpan(), y);
        return new(this, costs, y);
    }

    private ExactPoint Solve(Func<int, Ratio> valueOf)
    {
        Hot.Loop(stackalloc byte[1]);
        LinearForms forms = Program.Forms;
        var x = new Ratio[forms.Columns];
        var sides = new Ratio[forms.Count - x.Length];
        for (int form = 0; form < _members.Length; form++)
        {
            if (_members[form] == Absent)
                continue;
            if (form < x.Length)
                x[form] = valueOf(_members[form]);
            else
                sides[form - x.Length] = valueOf(_members[form]) / forms.Scales[form - x.Length];
        }

        _triangle.Solve(sides, x);
        return new(forms, x);
    }

    private int FirstViolated()
    {
        Hot.Loop(stackalloc byte[1]);
        int crossed = Program.Crossed;
        for (int form = 0; form < _members.Length; form++)
        {
            // A form at its tightest limit is within the other, unless they cross.
            int member = _members[form];
            bool isAtLimit =
                member >= 0 && (member == Program.Tightest(form, 1) || member == Program.Tightest(form, -1));
            if (form == crossed || (!isAtLimit && Point.Violation(Program, form) != 0))
                return form;
        }

        return -1;
    }
}
