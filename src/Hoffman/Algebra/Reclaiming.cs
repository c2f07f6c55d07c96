namespace Hoffman.Algebra;

/// <summary>Frees what a finished step of a large job has left.</summary>
internal static class Reclaiming
{
    /// <summary>A dense copy of a matrix with more entries is worth a collection.</summary>
    private const int ManyEntries = 1 << 22;

    /// <summary>A solver holds some 400 bytes for each row, so shorter vectors leave too little to matter.</summary>
    private const int LongVector = 100_000;

    extension(Memory)
    {
        /// <summary>Whether one solver for this matrix holds enough to matter.</summary>
        public static bool IsLarge(Matrix a) => a.Entries > ManyEntries || a.Rows > LongVector;

        /// <summary>
        /// Frees the dense copies of a large matrix that a step has left, which the collector would let pile up.
        /// </summary>
        public static void Reclaim(Matrix a)
        {
            if (IsLarge(a))
                GC.Collect();
        }

        /// <summary>The same for the long vectors that a finished solver has left.</summary>
        public static void ReclaimVectors(int length)
        {
            if (length > LongVector)
                GC.Collect();
        }
    }
}
