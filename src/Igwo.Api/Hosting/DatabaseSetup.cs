using Igwo.Api.Background;
using Igwo.Api.Configuration;
using Igwo.Persistence;
using Igwo.Persistence.Hosting;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Igwo.Api.Hosting;

internal static partial class DatabaseSetup
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Returns the private server, if there is one, for the caller to stop.</summary>
    public static PrivatePostgres? AddDatabase(this WebApplicationBuilder builder, Settings settings)
    {
        var given = builder.Configuration.GetConnectionString("Igwo");
        if (string.IsNullOrWhiteSpace(given) && settings.Role != Role.All)
        {
            throw new SetupException(
                "An api or worker process needs the database that it shares with the others: "
                    + "set ConnectionStrings__Igwo."
            );
        }

        var server = string.IsNullOrWhiteSpace(given)
            ? PrivatePostgres.Open(
                string.IsNullOrWhiteSpace(settings.DataDirectory)
                    ? PrivatePostgres.DefaultDirectory
                    : settings.DataDirectory,
                settings.PostgresDirectory
            )
            : null;
        var source = Connections.Open(server?.ConnectionString ?? given!, settings);
        builder
            .Services.AddSingleton(_ => source)
            .AddSingleton<OutageLog>()
            .AddSingleton<BackgroundDatabase>()
            .AddDbContextPool<IgwoDb>(options => IgwoDb.Configure(options, source));
        if (server is not null)
        {
            builder.Services.AddHostedService(provider =>
                ActivatorUtilities.CreateInstance<PrivateDatabaseWatch>(provider, server)
            );
        }

        return server;
    }

    /// <summary>Applies the migrations. Processes that start together take turns.</summary>
    public static async Task PrepareDatabaseAsync(this WebApplication app)
    {
        var source = app.Services.GetRequiredService<NpgsqlDataSource>();
        for (var deadline = DateTime.UtcNow + Patience; ; await Task.Delay(1000))
        {
            try
            {
                await Schema.PrepareAsync(source.ConnectionString);
                return;
            }
            catch (Exception failure) when (Outage.Explains(failure) && DateTime.UtcNow < deadline)
            {
                LogWaiting(app.Logger, failure.Message);
            }
            catch (NpgsqlException failure)
            {
                throw new SetupException(
                    $"The database cannot be used: {failure.Message} Check ConnectionStrings__Igwo.",
                    failure
                );
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for the database: {Reason}")]
    private static partial void LogWaiting(ILogger logger, string reason);
}
