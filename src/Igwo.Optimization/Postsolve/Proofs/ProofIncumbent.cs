using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;

namespace Igwo.Optimization.Postsolve.Proofs;

/// <summary>
/// The incumbent of a proof, whose evaluations belong to no run. Constraints that its model leaves without limits do
/// not count, nor does the objective if the model has none. Equalities must be met within its aims.
/// </summary>
internal sealed class ProofIncumbent(
    FormulaProblem problem,
    Model model,
    double[] aims,
    ProofEffort effort,
    long mostWork
) : ModelIncumbent(model, effort.Gap, mostWork, effort.Deadline)
{
    // In the units of the meter: setting up an evaluation, and how many times as dear one is that measures rounding.
    private const int WorkPerEvaluation = 500;
    private const int CostOfSettling = 20;

    private readonly bool hasObjective =
        !model.Graph.IsNumber(model.Graph.Objective) || ReferenceEquals(model.Graph, problem.Graph);

    private readonly GainCheck? gains = problem.Program.Cost <= GainCheck.LargestProgram ? new(problem) : null;

    public override BestPoint Best { get; } = new(problem.Space.Dimension, problem.ConstraintCount);

    public override IExactSolver? ExactSolver => effort.ExactSolver;

    public override CheckedDesign Offer(double[] design)
    {
        Spend(WorkPerEvaluation + (long)problem.Program.Cost);
        var point = problem.EvaluateRaw(design);
        var objective = hasObjective ? problem.Sign * point.Objective : 0;
        if (objective < Cutoff || !Best.Fitness.IsTight)
        {
            Spend(CostOfSettling * (long)problem.Program.Cost);
            point = problem.Settle(point);
        }

        var aimed = Violation(point);
        var isAGain = aimed == 0 && hasObjective && objective < Cutoff;
        if (!double.IsFinite(objective + aimed) || (isAGain && gains?.Rejects(design, objective, Cutoff) == true))
        {
            return new CheckedDesign(design, point.Constraints, DesignFitness.Undefined);
        }

        var fitness = new DesignFitness(aimed, IsLoose: false, objective);
        if (fitness.Beats(Best.Fitness) || !Best.Fitness.IsDefined)
        {
            design.CopyTo(Best.Values, 0);
            point.Constraints.CopyTo(Best.Constraints, 0);
            Best.Fitness = fitness;
        }

        return new CheckedDesign(design, point.Constraints, fitness);
    }

    private double Violation(EvaluatedPoint point)
    {
        var sum = 0.0;
        foreach (
            var (row, excess) in point.Constraints.Index().Where(row => Model.Limits[row.Index] != Interval.Entire)
        )
        {
            sum += double.IsFinite(excess) ? Problem.Violation(excess, problem.IsEquality[row], aims[row]) : double.NaN;
        }

        return sum;
    }
}
