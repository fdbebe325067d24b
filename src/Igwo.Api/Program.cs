using Igwo.Api.Access;
using Igwo.Api.Catalog;
using Igwo.Api.Commands;
using Igwo.Api.Comparisons;
using Igwo.Api.Configuration;
using Igwo.Api.Events;
using Igwo.Api.Hosting;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Api.OpenApi;
using Igwo.Api.Operation;
using Igwo.Api.Queue;
using Igwo.Api.Reports;
using Igwo.Api.Studies;
using Igwo.Api.Webhooks;
using Igwo.Api.Workbench;
using Igwo.Api.Workers;
using Igwo.Persistence.Hosting;

if (args is ["solve", .. var solving])
{
    return await SolveCommand.RunAsync(solving);
}

if (args is ["drive", .. var driving])
{
    return await DriveCommand.RunAsync(driving);
}

if (args is ["health", .. var checking])
{
    return await HealthCommand.RunAsync(checking);
}

if (Usage.Answer(args) is { } usage)
{
    Console.WriteLine(usage);
    return 0;
}

try
{
    // An installed tool starts in the user's folder, not in its own.
    var builder = WebApplication.CreateBuilder(
        new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory }
    );
    var settings = builder.AddSettings();
    var prefix = PathPrefix.Of(settings);
    Gate.AddTo(builder, settings);
    using var database = builder.AddDatabase(settings);
    builder.AddLogs();
    builder
        .Services.AddHttp(settings)
        .AddApiDocument()
        .AddJobs()
        .AddComparisons()
        .AddStudies()
        .AddEvents()
        .AddQueue(settings)
        .AddWebhooks(settings)
        .AddWorkers(settings)
        .AddOperation(settings);

    await using var app = builder.Build();
    await app.PrepareDatabaseAsync();
    app.UsePathPrefix(prefix);
    app.UseErrors();
    Gate.UseIn(app);
    app.MapOperation();
    if (settings.Role != Role.Worker)
    {
        app.UseApiDocument();
        app.MapDashboard();
        app.MapWorkbench(prefix);
        app.MapVersion1().MapJobs().MapRuns().MapComparisons().MapStudies().MapEvents().MapCatalog().MapReports();
    }

    await app.ServeAsync();
    return 0;
}
catch (SetupException failure)
{
    await Console.Error.WriteLineAsync($"Igwo cannot start. {failure.Message}");
    return 1;
}
