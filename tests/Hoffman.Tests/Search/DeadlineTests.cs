using System.Collections.Concurrent;
using Hoffman.Search;

namespace Hoffman.Tests.Search;

public sealed class DeadlineTests
{
    private static readonly Matrix Wedge = Matrix.FromRows([[1, 0.01], [-1, 0.01], [0, -1]]);
    private static readonly HoffmanOptions Distant = new() { Deadline = TimeSpan.FromHours(1), Threads = 1 };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void WithNoTimeNothingIsProved()
    {
        HoffmanResult result = HoffmanConstant.Homogeneous(Wedge, new() { Deadline = TimeSpan.Zero }, null, Token);
        Assert.Equal(
            (StopReason.TimeLimit, Guarantee.Unproved, double.PositiveInfinity, null),
            (result.Stop, result.Guarantee, result.Upper, result.Certificate)
        );
        Assert.Contains("deadline", Assert.Single(result.Warnings));
    }

    [Fact]
    public void AStepThatIgnoresItsTokenDoesNotHoldUpTheCall()
    {
        var release = new TaskCompletionSource();
        int caller = Environment.CurrentManagedThreadId;
        var stuck = new Listener(_ =>
        {
            if (Environment.CurrentManagedThreadId != caller)
                release.Task.Wait(Token);
        });
        HoffmanOptions options = Distant with { Deadline = TimeSpan.FromMilliseconds(200) };
        HoffmanResult result = HoffmanConstant.Homogeneous(Wedge, options, stuck, Token);
        release.SetResult();
        Assert.Equal((StopReason.TimeLimit, Guarantee.Unproved), (result.Stop, result.Guarantee));
    }

    [Fact]
    public void WhatWasProvedBeforeSuchAStepIsKept()
    {
        var release = new TaskCompletionSource();
        using var source = new CancellationTokenSource();
        var stuck = new Listener(state =>
        {
            if (!double.IsFinite(state.Upper))
                return;
            source.Cancel();
            release.Task.Wait(Token);
        });
        HoffmanResult result = HoffmanConstant.Homogeneous(Wedge, Distant, stuck, source.Token);
        release.SetResult();
        Assert.Equal((StopReason.Cancelled, Guarantee.Proved), (result.Stop, result.Guarantee));
        Assert.InRange(100, result.Lower, result.Upper);
        Assert.Null(result.Certificate!.Verify(Wedge, Token).Reason);
    }

    [Fact]
    public void AReplayableRunIsTheSameUnderADistantDeadline()
    {
        var random = new Random(1);
        double[] Row(int _) => [.. Enumerable.Range(0, 12).Select(_ => random.Next(19) - 9.0)];
        var a = Matrix.FromRows([.. Enumerable.Range(0, 40).Select(Row)]);
        HoffmanOptions options = Distant with { Replayable = true, Gap = 1, TimeLimit = TimeSpan.FromSeconds(0.02) };
        HoffmanResult timed = HoffmanConstant.Homogeneous(a, options, null, Token);
        HoffmanResult free = HoffmanConstant.Homogeneous(a, options with { Deadline = null }, null, Token);
        Assert.Equal((free.Lower, free.Upper, StopReason.TimeLimit), (timed.Lower, timed.Upper, timed.Stop));
    }

    [Fact]
    public void AFailureOnTheOtherThreadReachesTheCaller() =>
        Assert.Throws<EmptyPolyhedronException>(() => HoffmanConstant.Local(Wedge, [-1, -1, 0], Distant, null, Token));

    [Fact]
    public void EachStepIsNamedBeforeThereIsABound()
    {
        List<SearchProgress> seen = [];
        HoffmanConstant.Homogeneous(Wedge, Distant, new Listener(seen.Add), Token);
        Assert.Equal("scaling", seen[0].Stage);
        Assert.Contains(seen, state => state.Stage != "scaling" && double.IsInfinity(state.Upper));
    }

    [Fact]
    public void ASilentStepIsReportedAgainWithTheTime()
    {
        using BlockingCollection<SearchProgress> seen = [];
        using var heartbeat = new Heartbeat(new Listener(state => seen.Add(state, Token)));
        heartbeat.Report(new SearchProgress("factoring", 1, 2, TimeSpan.Zero));
        SearchProgress first = seen.Take(Token);
        Assert.True(seen.TryTake(out SearchProgress? again, millisecondsTimeout: 60_000, Token));
        Assert.Equal(first, again with { Elapsed = first.Elapsed });
        Assert.True(again.Elapsed > first.Elapsed);
    }

    private sealed class Listener(Action<SearchProgress> report) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => report(value);
    }
}
