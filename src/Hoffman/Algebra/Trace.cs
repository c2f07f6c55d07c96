namespace Hoffman.Algebra;

internal static class Trace
{
    private static readonly bool On = Environment.GetEnvironmentVariable("HTRACE") is not null;
    private static readonly long Start = System.Diagnostics.Stopwatch.GetTimestamp();

    public static void Line(FormattableString text)
    {
        if (On)
            Console.Error.WriteLine(FormattableString.Invariant($"{System.Diagnostics.Stopwatch.GetElapsedTime(Start).TotalMilliseconds,8:f1} ") + FormattableString.Invariant(text));
    }
}
