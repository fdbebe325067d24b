using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using Microsoft.Extensions.Caching.Memory;

namespace Igwo.Api.Workers;

/// <summary>What a worker needs of a job's request.</summary>
internal sealed record JobPlan(RunPlan Run, int Runs, long Seed, ProofOptions Proof)
{
    /// <summary>Whether a step for optimality, sensitivity and a fit's statistics follows the runs.</summary>
    public bool SeeksEvidence => Run.ReadsFormulas || Proof.MaxSeconds != 0 || Run.Problem.Formulas?.Fit is not null;

    /// <summary>For a request with its defaults filled in.</summary>
    public static JobPlan Of(JobRequest request, RunPlan plan)
    {
        var proof = request.Proof ?? new ProofOptions { MaxSeconds = 0 };
        return new(
            plan with
            {
                Gap = proof.Gap ?? ProofOptions.DefaultGap,
                FrontSize = request.FrontSize ?? plan.FrontSize,
            },
            request.Runs!.Value,
            request.Seed!.Value,
            proof
        );
    }
}

/// <summary>
/// Turns stored requests into plans. Recent problems stay compiled, for a job's later slices and a comparison's other
/// cells.
/// </summary>
internal sealed class Plans : IDisposable
{
    private readonly MemoryCache problems = new(new MemoryCacheOptions { SizeLimit = 4_000_000 });

    public JobPlan Read(string storedRequest)
    {
        var request = Json.ReadRequest<JobRequest>(storedRequest);
        var faults = new Faults();
        var text = Json.WriteRequest(request.Problem);
        var problem = problems.GetOrCreate(text, entry =>
        {
            var compiled = ProblemCompiler.Compile(request.Problem!, SizeLimits.Unlimited, faults["problem"]);
            faults.ThrowIfAny();
            entry.Size = 20_000 + text.Length + (4 * CheckedJob.SizeOf(compiled!));
            entry.SlidingExpiration = TimeSpan.FromMinutes(5);
            return compiled;
        });

        // A request that was stored before formulas could be read has no proof either, and goes on as it began.
        var algorithm = AlgorithmSettings.WithoutRetiredParameters(request.Algorithm!);
        var plan = Planner.Plan(
            problem,
            request.Proof is null ? AlgorithmSettings.ByValuesUnlessAsked(algorithm) : algorithm,
            request.Stop,
            request.InitialPoints,
            SizeLimits.Unlimited,
            faults
        );
        faults.ThrowIfAny();
        return JobPlan.Of(request, plan!);
    }

    public void Dispose() => problems.Dispose();
}
