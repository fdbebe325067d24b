using Igwo.Benchmarks.Claims;
using Igwo.Benchmarks.Models;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Evidence;

/// <summary>
/// The two rules of proofs: a model holds every design that is accepted, and no claim depends on units.
/// </summary>
public class DecimalClaimTests
{
    private const string Count = "'variables': [{ 'name': 'n', 'min': 0, 'type': 'integer' }], 'minimize': 'n'";

    [Theory, Slow]
    [InlineData(1_000_000)]
    [InlineData(2_000_000)]
    public void Exact_arithmetic_refutes_no_claim_on_rewritten_problems(int firstSeed)
    {
        using var job = new AsAJob();

        var verdicts = Enumerable
            .Range(firstSeed, 300)
            .Select(seed => Verdict.Of(job, seed, proofSeconds: 0.2))
            .ToList();

        Assert.All(verdicts, verdict => Assert.True(verdict.Fault is null, verdict.Fault));
        Assert.InRange(verdicts.Count(verdict => verdict.IsProved), 180, 300);
    }

    // They draw equalities that only their tolerance meets, optima of 0 in small units, and lines through timestamps.
    [Theory, Slow]
    [InlineData(215, 790, 1004, 106_015, 110_610, 113_276, 114_802, 119_520)]
    [InlineData(101_573, 107_181, 113_712, 118_923, 115_862)]
    [InlineData(209_507, 212_455, 216_487)]
    public void It_refutes_none_on_some_that_are_hard(params int[] seeds)
    {
        using var job = new AsAJob();

        Assert.All(seeds, seed => Assert.Null(Verdict.Of(job, seed, proofSeconds: 0.2).Fault));
    }

    // Each limit is met exactly at one count, and the counts beside it differ by rounding times a large factor.
    [Fact]
    public void Tightening_keeps_every_count_that_the_evaluator_or_decimal_arithmetic_accepts()
    {
        var random = new Xoshiro(5);
        for (var drawn = 0; drawn < 600; drawn++)
        {
            var margin = random.Below(50) / 100m;
            var count = 1 + random.Below(1 << random.Below(24));
            Row breakEven = new([new(margin, "x1"), new(-margin * count, "1")], random.Below(2) == 0 ? ">=" : "<=");
            var json = new RewrittenProblem(
                new("", [new(0, 1 << 24, 1)], [new(1, "x1")], [breakEven], null),
                random
            ).Json;
            var problem = (FormulaProblem)Json.Problem(json);
            var axis = problem.Space.Axes[0].Unscaled;

            var box = Model.Of(problem).Tighten(new WorkMeter(long.MaxValue, default));

            Assert.True(box is not null, json);
            foreach (var steps in Enumerable.Range(count - 1, 3))
            {
                var value = axis.Nearest(steps * axis.Step);
                var isAccepted = problem.Evaluate([value]).Feasible;
                Assert.True(isAccepted || steps != count, json);
                Assert.True(!isAccepted || box[0].Contains(value), json);
            }
        }
    }

    // In decimals each operand is whole, and for some counts the evaluator's is not.
    [Theory]
    [InlineData("ceil(n*1.1*10) - 11*n")]
    [InlineData("floor(n/103*103) - n")]
    [InlineData("if(n*0.1*10 > n, 1, 0) + if(n*1.1*10 == 11*n, 0, 1)")]
    public void The_range_of_a_jump_holds_what_the_evaluator_makes_of_it(string formula)
    {
        var problem = (FormulaProblem)
            Json.Problem(
                $"{{ 'variables': [{{ 'name': 'n', 'min': 0, 'type': 'integer' }}], 'minimize': '{formula}' }}"
            );
        var ranges = Model.Of(problem).NewRanges();

        var values = Enumerable.Range(1, 2000).Select(n => problem.Evaluate([n]).Objective).ToList();

        Assert.Contains(values, value => value != 0);
        Assert.All(values.Index(), each =>
        {
            ranges.Evaluate([each.Index + 1.0]);
            Assert.True(ranges[problem.Graph.Objective].Contains(each.Item));
        });
    }

