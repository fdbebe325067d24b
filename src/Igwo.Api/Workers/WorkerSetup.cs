using Igwo.Api.Configuration;
using Igwo.Persistence.Stores;

namespace Igwo.Api.Workers;

internal static class WorkerSetup
{
    public static IServiceCollection AddWorkers(this IServiceCollection services, Settings settings)
    {
        services.AddSingleton<IWorkerCall, HangfireCall>();
        if (settings.Role == Role.Api)
        {
            return services;
        }

        return services
            .AddSingleton<Plans>()
            .AddSingleton<ExactSolverSource>()
            .AddSingleton<ProofStep>()
            .AddSingleton<SliceWorker>()
            .AddHostedService<ExtraThreads>()
            .AddHostedService<WorkerPool>();
    }
}
