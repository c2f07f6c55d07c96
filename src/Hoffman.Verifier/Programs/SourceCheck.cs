namespace Hoffman.Verifier.Programs;

/// <summary>Proves the ends that a certificate asks of the vertices and rays of one set. Each is solved once.</summary>
internal sealed class SourceCheck(RangeChecker checker, ExactProgram? set, Sources sources)
{
    /// <summary>So many bases for each thread are written out at a time.</summary>
    private const int Batch = 16;

    private readonly Dictionary<int, List<Request>> _requests = [];

    /// <summary>Notes an end to prove, or only a value to find. It is there after <see cref="Run"/>.</summary>
    public Request Ask(int source, int column, int side, bool needsLimit)
    {
        Require(set is not null, "an unbounded LP has no optimal solutions");
        Require(source < sources.Vertices.Length && ~source < sources.Rays.Length, "a range names no vertex or ray");
        if (!_requests.TryGetValue(source, out List<Request>? list))
            _requests[source] = list = [];
        list.Add(new(column, side, needsLimit));
        return list[^1];
    }

    public void Run(ImmutableArray<int> first, Workers workers)
    {
        ImmutableArray<BasisChange> vertices = sources.Vertices;
        int[] lastUse = Arrays.Indices(vertices.Length);
        for (int k = 0; k < vertices.Length; k++)
        {
            Require(vertices[k].From >= -1 && vertices[k].From < k, "a basis does not come from an earlier one");
            if (vertices[k].From >= 0)
                lastUse[vertices[k].From] = k;
        }

        Dictionary<int, ImmutableArray<int>> bases = [];
        for (int start = 0; start < vertices.Length; start += Batch * workers.Threads)
        {
            int end = Math.Min(vertices.Length, start + (Batch * workers.Threads));
            for (int k = start; k < end; k++)
                bases[k] = Changed(vertices[k].From < 0 ? first : bases[vertices[k].From], vertices[k].Members);
            workers.For(end - start, k => AtVertex(start + k, bases[start + k], workers.Cancellation));
            foreach (int k in bases.Keys.Where(k => lastUse[k] < end).ToArray())
                bases.Remove(k);
        }

        workers.For(sources.Rays.Length, AlongRay);
    }

    private static ImmutableArray<int> Changed(ImmutableArray<int> basis, ImmutableArray<int> members)
    {
        Require(!members.IsDefault, "a basis has no list of changes");
        HashSet<int> entering = [.. members];
        List<int> kept = new(basis.Length);
        foreach (int member in basis)
        {
            if (!entering.Remove(member))
                kept.Add(member);
        }

        return [.. kept, .. entering];
    }

    private void AtVertex(int source, ImmutableArray<int> basis, CancellationToken cancellation)
    {
        if (!_requests.TryGetValue(source, out List<Request>? requests))
            return;
        var vertex = new Vertex(set!, basis, cancellation);
        foreach (Request request in requests)
        {
            (int column, int side) = (request.Column, request.Side);
            request.End = checker.Value(vertex, column, side);
            if (request.NeedsLimit && request.End.Outer is null)
                request.End = checker.Extreme(vertex.Price(set!.Forms.Coefficients(column, -side)), column, side);
        }
    }

    private void AlongRay(int ray)
    {
        if (!_requests.TryGetValue(~ray, out List<Request>? requests))
            return;
        var ends = checker.Endless(set!, sources.Rays[ray]).ToDictionary(end => end.Column, end => end.End);
        foreach (Request request in requests)
        {
            request.End = ends.GetValueOrDefault(request.Column);
            Require(request.End?.Side == request.Side, "a ray does not move its variable that way");
        }
    }

    public sealed record Request(int Column, int Side, bool NeedsLimit)
    {
        public ProvedEnd? End { get; set; }
    }
}
