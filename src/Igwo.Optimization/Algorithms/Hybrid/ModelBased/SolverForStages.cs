using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Algorithms.Hybrid.ModelBased;

/// <summary>The interior point method, as a local solver for the stages that go by values.</summary>
internal sealed class SolverForStages(FormulaAccess formulas, DesignSolver solver) : IDerivativeSolver
{
    public SolvedDesign? Solve(double[] start, bool isNear) =>
        solver.Solve(formulas.Model.Nearest(start), isNear ? Approach.Warm : Approach.Near) is { } design
            ? new SolvedDesign(design.Checked.Values, design.IsOptimum, design.Multipliers)
            : null;
}
