using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>A run's or a proof's design as its user gets it: finished, and with its warnings.</summary>
internal sealed record Answer(EvaluatedPoint Point, Design Design, IReadOnlyList<Warning> Warnings)
{
    /// <summary>Describing a design is dear, so one that is at hand serves where the finish leaves it alone.</summary>
    public static Answer Of(RunPlan plan, EvaluatedPoint found, Origin origin, RunControl control, Design? known = null)
    {
        var problem = plan.Problem;
        var finish = Finish.AppliesTo(problem) ? Finish.Of(plan, found, origin.Evaluations, control) : null;
        var point = finish?.Answer ?? found;
        var design = (ReferenceEquals(point, found) ? known : null) ?? problem.Describe(point);
        var ofDesign = DesignWarnings.Of(problem, point.Values, design, Finish.DeadlineFor(plan, control)).ToList();
        return new(
            point,
            design,
            [
                .. finish is null ? [] : ToleranceWarnings.Of(problem.Formulas!, finish, design, origin),
                .. ofDesign is [] && design.Feasible ? QuotientWarnings.Of(problem, point, origin) : ofDesign,
                .. design.Feasible ? LuckWarnings.Of(problem, point, origin) : [],
            ]
        );
    }
}
