using Hangfire;
using Hangfire.PostgreSql;
using Igwo.Api.Configuration;
using Igwo.Persistence;
using Igwo.Persistence.Stores;
using Npgsql;

namespace Igwo.Api.Queue;

/// <summary>
/// Hangfire's storage and the table of slices, with what keeps claims alive and takes back those that are not.
/// </summary>
internal static class QueueSetup
{
    // A worker waits this long for its own lock where an outage hid that it got it. Locks guard only Hangfire's data.
    private static readonly TimeSpan LockLife = TimeSpan.FromSeconds(2);

    public static IServiceCollection AddQueue(this IServiceCollection services, Settings settings)
    {
        var takeover = TimeSpan.FromSeconds(settings.TakeoverSeconds);
        services.AddSingleton<JobStorage>(provider =>
        {
            // With the defaults another process would see a job after 13 s, run a long one twice and wait 10 minutes on
            // a dead one's lock.
            var options = new PostgreSqlStorageOptions
            {
                EnableLongPolling = true,
                QueuePollInterval = TimeSpan.FromSeconds(2),
                UseSlidingInvisibilityTimeout = true,
                InvisibilityTimeout = takeover * 1.5,
                DistributedLockTimeout = LockLife,
                PrepareSchemaIfNecessary = false,
                SchemaName = IgwoDb.HangfireSchema,
            };
            return new PostgreSqlStorage(new Connections(provider.GetRequiredService<NpgsqlDataSource>()), options);
        });
        services.AddHangfire(
            (provider, hangfire) =>
                hangfire
                    .SetDataCompatibilityLevel(CompatibilityLevel.Version_180)
                    .UseSimpleAssemblyNameTypeSerializer()
                    .UseStorage(provider.GetRequiredService<JobStorage>())
                    .WithJobExpirationTimeout(TimeSpan.FromHours(1))
        );

        // No automatic retries, captured cultures or continuations: each costs queries, and recovery is our own.
        GlobalJobFilters.Filters.Clear();
        services.AddScoped<SliceQueue>().AddScoped<OverdueSlices>().AddScoped<SliceStore>().AddScoped<SliceRecovery>();
        return settings.Role == Role.Api
            ? services
            : services
                .AddSingleton<Attempts>()
                .AddHostedService(provider => provider.GetRequiredService<Attempts>())
                .AddHostedService<Recovery>();
    }

    // EF and Hangfire must draw on one source, or they cannot share a transaction.
    private sealed class Connections(NpgsqlDataSource source) : IConnectionFactory
    {
        public NpgsqlConnection GetOrCreateConnection() => source.CreateConnection();
    }
}
