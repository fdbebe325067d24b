namespace Igwo.Optimization.Pareto;

/// <summary>The objectives of the front that would have been listed after some evaluations.</summary>
internal sealed record Snapshot(long Evaluations, double[][] Points)
{
    /// <summary>Of one taken under way. Choosing and storing more would slow a search.</summary>
    public const int MostPoints = FrontChoice.DefaultSize;

    public static Snapshot Of(long evaluations, IEnumerable<FrontPoint> front) =>
        new(evaluations, [.. front.Select(point => point.Objectives)]);

    /// <summary>The hypervolume at each snapshot, the last of which is the answer. It never falls.</summary>
    public static double[] Hypervolumes(IEnumerable<double[][]> fronts, double[] reference)
    {
        double[] volumes = [.. fronts.Select(front => UndominatedRegion.Hypervolume(front, reference))];

        // A later choice from better designs may be less lucky in the last digits.
        for (var i = volumes.Length - 2; i >= 0; i--)
        {
            volumes[i] = Math.Min(volumes[i], volumes[i + 1]);
        }

        return volumes;
    }
}

/// <summary>
/// Keeps the unbeaten designs of a search in bounded memory. It also keeps snapshots of its front, since the reference
/// point for a trace is known only at the end.
/// </summary>
internal sealed class FrontKeeper<T>(FrontChoice choice, int capacity, long budget)
    where T : FrontPoint
{
    /// <summary>The usual capacity. Each new point is held against all, so more would slow a search.</summary>
    public const int Capacity = 4096;

    // Snapshots come each time the search has grown by a half, and at least this often in its budget.
    private const int GrowthDivisor = 2;
    private const int SnapshotsPerBudget = 10;

    private readonly ParetoArchive<T> archive = new(choice.Reference.Length);
    private readonly List<Snapshot> snapshots = [];
    private double[] first = [];
    private long nextSnapshot;

    public IReadOnlyList<T> Unbeaten => archive.Members;

    public IReadOnlyList<Snapshot> Snapshots => snapshots;

    /// <summary>The evaluations used when the latest point came in.</summary>
    public long LastChange { get; private set; }

    public bool Admits(ReadOnlySpan<double> objectives) => archive.Admits(objectives);

    /// <summary>Adds a point that it admits.</summary>
    public void Add(T point, long evaluations)
    {
        if (Unbeaten.Count == 0)
        {
            first = point.Objectives;
        }
        else if (evaluations > nextSnapshot)
        {
            snapshots.Add(Snapshot.Of(LastChange, Choose(Math.Min(choice.Size, Snapshot.MostPoints))));
            nextSnapshot = evaluations + Math.Min(evaluations / GrowthDivisor, budget / SnapshotsPerBudget);
        }

        archive.Add(point);
        LastChange = evaluations;
        if (Unbeaten.Count > capacity)
        {
            archive.Halve(Choose(Math.Max(choice.Size, FrontChoice.DefaultSize)).ToHashSet());
        }
    }

    /// <summary>The front so far. There must be a point.</summary>
    public List<T> Choose(int size) => (choice with { Size = size }).From(Unbeaten, first);
}
