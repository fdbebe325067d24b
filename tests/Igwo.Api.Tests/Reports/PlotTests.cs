using Igwo.Api.Reports.Content;
using Igwo.Api.Reports.Plots;

namespace Igwo.Api.Tests.Reports;

public class PlotTests
{
    [Theory, Slow]
    [InlineData("F1", "auto", "Objective, log scale")]
    [InlineData("F8", "auto", "Objective")]
    [InlineData("F8", "log", "Objective, log scale with 0")]
    [InlineData("F7", "linear", "Objective")]
    public async Task The_curves_end_at_the_best_and_the_median_of_the_runs(string builtin, string scale, string axis)
    {
        var job = await Stage.Http.SolveAsync(
            $$"""{ "problem": "{{builtin}}", "algorithm": "gwo", "stop": { "maxEvaluations": 1500 }, "runs": 6, "seed": 1 }"""
        );
        var best = (double)job["result"]["statistics"]["best"];
        var median = (double)job["result"]["statistics"]["median"];

        var drawing = await Drawing.ReadAsync($"/v1/jobs/{job["id"]}/convergence.svg?scale={scale}");

        Assert.Contains(axis, drawing.Texts);
        Assert.Equal([best, median], drawing.Ends(), (real, read) =>
            Math.Abs(real - read) <= (0.02 * Math.Abs(real)) + (scale == "linear" ? 0.15 : 0)
        );
    }

    [Fact, Slow]
    public async Task A_run_that_reaches_zero_ends_on_the_zero_of_a_log_scale()
    {
        var job = await Stage.Http.SolveAsync("""{ "problem": "F9", "algorithm": "igwo", "seed": 1 }""");

        var drawing = await Drawing.ReadAsync($"/v1/jobs/{job["id"]}/convergence.svg");

        Assert.Equal(0, (double)job["result"]["best"]["objective"]);
        Assert.Contains("Objective, log scale with 0", drawing.Texts);
        Assert.Equal([0], drawing.Ends());
    }

    [Fact, Slow]
    public async Task A_plot_of_a_sample_of_the_runs_says_so()
    {
        var job = await Stage.Http.SolveAsync(
            """{ "problem": "F16", "algorithm": "gwo", "stop": { "maxEvaluations": 30 }, "runs": 600 }"""
        );

        Assert.Contains(
            "500 of 600 runs; lower is better",
            (await Drawing.ReadAsync($"/v1/jobs/{job["id"]}/distance.svg")).Texts
        );
    }

    [Fact]
    public void Every_scale_keeps_the_order_and_puts_each_label_at_its_own_value()
    {
        double[] sizes =
        [
            0,
            double.Epsilon,
            1e-300,
            1e-9,
            0.3,
            1,
            1 + 1e-15,
            1 + 1e-9,
            300.53,
            300.54,
            6059.7,
            1e20,
            double.MaxValue,
        ];
        double[] values = [.. sizes, .. sizes.Select(size => -size)];
        var cases =
            from low in values
            from high in values
            where low <= high
            from kind in Enum.GetValues<ScaleKind>()
            from maximize in (bool[])[false, true]
            select (low, high, kind, maximize);

        Assert.All(cases, given =>
        {
            var scale = Scale.For([given.low, given.high], given.maximize, given.kind);
            var ticks = scale.Ticks(6);
            Assert.InRange(scale.Position(given.low), 0, scale.Position(given.high));
            Assert.InRange(scale.Position(given.high), 0, 1);
            Assert.InRange(ticks.Count, 2, 12);

            // Labels of powers of ten may lie beyond what a double holds.
            Assert.All(ticks.Where(tick => tick.Label == "0" || double.IsNormal(Drawing.Parse(tick.Label))), tick =>
                Assert.Equal(tick.Position, scale.Position(Drawing.Parse(tick.Label)), 0.002)
            );
        });
    }

    [Fact]
    public void A_run_without_a_feasible_design_counts_as_the_worst()
    {
        Assert.Equal(new Spread(1, 1.75, 3, double.NaN, double.NaN), Spread.Of([4, double.NaN, 1, 2], maximize: false));
        Assert.Equal(new Spread(4, 2.5, 1.5, double.NaN, double.NaN), Spread.Of([4, double.NaN, 1, 2], maximize: true));
        Assert.Equal(double.NaN, Spread.Of([1, double.NaN], maximize: false).Median);
    }

    [Theory]
    [InlineData(new[] { 300, 300.02, 300.04 }, 900, 2, "0.01%")]
    [InlineData(new[] { 0, 1e-30, 1e-6 }, 5e4, 2, "1e-9")]
    [InlineData(new[] { 1e-12, 2e-12, 1.00001e-12 }, 5e-11, 2, "0.01%")]
    [InlineData(new[] { 999_901, 999_901.1, 999_913 }, 1_000_081, 2, "0.18")]
    public void Runs_agree_within_a_tolerance_that_suits_the_problems_unit(
        double[] objectives,
        double start,
        int runs,
        string tolerance
    ) =>
        Assert.Equal(
            new Agreement(runs, tolerance),
            Agreement.Of(objectives, objectives[0], start, descent: start - objectives[0])
        );

    [Theory]
    [InlineData(300.51499996, false, "300.5149")]
    [InlineData(300.51500004, false, "300.515")]
    [InlineData(300.51500004, true, "300.5151")]
    [InlineData(-2.00000004, false, "-2.000001")]
    [InlineData(0.29999999999999993, false, "0.3")]
    [InlineData(0, true, "0")]
    public void A_bound_is_rounded_outwards(double bound, bool isUpper, string shown) =>
        Assert.Equal(shown, Igwo.Api.Reports.Formatting.Display.Bound(bound, isUpper));
}
