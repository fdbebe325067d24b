using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid.TradeOffs;

/// <summary>Makes one objective of a defined point's several, and writes any further inequalities.</summary>
internal delegate double Scalarization(double[] objectives, Span<double> furtherRows);

/// <summary>A search for one objective, whose points the run with several evaluates and keeps as its own.</summary>
internal sealed class ScalarizedRun(Search search, Run nested, Scalarization scalarize)
{
    private readonly Search byValue = search.ByValue();
    private Batch? batch;

    public bool HasEnded => nested.Waiting is null;

    /// <summary>Whether it has evaluated every design that there is.</summary>
    public bool HasTriedAll => nested.Certificate is not null;

    public DesignFitness Best => nested.Best.Fitness;

    /// <summary>
    /// Evaluates the batch that it waits for. The observer sees each point before the search goes on.
    /// </summary>
    public async ValueTask Step(string stage, Action<Batch, int>? observe = null)
    {
        var (wanted, count) = nested.Waiting!.Value;
        batch = batch?.Capacity >= count ? batch : byValue.NewBatch(wanted.Capacity);
        batch.Count = count;
        wanted.Values.Vectors[..(batch.Blocks * search.Dimension)].CopyTo(batch.Points.Vectors);
        byValue.Stage = stage;
        await byValue.Evaluate(batch);
        var results = new (double[], double[])[count];
        for (var point = 0; point < count; point++)
        {
            var rows = new double[nested.Best.Constraints.Length];
            batch.Constraints.Read(point, rows.AsSpan(..search.ConstraintCount));
            var objective = double.IsFinite(batch.Violations[point])
                ? scalarize(batch.ObjectivesOf(point), rows.AsSpan(search.ConstraintCount..))
                : double.NaN;
            results[point] = ([objective], rows);
            observe?.Invoke(batch, point);
        }

        nested.Tell(results);
    }
}
