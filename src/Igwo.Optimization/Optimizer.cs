using Igwo.Optimization.Planning;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Running;

namespace Igwo.Optimization;

/// <summary>How to solve a problem. Whatever is left out gets a default.</summary>
public sealed record SolveOptions
{
    /// <summary>The algorithm and its settings.</summary>
    public AlgorithmOptions? Algorithm { get; init; }

    /// <summary>When the run ends.</summary>
    public StopRules? Stop { get; init; }

    /// <summary>Designs to evaluate first.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, Numbers>>? InitialPoints { get; init; }

    /// <summary>
    /// The run's seed; drawn if missing. A job's run repeats from the seed that the service shows for it.
    /// </summary>
    public long? Seed { get; init; }

    /// <summary>Asks for the result's optimality and sensitivity. The library proves without an exact solver.</summary>
    public ProofOptions? Proof { get; init; }

    /// <summary>With several objectives, the most designs that the front lists; 100 by default.</summary>
    public int? FrontSize { get; init; }
}

/// <summary>Solves problems in this process.</summary>
public static class Optimizer
{
    /// <summary>Makes one run on the calling thread. A cancelled run returns what it has found.</summary>
    /// <exception cref="InvalidInputException">The options have faults.</exception>
    public static RunResult Solve(
        Problem problem,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        var faults = new Faults();
        Planner.CheckProof(options?.Proof, problem, faults["proof"]);
        var frontSize = FrontPlanning.CheckSize(options?.FrontSize, problem, new SizeLimits(), faults["frontSize"]);
        var plan = Planner.Plan(
            problem,
            options?.Algorithm,
            options?.Stop,
            options?.InitialPoints,
            new SizeLimits(),
            faults
        );
        faults.ThrowIfAny();
        plan = plan! with
        {
            Gap = options?.Proof?.Gap ?? ProofOptions.DefaultGap,
            FrontSize = frontSize ?? plan.FrontSize,
        };
        var control = new RunControl(Cancellation: cancellation);
        var result = plan.Execute(options?.Seed ?? Seeds.Draw(), control);
        return plan.Conclude(result, options?.Proof, control);
    }
}
