using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Solvers.InteriorPoint;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Solvers;

/// <summary>One step of the interior point method's line search, along Newton's step in unscaled units.</summary>
public class FilterLineSearchTests
{
    private const string Free = "'variables': [{ 'name': 'x' }]";
    private const string Plane = "'variables': [{ 'name': 'x' }, { 'name': 'y' }]";
    private const string Nearest = $"{{ {Plane}, 'minimize': 'x^2 + y^2', 'constraints': ['x + y == 2'] }}";

    [Fact]
    public void A_full_step_is_taken_to_the_bottom_of_a_parabola() =>
        Bench.AssertNear([3], Step($"{{ {Free}, 'minimize': '(x - 3)^2' }}", [1])!, 1e-12);

    // Newton's step is -x(1 + x²), so -10 from 2. It ends at -8, its half at -3, and its quarter at -0.5.
    [Fact]
    public void A_step_that_overshoots_is_halved_until_it_gains() =>
        Bench.AssertNear([-0.5], Step($"{{ {Free}, 'minimize': 'sqrt(1 + x^2)' }}", [2])!, 1e-12);

    // From just below 1 the step ends just above -1, with a gain of 1e-5 of its promise.
    [Fact]
    public void A_gain_that_is_only_a_sliver_of_the_promise_is_not_enough() =>
        Bench.AssertNear([0], Step($"{{ {Free}, 'minimize': 'sqrt(1 + x^2)' }}", [0.99999])!, 1e-4);

    // Newton's step is x - x², so -6 from 3. The logarithm has no value at -3 or at 0.
    [Fact]
    public void It_backs_out_of_where_the_objective_is_undefined() =>
        Bench.AssertNear([1.5], Step($"{{ {Free}, 'minimize': 'x - log(x)' }}", [3])!, 1e-12);

    // The step is -9, and may go 99% of the way to the bound.
    [Fact]
    public void No_step_reaches_a_bound() =>
        Bench.AssertNear([0.01], Step("{ 'variables': [{ 'name': 'x', 'min': 0 }], 'minimize': 'x' }", [1])!, 1e-12);

    [Fact]
    public void A_worse_objective_is_accepted_for_a_smaller_violation_and_the_way_back_is_barred()
    {
        var filter = new Filter(firstViolation: 2);

        Bench.AssertNear([1, 1], Step(Nearest, [0, 0], filter)!, 1e-9);

        Assert.False(filter.Accepts(new Merit(Violation: 2, Objective: 0)));
        Assert.True(filter.Accepts(new Merit(Violation: 2, Objective: -1)));
    }

    // The full step ends with the objective 2 and its half with 0.5, and no step has a violation below 0.
    [Fact]
    public void A_step_is_shortened_until_the_filter_accepts_it()
    {
        var filter = new Filter(firstViolation: 2);
        filter.Add(new Merit(Violation: 0, Objective: 1));

        Bench.AssertNear([0.5, 0.5], Step(Nearest, [0, 0], filter)!, 1e-9);
    }

    [Fact]
    public void It_fails_where_the_filter_bars_every_step()
    {
        var filter = new Filter(firstViolation: 2);
        filter.Add(new Merit(Violation: 0, Objective: -1));

        Assert.Null(Step(Nearest, [0, 0], filter));
    }

    // Nocedal and Wright, example 15.4, as in the tests of SQP's line search.
    [Fact]
    public void A_correction_saves_the_full_step_from_the_Maratos_effect()
    {
        var (sin, cos) = Math.SinCos(0.3);
        var problem = $"{{ {Plane}, 'minimize': '2*(x^2 + y^2 - 1) - x', 'constraints': ['x^2 + y^2 - 1 == 0'] }}";

        var reached = Step(problem, [cos, sin], multiplier: -1.5)!;

        Bench.AssertNear(
            [cos + (sin * sin * (1 - (cos / 2))), sin - (sin * cos) - (sin * sin * sin / 2)],
            reached,
            1e-9
        );
    }

    // Null where the line search fails.
    private static double[]? Step(string json, double[] start, Filter? filter = null, double multiplier = 0)
    {
        const double Barrier = 0.1;
        var meter = new WorkMeter();
        var matrix = KktMatrix.For(Model.Of(Json.Problem(json))!, meter)!;
        var problem = new BarrierProblem(matrix.Program, relaxation: 0);
        var point = new PrimalDualPoint(problem);
        start.CopyTo(point.X, 0);
        point.CentreDuals(Barrier);
        Array.Fill(point.Multipliers, multiplier);
        var newton = new NewtonSystem(problem, matrix, meter);
        var step = new PrimalDualPoint(problem);
        Assert.True(point.TryEvaluate() && matrix.Program.TryDifferentiate(point.Gradient));
        Assert.True(newton.TryFindStep(point, Barrier, step));

        var merit = new Merit(point.Violation, point.BarrierObjective(Barrier));
        var search = new FilterLineSearch(problem, newton, filter ?? new Filter(point.Violation), meter);
        return search.TryStep(ref point, step, merit, Barrier) ? point.X : null;
    }
}
