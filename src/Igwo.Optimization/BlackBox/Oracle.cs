using System.Runtime.Intrinsics;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.BlackBox;

/// <summary>
/// The one way for a search to get a point's fitness. The incumbent sees every point that passes through.
/// </summary>
internal sealed class Oracle(Search search, Box box, ConstraintScaling scaling, BoxIncumbent incumbent)
{
    // Probes go in batches of this many points, or fewer where they would outgrow the first-level cache.
    private const int ProbesPerBatch = 64;
    private const int CoordinatesPerBatch = 2048;

    // A generation stays one batch, for callers who evaluate in parallel, unless that would hold more numbers than
    // this.
    private const int MostBatchNumbers = 100_000;

    // A box is blind if at most a quarter of its first points have a value of their own.
    private const int BlindnessSample = 24;
    private const int MostDistinctIfBlind = BlindnessSample / 4;

    private bool? isBlind;
    private double[] scaledViolations = new double[FirstCapacity(search)];

    /// <summary>Holds the points of the latest evaluation. Its capacity is a multiple of eight.</summary>
    public Batch Batch { get; private set; } = search.NewBatch(FirstCapacity(search));

    public EvaluationCache? Cache { get; set; }

    /// <summary>
    /// Whether most of the first batch was undefined, astronomical or on a plateau, as where a function overflows or
    /// dies away in nearly all of the box.
    /// </summary>
    public bool IsBlind => isBlind == true;

    public Fitness FitnessAt(int slot) => new(Batch.Objectives[slot], Batch.Violations[slot], scaledViolations[slot]);

    /// <summary>Gives a point its fitness and, if it has room for them, its constraints' values.</summary>
    public async ValueTask Evaluate(Point point)
    {
        Batch.Points.Write(0, point.X);
        await EvaluateBatch(1);
        point.Fitness = FitnessAt(0);
        Batch.Constraints.Read(0, point.Constraints);
    }

    /// <summary>
    /// Gives the first points their fitness. In a run's first batch the user's own points replace some.
    /// </summary>
    public async ValueTask Evaluate(Point[] points, int count)
    {
        if (count > Batch.Capacity && (long)count * (search.Dimension + search.ConstraintCount) <= MostBatchNumbers)
        {
            Batch = search.NewBatch(8 * PointBlocks.BlocksFor(count));
            scaledViolations = new double[Batch.Capacity];
        }

        for (var first = 0; first < count; first += Batch.Capacity)
        {
            var size = Math.Min(Batch.Capacity, count - first);
            var replaced = search.Evaluations == 0 ? search.InitialPointCount : 0;
            Load(points.AsSpan(first, size));
            await EvaluateBatch(size);
            Unload(points.AsSpan(first, size), replaced);
        }
    }

    /// <summary>Makes a point the copy of a design, with whole discrete values, and evaluates it.</summary>
    public ValueTask EvaluateCopy(Point design, Point copy)
    {
        copy.CopyFrom(design);
        box.Round(copy.X);
        return Evaluate(copy);
    }

    /// <summary>Draws the first points anywhere in the box, and evaluates them.</summary>
    public ValueTask EvaluateAtRandom(Point[] points, int count)
    {
        Array.ForEach(points[..count], point => box.Sample(point.X, search.Random));
        return Evaluate(points, count);
    }

    /// <summary>
    /// Makes the first points of the batch copies of one, for the caller to change a variable of each.
    /// </summary>
    public void FillBatch(double[] x, int count)
    {
        for (var block = 0; block * 8 < count; block++)
        {
            var points = Batch.Points.Block(block);
            for (var i = 0; i < points.Length; i++)
            {
                points[i] = Vector512.Create(x[i]);
            }
        }
    }

    /// <summary>Evaluates the first points that the caller has written into <see cref="Batch"/>.</summary>
    public async ValueTask EvaluateBatch(int count)
    {
        Batch.Count = count;
        if (Cache?.CanServe(Batch) == true)
        {
            await Cache.Evaluate(Batch);
        }
        else
        {
            await search.Evaluate(Batch);
        }

        isBlind ??= ShowsNextToNothing(Batch);
        scaling.Measure(Batch, scaledViolations);
        incumbent.Update(Batch, scaledViolations);
    }

    private static int FirstCapacity(Search search) =>
        8
        * PointBlocks.BlocksFor(
            Math.Max(search.Population, Math.Min(ProbesPerBatch, CoordinatesPerBatch / search.Dimension))
        );

    private static bool ShowsNextToNothing(Batch batch)
    {
        if (batch.Count < BlindnessSample)
        {
            return false;
        }

        var distinct = 0;
        for (var k = 0; k < BlindnessSample; k++)
        {
            var isNew = batch.Objectives[k] < Axis.Farthest;
            for (var other = 0; other < k && isNew; other++)
            {
                isNew =
                    batch.Objectives[other] != batch.Objectives[k] || batch.Violations[other] != batch.Violations[k];
            }

            distinct += isNew ? 1 : 0;
        }

        return distinct <= MostDistinctIfBlind;
    }

    private void Load(ReadOnlySpan<Point> points)
    {
        for (var k = 0; k < points.Length; k++)
        {
            // The closest design often lies on a bound, and a near miss would tie with it in violation.
            if (!incumbent.Best.Fitness.IsFeasible)
            {
                box.Snap(points[k].X);
            }

            Batch.Points.Write(k, points[k].X);
        }
    }

    private void Unload(ReadOnlySpan<Point> points, int replaced)
    {
        for (var k = 0; k < points.Length; k++)
        {
            points[k].Fitness = FitnessAt(k);
            if (k < replaced)
            {
                Batch.Points.Read(k, points[k].X);
            }
        }
    }
}
