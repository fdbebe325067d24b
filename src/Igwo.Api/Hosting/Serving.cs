using Igwo.Persistence;
using Igwo.Persistence.Hosting;
using Microsoft.EntityFrameworkCore;
using Serilog;
using Serilog.Events;

namespace Igwo.Api.Hosting;

/// <summary>Whether a process is well.</summary>
/// <param name="Status">Always "healthy": an unwell process answers 503.</param>
internal sealed record Health(string Status = "healthy");

internal static class Serving
{
    public static void AddLogs(this WebApplicationBuilder builder) => builder.Services.AddSerilog(log =>
    {
        // EF logs each failed command with its stack, which the service then handles or logs itself.
        log.MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("Microsoft.Hosting.Lifetime", LogEventLevel.Information)
            .MinimumLevel.Override("Microsoft.EntityFrameworkCore", LogEventLevel.Fatal)
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error)
            .MinimumLevel.Override("Hangfire", LogEventLevel.Warning)
            .ReadFrom.Configuration(builder.Configuration)
            .Enrich.FromLogContext();
        if (!builder.Configuration.GetSection("Serilog:WriteTo").Exists())
        {
            log.WriteTo.Console(formatProvider: System.Globalization.CultureInfo.InvariantCulture);
        }
    });

    public static void MapHealth(this WebApplication app)
    {
        var health = app.MapGroup("/health").WithTags("Operation");
        health.MapGet("/live", () => new Health()).WithName("GetLiveness").WithSummary("Whether the process runs");
        health.MapGet("/ready", async (IgwoDb db, CancellationToken aborted) =>
        {
            db.Database.SetCommandTimeout(3);
            await db.Database.ExecuteSqlAsync($"SELECT 1", aborted);
            return new Health();
        }).WithName("GetReadiness").WithSummary("Whether the process can reach its database");
    }

    public static async Task ServeAsync(this WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or FormatException or InvalidOperationException { Source: "Microsoft.AspNetCore.Server.Kestrel.Core" } or System.Net.Sockets.SocketException)
        {
            throw new SetupException($"{failure.Message} Choose another address, as in --urls http://localhost:5081.", failure);
        }

        await app.WaitForShutdownAsync();
    }
}
