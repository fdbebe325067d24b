using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Bounds;
using Igwo.Optimization.Solvers.Designs;

namespace Igwo.Optimization.Algorithms.Hybrid.ModelBased;

/// <summary>Gives the exact solver turns on a model that is linear or has discrete variables.</summary>
internal sealed class ExactStage(FormulaAccess formulas, DesignSolver solver) : IModelStage
{
    // On a linear model no other stage comes close.
    private const double LinearShare = 30;
    private const double NonlinearShare = 5;

    // A small nonlinear problem is mostly solved by values in the time that the solver takes to start.
    private const long NonlinearDelay = 100 * WorkMeter.Millisecond;

    private readonly bool isLinear = formulas.Model.Graph.IsLinear;
    private ExactSearch? search;
    private Certificate? own;

    public double Share =>
        formulas.ExactSolver is null
        || search is { CanGoOn: false }
        || (search is null && formulas.IsProvedBy(formulas.Certificate))
            ? 0
        : isLinear ? LinearShare
        : formulas.Model.Discrete.Length > 0 ? NonlinearShare
        : 0;

    public long Delay => isLinear || formulas.Model.Box.Length > DesignSolver.FewVariables ? 0 : NonlinearDelay;

    public void TakeTurn()
    {
        formulas.Stage = StageNames.Exact;
        search ??= formulas.UntilTheEnd(new ExactSearch(formulas, solver, formulas.ExactSolver!));
        if (search.CanGoOn)
        {
            search.Step();

            // Its earlier bound falls with it, if it has since crashed or refused a design.
            var others = ReferenceEquals(formulas.Certificate, own) ? null : formulas.Certificate;
            own = search.Certificate;
            formulas.Certificate = Certificate.Stronger(others, own);
        }

        if (!search.CanGoOn)
        {
            search.Dispose();
        }
    }
}
