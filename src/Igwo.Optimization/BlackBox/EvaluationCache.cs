using System.Runtime.InteropServices;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.BlackBox;

/// <summary>
/// Answers a design that has been evaluated before from memory, since a caller's simulation may be dear. Designs are
/// known by a 64-bit hash. One that failed is not remembered, and so may be tried again.
/// </summary>
internal sealed class EvaluationCache(Search search, Box box, SearchBudget budget)
{
    // About 3 MB for a run.
    private const int MostNumbers = 400_000;

    // Variables and constraints. With more, hashing and copying cost as much as a formula does.
    private const int WidestDesign = 256;

    // Among continuous values repeats are rare, and matter only to budgets this small.
    private const int MostContinuousDesigns = 5000;

    // A search that finds nothing new must still spend its budget, so after this many the cache is given up.
    private const int MostHitsInARow = 2000;

    // Where in the results each design's entry starts.
    private readonly Dictionary<ulong, int> entryOfKey = [];
    private readonly List<double> results = [];

    // Of the batch at hand.
    private readonly List<int> entryOfPoint = [];
    private readonly List<ulong> missedKeys = [];
    private readonly double[] x = new double[search.Dimension];
    private Batch? misses;
    private int hitsInARow;

    // An objective, a violation and the constraints.
    private int EntryLength => search.ConstraintCount + 2;

    public bool CanServe(Batch batch) =>
        search.Dimension + search.ConstraintCount <= WidestDesign
        && results.Count + ((long)batch.Count * EntryLength) <= MostNumbers
        && hitsInARow < MostHitsInARow
        && (box.Continuous.Length == 0 || entryOfKey.Count < MostContinuousDesigns);

    /// <summary>Remembers a batch that was evaluated without it, if there is room.</summary>
    public void Remember(Batch batch)
    {
        if (!CanServe(batch))
        {
            return;
        }

        for (var k = 0; k < batch.Count; k++)
        {
            if (double.IsFinite(batch.Objectives[k]) && entryOfKey.TryAdd(Key(batch, k), results.Count))
            {
                Store(batch, k);
            }
        }
    }

    public async ValueTask Evaluate(Batch batch)
    {
        var missed = CollectMisses(batch);
        budget.Charge(batch.Count - missed.Count);
        hitsInARow = missed.Count > 0 ? 0 : hitsInARow + batch.Count;
        if (missed.Count > 0)
        {
            await search.Evaluate(missed);
        }

        StoreMisses(missed);
        Answer(batch);
    }

    // Gives each point the entry where its results are or will be, and returns those that are new.
    private Batch CollectMisses(Batch batch)
    {
        misses = misses?.Capacity >= batch.Count ? misses : search.NewBatch(batch.Capacity);
        missedKeys.Clear();
        entryOfPoint.Clear();
        for (var k = 0; k < batch.Count; k++)
        {
            var key = Key(batch, k);
            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(entryOfKey, key, out var isKnown);
            if (!isKnown)
            {
                entry = results.Count + (missedKeys.Count * EntryLength);
                misses.Points.Write(missedKeys.Count, x);
                missedKeys.Add(key);
            }

            entryOfPoint.Add(entry);
        }

        misses.Count = missedKeys.Count;
        return misses;
    }

    private void StoreMisses(Batch missed)
    {
        for (var k = 0; k < missed.Count; k++)
        {
            Store(missed, k);
            if (!double.IsFinite(missed.Objectives[k]))
            {
                entryOfKey.Remove(missedKeys[k]);
            }
        }
    }

    private void Answer(Batch batch)
    {
        for (var k = 0; k < batch.Count; k++)
        {
            var entry = CollectionsMarshal.AsSpan(results).Slice(entryOfPoint[k], EntryLength);
            batch.Objectives[k] = entry[0];
            batch.Violations[k] = entry[1];
            batch.Constraints.Write(k, entry[2..]);
        }
    }

    // Clamps the point, as the runner would, and leaves it in x.
    private ulong Key(Batch batch, int point)
    {
        var hash = 0UL;
        for (var i = 0; i < x.Length; i++)
        {
            ref var coordinate = ref batch.Points[point, i];
            coordinate =
                coordinate > search.Upper[i] ? search.Upper[i]
                : coordinate >= search.Lower[i] ? coordinate
                : search.Lower[i];
            x[i] = coordinate;
            hash = StableHash.Add(hash, box.IsDiscrete[i] ? Math.Round(x[i]) : x[i]);
        }

        return hash;
    }

    private void Store(Batch batch, int point)
    {
        results.Add(batch.Objectives[point]);
        results.Add(batch.Violations[point]);
        for (var row = 0; row < search.ConstraintCount; row++)
        {
            results.Add(batch.Constraints[point, row]);
        }
    }
}
