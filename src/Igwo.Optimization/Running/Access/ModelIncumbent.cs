using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Results;

namespace Igwo.Optimization.Running.Access;

/// <summary>A design with what the problem's own evaluator makes of it.</summary>
internal sealed record CheckedDesign(double[] Values, double[] Constraints, DesignFitness Fitness);

/// <summary>
/// What the methods that read formulas work for. It gives them the model, counts their work and judges their designs:
/// no solver's word on a design counts.
/// </summary>
internal abstract class ModelIncumbent(Model model, double gap, long mostWork, Deadline deadline)
    : WorkMeter(mostWork, deadline)
{
    private (Gap Gap, DesignFitness Best)? latest;

    public Model Model => model;

    /// <summary>At the best design.</summary>
    public Gap Gap
    {
        get
        {
            if (latest?.Best != Best.Fitness)
            {
                latest = (new Gap(gap, model, Best.Values), Best.Fitness);
            }

            return latest.Value.Gap;
        }
    }

    public abstract BestPoint Best { get; }

    /// <summary>The best objective of a feasible design; infinite while there is none.</summary>
    public double Cutoff => Best.Fitness.IsFeasible ? Best.Fitness.Objective : double.PositiveInfinity;

    public abstract IExactSolver? ExactSolver { get; }

    /// <summary>Whether the time is up or the work is cancelled. Any thread may ask.</summary>
    public bool IsInterrupted => Deadline.HasPassed;

    /// <summary>Whether a bound leaves no room for a design that is better by more than the gap.</summary>
    public bool IsProvedBy(Certificate? certificate) =>
        certificate is not null && Gap.Between(Cutoff, certificate.Bound) <= Gap.Allowed;

    /// <summary>Whether the best design shows a bound to be false.</summary>
    public bool Refutes(Certificate certificate) => Gap.IsBroken(Cutoff, certificate.Bound);

    /// <summary>The values must be allowed ones. Null where the budget has no evaluation left.</summary>
    public abstract CheckedDesign? Offer(double[] design);
}
