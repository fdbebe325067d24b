using Igwo.Persistence.Hosting;

namespace Igwo.Api.Tests.Hosting;

[Slow]
public sealed class PrivateDatabaseTests : IDisposable
{
    private readonly string directory = Directory.CreateTempSubdirectory("igwo test ").FullName;

    private string Setting => $"Igwo__DataDirectory={directory}";

    private bool ServerRuns => File.Exists(Path.Combine(directory, "postgres/data/postmaster.pid"));

    public void Dispose() => Directory.Delete(directory, recursive: true);

    [Fact]
    public async Task It_keeps_its_data_stops_with_the_service_and_serves_one_service_at_a_time()
    {
        JsonNode job;
        await using (var first = await ServiceProcess.StartAsync(Setting))
        {
            job = await first.Http.SolveAsync(Requests.Quick);
            await using var rival = new ServiceProcess(Setting);
            Assert.Equal(1, await rival.ExitCodeAsync());
            Assert.Contains("Another Igwo is using", rival.Log);
            Assert.True(ServerRuns);

            // It comes back after someone else has stopped it.
            Assert.Equal(
                0,
                PostgresTools
                    .Find(Environment.GetEnvironmentVariable("Igwo__PostgresDirectory"), null)
                    .Run("pg_ctl", "stop", "-D", Path.Combine(directory, "postgres/data"))
                    .ExitCode
            );
            await Requests.UntilAsync(
                () => first.Http.CallAsync("GET", "/health/ready"),
                answer => answer.Status == 200
            );
            Assert.Equal(0, await first.StopAsync());
        }

        Assert.False(ServerRuns);
        await using var second = await ServiceProcess.StartAsync(Setting);
        Assert.Equal(job.ToJsonString(), (await second.Http.ReadAsync($"/v1/jobs/{job["id"]}")).ToJsonString());
    }

    [Theory]
    [InlineData("Igwo__Role=worker", "ConnectionStrings__Igwo")]
    [InlineData("Igwo__Role=boss", "Igwo:Role")]
    [InlineData("Igwo__Workers=0", "Igwo__Workers must be greater than 0")]
    [InlineData("Igwo__Wrokers=1", "Did you mean 'Workers'")]
    [InlineData("Igwo__PostgresDirectory=/nowhere", "apt-get install postgresql")]
    [InlineData("ConnectionStrings__Igwo=postgres://igwo@localhost/igwo", "not as a URL")]
    public async Task A_bad_setting_stops_the_start_with_its_cause(string setting, string words)
    {
        await using var service = new ServiceProcess(Setting, setting);

        Assert.Equal(1, await service.ExitCodeAsync());
        Assert.Contains(words, service.Log);
    }
}
