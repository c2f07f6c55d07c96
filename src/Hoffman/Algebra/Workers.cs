namespace Hoffman.Algebra;

/// <summary>The threads that a computation may use, and the token that stops it.</summary>
internal readonly record struct Workers(int Threads, CancellationToken Cancellation = default)
{
    public static Workers One => new(1);

    /// <summary>Runs the body for 0 to count − 1 in any order, and rethrows the first exception as it was thrown.</summary>
    public void For(int count, Action<int> body)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Threads <= 1 || count <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                Cancellation.ThrowIfCancellationRequested();
                body(i);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation }, body);
        }
        catch (AggregateException failure)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
