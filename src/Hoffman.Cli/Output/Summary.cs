namespace Hoffman.Cli.Output;

/// <summary>An answer for people: the result, one sentence on what it means, then its parts.</summary>
internal sealed record Summary(string Headline, string? Meaning, IReadOnlyList<Fact> Facts)
{
    public void Print(TextWriter output)
    {
        output.WriteLine(Words.Printable(Headline));
        if (Meaning is not null)
            output.WriteLine(Words.Printable(Meaning));
        int width = Facts.Select(fact => fact.Label.Length).DefaultIfEmpty().Max();
        foreach (Fact fact in Facts)
            output.WriteLine($"  {Words.Printable(fact.Label).PadRight(width)}  {Words.Printable(fact.Text)}");
    }
}

/// <summary>One labelled line of a <see cref="Summary"/>.</summary>
internal sealed record Fact(string Label, string Text);
