using System.Runtime.CompilerServices;
using Hoffman.Numerics.Arithmetic;

namespace Hoffman.Numerics;

/// <summary>Refuses a job that cannot fit, before it allocates.</summary>
internal static class Memory
{
    /// <summary>The bytes that many numbers take, with the digits that a wide number keeps on the heap.</summary>
    public static double Of<T>(double count)
        where T : struct, IReal<T> =>
        count * (Unsafe.SizeOf<T>() + (T.Precision == Precision.Widest ? 24 + ((int)T.Precision / 8) : 0));

    /// <exception cref="InsufficientMemoryException">The estimate exceeds what the process may use.</exception>
    public static void Require(double bytes, string job)
    {
        // Asking the runtime costs more than a small job does.
        if (bytes < 1 << 24)
            return;
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
            throw new InsufficientMemoryException(
                FormattableString.Invariant(
                    $"{job} needs about {bytes / 1e9:G3} GB of memory, and {available / 1e9:G3} GB are available."
                )
            );
    }
}
