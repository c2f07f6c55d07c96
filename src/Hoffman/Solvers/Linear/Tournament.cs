namespace Hoffman.Solvers.Linear;

/// <summary>
/// The largest of many scores, of which few change at a time. Each group remembers its winner, and is searched again
/// only if that one's score has fallen.
/// </summary>
internal sealed class Tournament(int size)
{
    private const int Shift = 5;

    private readonly double[] _scores = new double[size];
    private readonly Level _groups = new((size >> Shift) + 1);
    private readonly Level _finals = new((size >> (2 * Shift)) + 1);

    public void Set(int index, double score)
    {
        double old = _scores[index];
        _scores[index] = score;
        if (old != score)
            _groups.Note(index >> Shift, old, score);
    }

    /// <summary>The index of the largest score, or −1 if none is positive.</summary>
    public int Winner()
    {
        Hot.Loop(stackalloc byte[1]);
        while (_groups.Changed.TryPop(out int group))
        {
            double old = _groups.Best[group];
            _finals.Note(group >> Shift, old, _groups.Replay(group, _scores));
        }

        while (_finals.Changed.TryPop(out int final))
            _finals.Replay(final, _groups.Best);
        int best = Largest(_finals.Best, 0, _finals.Best.Length);
        if (best < 0)
            return -1;
        best = Largest(_groups.Best, best << Shift, 1 << Shift);
        return Largest(_scores, best << Shift, 1 << Shift);
    }

    private static int Largest(double[] scores, int first, int count)
    {
        Hot.Loop(stackalloc byte[1]);
        (int best, double most) = (-1, 0);
        for (int k = first, end = Math.Min(first + count, scores.Length); k < end; k++)
        {
            if (scores[k] > most)
                (best, most) = (k, scores[k]);
        }

        return best;
    }

    private sealed class Level(int count)
    {
        private readonly bool[] _isChanged = new bool[count];

        public double[] Best { get; } = new double[count];

        public Stack<int> Changed { get; } = [];

        public void Note(int group, double old, double score)
        {
            if (_isChanged[group] || (old < Best[group] && score <= Best[group]))
                return;
            _isChanged[group] = true;
            Changed.Push(group);
        }

        public double Replay(int group, double[] scores)
        {
            _isChanged[group] = false;
            return Best[group] = Largest(scores, group << Shift, 1 << Shift) is >= 0 and int best ? scores[best] : 0;
        }
    }
}
