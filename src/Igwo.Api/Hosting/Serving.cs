using Igwo.Persistence;
using Igwo.Persistence.Hosting;
using Serilog;
using Serilog.Events;
using Serilog.Filters;

namespace Igwo.Api.Hosting;

internal static class Serving
{
    public static void AddLogs(this WebApplicationBuilder builder) =>
        builder.Services.AddSerilog(log =>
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

            // Each of Hangfire's threads would report an outage with its stack. OutageLog has one line for all.
            var isHangfires = Matching.FromSource("Hangfire");
            log.Filter.ByExcluding(entry => Outage.Explains(entry.Exception) && isHangfires(entry));
            if (!builder.Configuration.GetSection("Serilog:WriteTo").Exists())
            {
                log.WriteTo.Console(formatProvider: System.Globalization.CultureInfo.InvariantCulture);
            }
        });

    public static async Task ServeAsync(this WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or FormatException
                        or InvalidOperationException { Source: "Microsoft.AspNetCore.Server.Kestrel.Core" }
                        or System.Net.Sockets.SocketException
            )
        {
            throw new SetupException(
                $"{failure.Message} Choose another address, as in --urls http://localhost:5081.",
                failure
            );
        }

        await app.WaitForShutdownAsync();
    }
}