    // By hand: each unit earns 0.05, so 200 pay for 10.
    [Theory]
    [InlineData("'57.05*n >= 57*n + 10'", "")]
    [InlineData("'(price - cost)*n >= 10'", "'price': 57.05, 'cost': 57")]
    [InlineData("'margin[k]*n >= 10 for k in 1:2'", "'price': [57.05, 1057.05], 'margin': 'price - [57, 1057]'")]
    [InlineData("'sum((price[k] - 57)*n for k in 1:2) >= 20'", "'price': [57.05, 57.05]")]
    [InlineData("'sum(price - 57)*n >= 20'", "'price': [57.05, 57.05]")]
    [InlineData("'cumsum(flows)[2]*n >= 10'", "'flows': [57.05, -57]")]
    [InlineData("'solve([[1, 1], [0, 1]], [57.05, 57])[1]*n >= 10'", "")]
    [InlineData("'left[2]*n >= 10'", "'left': 'if(t == 1, 57.05, left[t-1] - 57) for t in 1:2'")]
    public void The_break_even_count_is_proved_however_the_margin_is_worked_out(string constraint, string definitions)
    {
        var run = Solve.AndProve(
            $"{{ {Count}, 'definitions': {{ {definitions} }}, 'constraints': [{constraint}] }}",
            20
        );

        Assert.Equal((OptimalityStatus.Proved, 200), (run.Optimality.Status, run.Best.Objective));
    }

    // sin(t) by its own recurrence, through which a bound on rounding that ignores signs grows by 1.8 in each step.
    [Theory]
    [InlineData("sin(1)", "n*s[100]")]
    [InlineData("n*sin(1)", "s[100]")]
    public void A_swinging_recurrence_lets_no_constraint_pass_for_rounding(string first, string last)
    {
        var problem = Json.Problem(
            $"{{ {Count}, 'constraints': ['{last} <= -50'], "
                + $"'definitions': {{ 's': 'if(t == 1, {first}, 2*cos(1)*s[t-1] - if(t == 2, 0, s[t-2])) for t in 1:100' }} }}"
        );

        // sin(100) is -0.5064.
        Assert.Equal([false, false, true], ((double[])[1, 98, 99]).Select(n => problem.Evaluate([n]).Feasible));
    }

    // The well at 37.123 is deeper, by 1 - 2 + 0.1378 against 1 at the origin.
    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e-7)]
    [InlineData(1e9)]
    public void A_proof_is_as_strict_in_small_units(double unit)
    {
        var run = Solve.AndProve(
            FormattableString.Invariant(
                $"{{ 'variables': [{{ 'name': 'x', 'min': -1e6, 'max': 1e6 }}], 'minimize': '{unit}*(1 + x^2/10000 - 2*exp(-1e8*(x - 37.123)^2))' }}"
            )
        );

        Assert.Equal(OptimalityStatus.Proved, run.Optimality.Status);
        Assert.Equal(-0.8621883, run.Best.Objective / unit, 1e-4);
    }

    [Theory]
    [InlineData("'minimize': 'x^2 + y^4'")]
    [InlineData("'minimize': '1e-12*((x^2 - 2)^2 + (x*y - 1)^2)'")]
    [InlineData("'minimize': 'x', 'constraints': ['x >= 0.3 - 3*y', 'x >= y/7 - 0.1/7']")]
    [InlineData("'fit': { 'model': 'x*exp(y*[1, 2, 3])', 'to': [2e-9, 4e-9, 8e-9] }")]
    public void An_optimum_of_zero_is_proved(string goal) =>
        Assert.Equal(
            OptimalityStatus.Proved,
            Solve.AndProve($"{{ 'variables': [{{ 'name': 'x' }}, {{ 'name': 'y' }}], {goal} }}").Optimality.Status
        );

    [Fact]
    public void An_equality_of_small_steps_is_met_and_not_merely_within_its_tolerance()
    {
        var run = Solve.AndProve($"{{ {Count}, 'constraints': ['1e-9*n == 7e-9'] }}");

        Assert.Equal((OptimalityStatus.Proved, 7), (run.Optimality.Status, run.Best.Objective));
    }

    // In picometres the equality is a = 2b, and the limit a + b <= 6, so a is at most 4.
    [Fact]
    public void An_equality_between_open_variables_in_small_units_is_met()
    {
        var run = Solve.AndProve(
            """
            { 'variables': [{ 'name': 'a', 'min': 0 }, { 'name': 'b', 'min': 0 }], 'maximize': '1e12*a',
              'constraints': ['a == 2*b', 'a + b <= 6e-12'] }
            """,
            300
        );

        Assert.Equal(4, run.Best.Objective, 1e-5);
    }
}
