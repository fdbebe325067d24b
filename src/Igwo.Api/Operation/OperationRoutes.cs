using Hangfire;
using Igwo.Api.Access;
using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Api.Queue;
using Igwo.Api.Telemetry;
using Igwo.Persistence.Stores;
using OpenTelemetry.Metrics;

namespace Igwo.Api.Operation;

/// <summary>Whether a process is well.</summary>
/// <param name="Status">Always "healthy": an unwell process answers 503.</param>
internal sealed record Health(string Status = "healthy");

internal static class OperationRoutes
{
    public static IServiceCollection AddOperation(this IServiceCollection services, Settings settings)
    {
        services
            .AddOpenTelemetry()
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Metrics.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                    .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0)
            );
        services
            .AddSingleton<Metrics>()
            .AddSingleton<QueueGauges>()
            .AddSingleton<Readiness>()
            .AddSingleton<IJobEndListener>(provider => provider.GetRequiredService<Metrics>());
        return settings is { RetentionDays: not null, Role: not Role.Api }
            ? services.AddScoped<Expiry>().AddHostedService<Retention>()
            : services;
    }

    /// <summary>Health and metrics, which every role serves.</summary>
    public static void MapOperation(this WebApplication app)
    {
        var health = app.MapGroup("/health").WithTags("Operation");
        health.MapGet("/live", () => new Health()).Named("GetLiveness", "Whether the process runs");
        health
            .MapGet("/ready", CheckReadinessAsync)
            .Named("GetReadiness", "Whether the process can store work in its database");
        health.MapMethods("/live", [HttpMethods.Head], () => new Health()).ExcludeFromDescription();
        health.MapMethods("/ready", [HttpMethods.Head], CheckReadinessAsync).ExcludeFromDescription();

        var gauges = app.Services.GetRequiredService<QueueGauges>();
        app.MapPrometheusScrapingEndpoint(
                "/metrics",
                meterProvider: null,
                scrape =>
                    scrape.Use(
                        async (context, next) =>
                        {
                            await gauges.RefreshAsync();
                            await next(context);
                        }
                    ),
                optionsName: null
            )
            .DisableHttpMetrics();
        app.Services.GetRequiredService<Metrics>().Start();
        gauges.Start();
    }

    /// <summary>Hangfire's own filter trusts loopback, and so any proxy on the same machine.</summary>
    public static void MapDashboard(this WebApplication app) => app.Map("/hangfire", dashboard => dashboard
                .Use(Gate.RequireAdministrator)
                .UseHangfireDashboard(
                    "",
                    new DashboardOptions
                    {
                        Authorization = [],
                        IsReadOnlyFunc = _ => true,
                        DisplayStorageConnectionString = false,
                        AppPath = null,
                    },
                    app.Services.GetRequiredService<JobStorage>()
                ));

    private static async Task<Health> CheckReadinessAsync(Readiness readiness)
    {
        await readiness.CheckAsync();
        return new Health();
    }
}
