namespace Hoffman.Cli.Output;

/// <summary>Estimates when a stage of counted parts will end, from its pace so far.</summary>
internal sealed class TimeLeft
{
    /// <summary>The pace of a shorter time is mostly that of starting.</summary>
    private const double LeastSeconds = 1;

    private string? _stage;
    private TimeSpan _start;

    /// <summary>Notes the time at which a stage is first seen.</summary>
    public void Note(SearchProgress step)
    {
        if (step.Stage != _stage)
            (_stage, _start) = (step.Stage, step.Elapsed);
    }

    /// <summary>The share that is done and the time that is left, to follow the stage's name.</summary>
    public string After(SearchProgress step)
    {
        if (step.Total == 0)
            return "";
        string share = $": {100L * step.Finished / step.Total}%";
        double spent = (step.Elapsed - _start).TotalSeconds;
        return step.Finished == 0 || spent < LeastSeconds
            ? share
            : $"{share}, about {Rough(spent * (step.Total - step.Finished) / step.Finished)} left";
    }

    private static string Rough(double seconds) =>
        seconds switch
        {
            < 100 => $"{Math.Ceiling(seconds)} s",
            < 100 * 60 => $"{Math.Round(seconds / 60)} min",
            _ => $"{Math.Round(seconds / 3600)} h",
        };
}
