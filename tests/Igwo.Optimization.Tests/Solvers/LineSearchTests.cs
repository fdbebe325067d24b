using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Tests.Solvers;

/// <summary>SQP's line search. Its steps count in widths of the box, which is 10 wide in every test.</summary>
public class LineSearchTests
{
    private const double Width = 10;
    private static readonly string Parabola = Bench.Problem(1, 0, Width, "(x[1] - 3)^2");

    // From 2 the slope is -2, and interpolation is exact on a parabola.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 2)]
    [InlineData(0.4, 2)]
    public void It_ends_at_the_bottom_of_a_parabola_whatever_the_step(double step, int evaluations) =>
        Bench.At(Parabola, [2], async bench =>
        {
            var move = await Search(bench, [step], promise: 2 * step);

            Assert.Equal(3, bench.X[0], 1e-12);
            Assert.Equal(1 / step, move.Length, 1e-12);
            Assert.Equal(1, move.Gain, 1e-12);
            Assert.Equal(1 / Width, bench.LineSearch.LastMove[0], 1e-12);
            Assert.Equal(1 + evaluations, bench.Evaluations);
        });

    // The full step gains 2e-5 where it promises 4, and Armijo's condition asks for 4e-4.
    [Fact]
    public void A_gain_that_is_only_a_sliver_of_the_promise_is_not_enough() => Bench.At(Parabola, [2], async bench =>
        {
            var move = await Search(bench, [1.99999], promise: 2 * 1.99999, hasBindingRows: true);

            Assert.Equal(0.5, move.Length);
        });

    [Fact]
    public void It_stays_put_where_the_step_leads_uphill() => Bench.At(Parabola, [2], async bench =>
        {
            Assert.Equal(default, await Search(bench, [-1], promise: 2));
            Assert.Equal([2], bench.X);
        });

    [Fact]
    public void It_backs_out_of_where_the_objective_is_undefined() =>
        Bench.At(Bench.Problem(1, 0, Width, "-x[1] + 0*sqrt(3 - x[1])"), [2], async bench =>
        {
            var move = await Search(bench, [5], promise: 5);

            Assert.InRange(bench.X[0], 2.1, 3);
            Assert.Equal(bench.X[0] - 2, move.Gain, 1e-12);
        });

    // Nocedal and Wright, example 15.4. From (cos t, sin t) Newton's step is (sin² t, -sin t cos t), and raises both
    // the objective and the violation. The correction -(sin² t / 2)(cos t, sin t) leaves a violation of sin⁴ t / 4.
    [Fact]
    public void A_correction_saves_the_full_step_from_the_Maratos_effect()
    {
        var (sin, cos) = Math.SinCos(0.3);
        Bench.At(Bench.Problem(2, -5, 5, "2*(sum(x^2) - 1) - x[1]", "sum(x^2) - 1 == 0"), [cos, sin], async bench =>
        {
            await bench.Differences.Measure(bench.Iterate.Current, DifferenceScheme.Central, multipliers: null);
            bench.Hessian.Reset([Width * Width, Width * Width], isGuess: false);
            bench.Subproblem.Penalties[0] = 100;
            bench.Merit.Reweigh(bench.Subproblem, multipliers: [-1.5]);

            var move = await Search(bench, [sin * sin, -sin * cos], promise: sin * sin, hasBindingRows: true);

            Assert.Equal(1, move.Length);
            Bench.AssertNear(
                [cos + (sin * sin * (1 - (cos / 2))), sin - (sin * cos) - (sin * sin * sin / 2)],
                bench.X,
                1e-6
            );
        });
    }

    private static ValueTask<LineMove> Search(Bench bench, double[] step, double promise, bool hasBindingRows = false)
    {
        bench.Iterate.CentreSubproblem();
        return bench.LineSearch.Search(Array.ConvertAll(step, length => length / Width), promise, hasBindingRows);
    }
}
