using Igwo.Api.Http;
using Igwo.Optimization.Input;
using Igwo.Optimization.Planning;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Igwo.Api.Studies;

/// <summary>
/// What this process keeps of recent studies, so that a call's cost does not grow with their trials. All of it can be
/// rebuilt.
/// </summary>
internal sealed class StudyCache : IDisposable
{
    // Sizes are counted in numbers held.
    private const long Capacity = 40_000_000,
        Overhead = 10_000,
        NumbersInArchive = 200_000;
    private static readonly TimeSpan Idle = TimeSpan.FromHours(1);
    private readonly MemoryCache entries = new(new MemoryCacheOptions { SizeLimit = Capacity });

    public async Task<CheckedStudy> DefinitionAsync(IgwoDb db, Guid id) =>
        (await entries.GetOrCreateAsync(id, async entry =>
            {
                var request = await db
                    .StudyRequests.Where(row => row.Id == id)
                    .Select(row => row.Json)
                    .SingleOrDefaultAsync()
                    ?? throw Caller.Missing<Study>(id);
                entry.Size = Overhead + (4L * request.Length);
                entry.SlidingExpiration = Idle;
                var stored = Json.ReadRequest<StudyRequest>(request);
                return CheckedStudy.Of(
                    stored with
                    {
                        Algorithm = AlgorithmSettings.WithoutSurrogatesUnlessStored(
                            AlgorithmSettings.WithoutRetiredParameters(stored.Algorithm!)
                        ),
                    },
                    SizeLimits.Unlimited,
                    new Faults()
                );
            }))!;

    /// <summary>Lets this process's asks of one study take turns, so that no two work out the same trials.</summary>
    public SemaphoreSlim TurnsOf(Guid id)
    {
        lock (entries)
        {
            return entries.GetOrCreate(
                (id, nameof(TurnsOf)),
                _ => new SemaphoreSlim(1),
                new() { Size = 1, SlidingExpiration = Idle }
            )!;
        }
    }

    /// <summary>Removes it, so that one whose transaction fails is never used again.</summary>
    public Replay? Take(Guid id)
    {
        lock (entries)
        {
            var replay = entries.Get<Replay>((id, nameof(Replay)));
            entries.Remove((id, nameof(Replay)));
            return replay;
        }
    }

    public void Keep(Guid id, Replay? replay, CheckedStudy definition)
    {
        if (replay is not null)
        {
            var size =
                Overhead
                + (10 * definition.PopulationCells)
                + (definition.Problem.ObjectiveSet is null ? 0 : NumbersInArchive)
                + (long)Math.Pow(Math.Min(definition.Problem.Space.Dimension, 1000), 2);
            entries.Set(
                (id, nameof(Replay)),
                replay,
                new MemoryCacheEntryOptions { Size = Math.Min(size, Capacity / 4), SlidingExpiration = Idle }
            );
        }
    }

    public void Dispose() => entries.Dispose();
}
