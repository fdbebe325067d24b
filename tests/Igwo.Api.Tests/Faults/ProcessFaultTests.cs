namespace Igwo.Api.Tests.Faults;

[Slow]
public class ProcessFaultTests
{
    private const string Api = "Igwo__Role=api",
        Worker = "Igwo__Role=worker",
        OneThread = "Igwo__Workers=1",
        NoTakeover = "Igwo__TakeoverSeconds=3600";
    private readonly ScratchDatabase database = Stage.Postgres.NewDatabase();

    private long Held => (long)database.Query("SELECT count(*) FROM slices WHERE claimed");

    [Fact]
    public async Task Processes_start_at_once_on_an_empty_database_and_share_a_job()
    {
        var starts = new[]
        {
            database.StartAsync(Api),
            database.StartAsync(Worker, OneThread),
            database.StartAsync(Worker, OneThread),
        };
        await using ServiceProcess api = await starts[0],
            first = await starts[1],
            second = await starts[2];

        await (await Victim.StartAsync(api.Http)).AssertUnharmedAsync(api.Http);

        var shares = await Requests.UntilAsync(
            () => Task.WhenAll(first.Http.MetricAsync("igwo_runs_total"), second.Http.MetricAsync("igwo_runs_total")),
            runs => runs.Sum() == 60
        );
        Assert.All(shares, runs => Assert.InRange(runs, 1, 59));
    }

    [Fact]
    public async Task A_job_outlives_its_worker_and_its_api_being_killed()
    {
        var starts = new[] { database.StartAsync(Api), database.StartAsync(Worker, OneThread, Victim.QuickTakeover) };
        await using ServiceProcess api = await starts[0],
            worker = await starts[1];
        var victim = await Victim.StartAsync(api.Http);

        await FreezeInSliceAsync(worker);
        await Task.WhenAll(worker.StopAsync("KILL"), api.StopAsync("KILL"));

        await using var heir = await database.StartAsync(Victim.QuickTakeover);
        await victim.AssertUnharmedAsync(heir.Http);
        Assert.Contains("took runs back", heir.Log);
    }

    [Fact]
    public async Task A_worker_that_is_told_to_stop_hands_its_runs_over()
    {
        await using var leaving = await database.StartAsync(OneThread, NoTakeover);
        var victim = await Victim.StartAsync(leaving.Http);

        Assert.Equal(0, await leaving.StopAsync());

        Assert.Equal(0, Held);
        await using var heir = await database.StartAsync(NoTakeover);
        await victim.AssertUnharmedAsync(heir.Http);
    }

    [Fact]
    public async Task A_frozen_worker_that_wakes_after_a_takeover_counts_nothing_twice()
    {
        await using var sleeper = await database.StartAsync(OneThread, Victim.QuickTakeover);
        var victim = await Victim.StartAsync(sleeper.Http);
        await FreezeInSliceAsync(sleeper);
        await using var heir = await database.StartAsync(OneThread, Victim.QuickTakeover);
        await Requests.UntilAsync(() => heir.Log.Contains("took runs back"));

        sleeper.Signal("CONT");

        await Requests.UntilAsync(() => sleeper.Log.Contains("dropped the work"));
        await victim.AssertUnharmedAsync(heir.Http);
    }

    [Fact]
    public async Task Work_that_keeps_crashing_its_worker_fails_with_the_reason()
    {
        string[] settings = ["Igwo__TakeoverSeconds=1", "Igwo__MaxAttempts=2"];
        JsonNode job = null;
        for (var crashes = 0; crashes < 2; crashes++)
        {
            await using var doomed = await database.StartAsync(settings);
            job ??= await doomed.Http.PostAsync("/v1/jobs", Requests.Endless.Replace("\"runs\": 3", "\"runs\": 1"));
            await Requests.UntilAsync(() =>
                database.Query(
                    $"SELECT 1 FROM slices WHERE evaluations > 0 AND crashes >= {crashes} UNION SELECT 1 FROM jobs WHERE status = 'Failed'"
                )
                    is not null
            );
            await doomed.StopAsync("KILL");
        }

        await using var survivor = await database.StartAsync(settings);
        job = await survivor.Http.FinishAsync(job);

        Assert.Equal("failed", (string)job["status"]);
        Assert.Contains("crashed or fell silent 2 times on run 1", (string)job["error"]);
        Assert.NotNull(job["result"]["best"]);
    }

    // Not between two slices or in the middle of storing one, where there would be nothing to take over.
    private Task FreezeInSliceAsync(ServiceProcess worker) =>
        Requests.UntilAsync(() =>
        {
            worker.Signal("CONT");
            Thread.Sleep(20);
            worker.Signal("STOP");
            Thread.Sleep(100);
            return Held > 0
                && (long)
                    database.Query(
                        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'igwo' AND state <> 'idle'"
                    ) == 0;
        });
}
