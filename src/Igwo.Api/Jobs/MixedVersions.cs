using Igwo.Optimization.Input;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Jobs;

/// <summary>An upgrade in the midst of a job leaves it with runs of two engines.</summary>
internal static class MixedVersions
{
    /// <summary>None, or one.</summary>
    public static async Task<Warning[]> WarningsAsync(IQueryable<StoredRun> runs)
    {
        var versions = await runs.Select(run => run.EngineVersion).Distinct().Order().ToListAsync();
        return versions.Count < 2
            ? []
            :
            [
                new(
                    WarningCode.RunsMixed,
                    $"Its runs were made by versions {string.Join(" and ", versions)} of the engine, which may search "
                        + "differently, and the statistics pool them. "
                        + "Post the request again to get runs of one version."
                ),
            ];
    }
}
