[assembly: AssemblyFixture(typeof(Stage))]

namespace Igwo.Api.Tests.Support;

/// <summary>
/// One PostgreSQL server for all tests, and one service for those that need no settings of their own. Each starts when
/// it is first used, so the other tests need no database.
/// </summary>
public sealed class Stage : IAsyncLifetime
{
    private const string Profiling = "CORECLR_ENABLE_PROFILING";

    // Counting lines makes a process seconds slower to start, so only the shared service is counted.
    private static string sharedProfiling;
    private static readonly Lazy<ScratchPostgres> Server = new(() => new ScratchPostgres());
    private static readonly Lazy<ScratchDatabase> SharedDatabase = new(() => Postgres.NewDatabase());
    private static readonly Lazy<ServiceProcess> SharedService = new(() =>
        Task.Run(() => SharedDatabase.Value.StartAsync("Igwo__Workers=2", sharedProfiling)).GetAwaiter().GetResult()
    );

    internal static ScratchPostgres Postgres => ForSlowTest(Server);

    /// <summary>The shared service's, which has made its tables.</summary>
    internal static ScratchDatabase Database
    {
        get
        {
            _ = Service;
            return SharedDatabase.Value;
        }
    }

    internal static ServiceProcess Service => ForSlowTest(SharedService);

    public static HttpClient Http => Service.Http;

    public ValueTask InitializeAsync()
    {
        // The tests start dozens of short-lived services, which would spend a third of their time optimizing their own
        // code.
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "1000");
        sharedProfiling = $"{Profiling}={Environment.GetEnvironmentVariable(Profiling) ?? "0"}";
        Environment.SetEnvironmentVariable(Profiling, "0");
        return default;
    }

    public async ValueTask DisposeAsync()
    {
        if (SharedService.IsValueCreated)
        {
            await Service.DisposeAsync();
        }

        if (Server.IsValueCreated)
        {
            Postgres.Dispose();
        }
    }

    private static T ForSlowTest<T>(Lazy<T> part)
    {
        SlowAttribute.Require("PostgreSQL");
        return part.Value;
    }
}
