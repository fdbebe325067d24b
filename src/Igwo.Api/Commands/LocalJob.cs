using System.Collections.Concurrent;
using Igwo.Api.Configuration;
using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Api.Reports;
using Igwo.Api.Reports.Content;
using Igwo.Api.Reports.Pages;
using Igwo.Api.Reports.Plots;
using Igwo.Api.Workers;
using Igwo.Optimization;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Running;
using Igwo.Optimization.Statistics;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Hosting;
using Igwo.Persistence.Stores;
using Microsoft.Extensions.Logging.Abstractions;

namespace Igwo.Api.Commands;

/// <summary>
/// Takes a job through the steps that workers would, with its rows in memory: the runs, the proof, the front and the
/// statistics. So the same request and seed give the same answer as in a service.
/// </summary>
internal sealed class LocalJob(Job job, JobPlan plan, RunControl control, StatusLine status)
{
    private readonly long[] evaluations = new long[plan.Runs];
    private long allEvaluations;
    private int runsDone;

    /// <summary>An interruption cancels the job, which keeps what it has found.</summary>
    public static Solved Solve(byte[] json, List<Part> files, StatusLine status, CancellationToken cancellation)
    {
        var (accepted, settings) = Check(json, files);
        var job = accepted.ToJob(Caller.Local.Owner);
        job.Warn(accepted.FindWarnings());
        job.StartedAt = Resource.Now();
        using var exact = new ExactSolverSource(settings.Limits, NullLogger<ExactSolverSource>.Instance);
        var control = new RunControl(null, settings.Limits.RunSeconds, cancellation) { ExactSolver = exact.Solver };
        var local = new LocalJob(job, JobPlan.Of(accepted.Request, accepted.Plan), control, status);

        var runs = local.MakeRuns(settings.Workers);
        local.Conclude(runs);
        var front = local.MergeFronts(runs);
        var finished = runs.FindAll(run => run.StopReason != StoredRun.Cancelled);
        var firstObjective = runs.Find(run => run.Index == job.BestNumber)?.TraceObjectives.FirstOrDefault() ?? 0;
        JobStatistics.Summarize(job, finished.ConvertAll(OutcomeOf), firstObjective);
        job.FinishedAt = Resource.Now();

        var view = JobView.Of(job, Json.WriteRequest(accepted.Request), new Dictionary<string, string>());
        return new(view, () => RenderAsync(view, finished, runs, front));
    }

    private static (CheckedJob Job, Settings Settings) Check(byte[] json, List<Part> files)
    {
        try
        {
            var settings = SettingsSetup.Read(new ConfigurationBuilder().AddEnvironmentVariables().Build());
            var (request, faults) = Body<JobRequest>.Read(json, files, settings.Limits);
            faults["webhook"]
                .AddIf(request.Webhook is not null, "Only a service sends webhooks: remove it, or give --url.");

            return (CheckedJob.Of(request, settings.Limits, faults), settings);
        }
        catch (Exception fault) when (fault is Refusal or InvalidInputException or SetupException)
        {
            var faults = (fault as Refusal)?.Faults ?? (fault as InvalidInputException)?.Faults;
            throw new CommandException(faults is [_, ..] ? CommandException.List(faults) : fault.Message);
        }
    }

    private static RunOutcome OutcomeOf(StoredRun run) => new(run.Objective ?? double.NaN, run.Violation ?? double.NaN);

    private static async Task<string> RenderAsync(
        JobView view,
        List<StoredRun> finished,
        List<StoredRun> all,
        ListedFront? front
    )
    {
        List<History> drawn =
        [
            .. (finished is [] ? all : finished)
                .Take(Histories.MostRuns)
                .Select(run => new History(run.TraceEvaluations, run.TraceObjectives, run.TraceViolations)),
        ];
        var histories = finished is []
            ? Histories.OfCutShort(drawn)
            : Histories.OfFinished(drawn, view.Progress.RunsTotal);
        var report = JobReport.Of(
            view,
            finished.ConvertAll(run => new FinishedRun(run.StopReason, OutcomeOf(run))),
            histories,
            front
        );
        await using var services = new ServiceCollection().BuildServiceProvider();
        return await ReportResults.RenderAsync(JobPage.Of(report), services);
    }

    private List<StoredRun> MakeRuns(int threads)
    {
        var runs = new StoredRun?[plan.Runs];
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, plan.Runs), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = threads },
            place => runs[place] = control.Cancellation.IsCancellationRequested ? null : MakeRun(place)
        );
        List<StoredRun> made = [.. runs.OfType<StoredRun>()];
        job.Count(made);
        return made;
    }

    private StoredRun MakeRun(int place)
    {
        var run = plan.Run.Execute(
            Seeds.OfRun(plan.Seed, place + 1),
            control with
            {
                Progress = (done, _) => Show(place, done),
            }
        );
        Interlocked.Increment(ref runsDone);
        Show(place, run.Evaluations);
        return RunRows.Of(job.Id, place + 1, run);
    }

    private void Show(int place, long done)
    {
        var total = Interlocked.Add(ref allEvaluations, done - evaluations[place]);
        evaluations[place] = done;
        var gauge = Gauge.OfJob(new(runsDone, plan.Runs, total), plan.Run.Stop, job.StartedAt);
        status.Show(gauge.Share, gauge.Text);
    }

    private void Conclude(List<StoredRun> runs)
    {
        if (job.RunsDone < job.RunsTotal)
        {
            job.Status = Status.Cancelled;
            return;
        }

        var found = new StoredFindings(
            StoredFindings.BestFirst(runs.AsQueryable(), job.Maximize).First(),
            StoredFindings.StrongestFirst(runs.AsQueryable()).First()
        );
        if (plan.SeeksEvidence)
        {
            status.Show(1, "seeking a proof");
            JobEvidence
                .Of(plan, found, control, failure => status.Say($"The proof failed: {failure.Message}"))
                .GiveTo(job, control.Cancellation.IsCancellationRequested);
        }
        else
        {
            StoredAnswer.Of(found.Best).GiveTo(job, isCancelled: false);
        }
    }

    private ListedFront? MergeFronts(List<StoredRun> runs)
    {
        if (runs.FindAll(run => run.Front is not null) is not [var first, ..] measured)
        {
            return job.Objectives is null ? null : new(FrontRows.ObjectivesOf(job), [], [], null);
        }

        var fronts = measured.ToDictionary(run => run.Index, run => run.Front!);
        var points = FrontRows.Choose(
            job,
            fronts.Values.SelectMany(row => FrontRows.PointsOf(row.Run, row.Objectives, row.AreGiven)),
            first.Front!.FirstObjectives
        );
        var designs = Array.ConvertAll(points, point => fronts[point.Run].Designs[point.Place]);
        var summary = JobFront.Adopt(job, points, designs);
        var several = FrontRows.ObjectivesOf(job);
        job.Front = Json.Write(summary);
        foreach (var run in measured)
        {
            run.TraceObjectives = FrontRows.Remeasure(run.TraceObjectives, run.Front!, summary.Reference(several));
            run.Objective = run.TraceObjectives[^1];
        }

        return new(several, points, [.. designs.Select(design => new Stored<Design>(design))], summary);
    }
}
