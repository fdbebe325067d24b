using System.Diagnostics.Metrics;
using Igwo.Api.Background;
using Igwo.Api.Telemetry;
using Igwo.Persistence;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Queue;

/// <summary>The queue that all processes share, read from the database before each scrape.</summary>
internal sealed class QueueGauges(IMeterFactory factory, BackgroundDatabase database)
{
    // Well within a scraper's usual ten seconds.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private volatile Figures? latest;

    public void Start()
    {
        var meter = factory.Create(Metrics.MeterName);
        meter.CreateObservableGauge(
            "igwo.queue.depth",
            () => Measure(latest?.Depth),
            description: "Runs that wait for a worker."
        );
        meter.CreateObservableGauge(
            "igwo.queue.age",
            () => Measure(latest?.Age),
            "s",
            "How long the oldest waiting slice has waited."
        );
        meter.CreateObservableGauge(
            "igwo.workers.busy",
            () => Measure(latest?.Busy),
            description: "Worker threads that hold a slice."
        );
    }

    /// <summary>While the database is away the gauges have no value, and the counters are still served.</summary>
    public async Task RefreshAsync()
    {
        try
        {
            latest = await database.CallAsync((IgwoDb db) => ReadAsync(db)).WaitAsync(Patience);
        }
        catch (Exception failure) when (Outage.Explains(failure))
        {
            latest = null;
        }
    }

    private static async Task<Figures> ReadAsync(IgwoDb db)
    {
        var waiting = db.Slices.Where(slice => !slice.Claimed);
        return new(
            await waiting.SumAsync(slice => (double)(slice.LastRun - slice.FirstRun + 1)),
            await waiting.MaxAsync(slice => (double?)(DateTime.UtcNow - slice.TouchedAt).TotalSeconds) ?? 0,
            await db.Slices.CountAsync(slice => slice.Claimed)
        );
    }

    private static Measurement<double>[] Measure(double? figure) => figure is { } value ? [new(value)] : [];

    private sealed record Figures(double Depth, double Age, double Busy);
}
