using System.Runtime.InteropServices;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Numerics;
using static Igwo.Scip.Native.ScipApi;

namespace Igwo.Scip.Solving;

/// <summary>
/// One solve, as the solver's process sees it. SCIP calls it as a primal heuristic between its steps. There it reports
/// to the service, and waits for the order to go on. So SCIP needs no time limit, and does the same work every time.
/// </summary>
internal sealed unsafe class ScipSolve : IDisposable
{
    // In the units of a work meter, as fitted to times on the public models.
    private const long WorkToStart = 5_000_000;
    private const long WorkPerNodeOrEdge = 3000;
    private const long WorkPerIteration = 2000;
    private const long WorkPerIterationAndLine = 12;
    private const long WorkPerProgram = 20_000;
    private const long WorkPerProgramAndLine = 150;

    // A report costs some 50 microseconds.
    private const long WorkBetweenReports = 2_000_000;

    // A callback has no object of its own, and the process makes one solve at a time.
    private static ScipSolve? current;

    private readonly ScipModel model;
    private readonly nint scip;
    private readonly bool[] areIntegers;
    private readonly bool isLinear;
    private readonly int size;
    private readonly Func<ExactReport, double[]?> exchange;
    private readonly HashSet<long> suggested = [];
    private long work;
    private long reportedWork;
    private long iterations;
    private long programs;
    private long nextRepeatNode = 1;
    private double reportedObjective = Infinity;
    private bool hasRefused;
    private bool isSeeking;
    private bool isSolved;
    private bool isEnded;

    /// <param name="problem">What to solve.</param>
    /// <param name="exchange">Sends a report, and returns a solution to add, or null for the order to end.</param>
    public ScipSolve(ExactModel problem, Func<ExactReport, double[]?> exchange)
    {
        this.exchange = exchange;
        model = new ScipModel(problem);
        scip = model.Handle;
        areIntegers = problem.AreIntegers;
        isLinear = problem.Graph.IsLinear;
        size = problem.Graph.Size;
        work = WorkToStart + (WorkPerNodeOrEdge * size);
        ScipSettings.Apply(scip, isLinear);
        const uint Timing = DuringLpLoop | AfterLpNode | AfterPseudoNode;
        Check(
            SCIPincludeHeurBasic(scip, out _, "igwo", "reports", (byte)'!', 1_000_000, 1, 0, -1, Timing, 0, &OnStep, 0)
        );
    }

    /// <summary>Returns once the service has ordered the end.</summary>
    public void Run(double[] start)
    {
        current = this;
        hasRefused = start.Length > 0 && !model.Accepts(start, keeps: true);
        isSeeking = start.Length == 0 && !isLinear && areIntegers.Contains(true);
        ScipSettings.SeekFirstSolution(scip, isSeeking);
        Check(SCIPsolve(scip));
        isSolved = true;
        ReportNewSolution();
        while (!isEnded)
        {
            Report(ExactEvent.Finished, []);
        }
    }

    public void Dispose() => model.Dispose();

    [UnmanagedCallersOnly]
    private static int OnStep(nint scip, nint heuristic, uint timing, uint isInfeasible, int* result)
    {
        *result = DidNotFind;
        current!.Pause(isNodeDone: timing != DuringLpLoop && isInfeasible == 0);
        return Okay;
    }

    private void Pause(bool isNodeDone)
    {
        CountWork();
        ReportNewSolution();
        if (!isEnded && isNodeDone && FindCandidate() is { } candidate)
        {
            Report(ExactEvent.Candidate, candidate);
        }

        if (!isEnded && work - reportedWork >= WorkBetweenReports)
        {
            Report(ExactEvent.Progress, []);
        }

        if (isSeeking && reportedObjective < Infinity)
        {
            isSeeking = false;
            ScipSettings.SeekFirstSolution(scip, isSeeking);
        }

        Check(isEnded ? SCIPinterruptSolve(scip) : Okay);
    }

    private void CountWork()
    {
        var lines = SCIPgetNLPRows(scip) + SCIPgetNLPCols(scip);
        var newIterations = SCIPgetNLPIterations(scip) + SCIPgetNStrongbranchLPIterations(scip) - iterations;
        var newPrograms = SCIPgetNLPs(scip) + SCIPgetNTotalNodes(scip) - programs;
        iterations += newIterations;
        programs += newPrograms;
        work += newIterations * (WorkPerIteration + (WorkPerIterationAndLine * lines));
        work += newPrograms * (WorkPerProgram + (WorkPerProgramAndLine * (lines + (isLinear ? 0 : size))));
    }

    // Each choice of whole values is suggested once. So that a continuous model gets starts too, one may come again
    // each time the tree has doubled.
    private double[]? FindCandidate()
    {
        if (
            isLinear
            || SCIPhasCurrentNodeLP(scip) == 0
            || SCIPgetLPSolstat(scip) != LpIsOptimal
            || SCIPgetNLPBranchCands(scip) > 0
        )
        {
            return null;
        }

        var values = model.ValuesOf(0);
        var choice = values
            .Where((_, i) => areIntegers[i])
            .Aggregate(0L, (hash, value) => (long)Seeds.Nth(hash, (ulong)(long)Math.Round(value)));
        if (suggested.Add(choice))
        {
            return values;
        }

        var nodes = SCIPgetNTotalNodes(scip);
        var isDue = nodes >= nextRepeatNode;
        nextRepeatNode = isDue ? 2 * nodes : nextRepeatNode;
        return isDue ? values : null;
    }

    private void ReportNewSolution()
    {
        if (!isEnded && SCIPgetPrimalbound(scip) < reportedObjective && SCIPgetBestSol(scip) is not 0 and var best)
        {
            reportedObjective = SCIPgetPrimalbound(scip);
            Report(ExactEvent.Solution, model.ValuesOf(best));
        }
    }

    private void Report(ExactEvent reason, double[] values)
    {
        var bound = SCIPgetDualbound(scip);
        reportedWork = work;
        var answer = exchange(
            new ExactReport(
                reason,
                Math.Abs(bound) < Infinity ? bound : bound * double.PositiveInfinity,
                work,
                hasRefused,
                values
            )
        );
        isEnded = answer is null;
        if (answer is [_, ..])
        {
            hasRefused |= !model.Accepts(answer, keeps: !isSolved);
            reportedObjective = SCIPgetPrimalbound(scip);
        }
    }
}
