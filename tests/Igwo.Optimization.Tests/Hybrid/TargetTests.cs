using Igwo.Benchmarks.Quality;

namespace Igwo.Optimization.Tests.Hybrid;

/// <summary>A quick, seeded part of the benchmarks hybrid-targets and hybrid-suite.</summary>
public class TargetTests
{
    private static readonly string Problems = Path.Combine(AppContext.BaseDirectory, "problems");
    private static readonly Lazy<Case[]> Reference = new(() => Case.LoadFolder(Path.Combine(Problems, "reference")));

    public static TheoryData<string> Designs => [.. Case.PaperDesigns];

    public static TheoryData<string> Forms => [.. Disguises.All.Select(form => form.Name)];

    [Theory, MemberData(nameof(Designs))]
    public void A_design_of_the_paper_is_solved_in_every_run_and_soon(string name)
    {
        var design = Reference.Value.Single(entry => entry.Name == name);

        Assert.All(design.Run(30, Case.PaperBudget, design.Target(1e-8)), run =>
            Assert.True(design.IsSolvedBy(run, 1e-8))
        );
        Assert.InRange(
            design.Run(31, Case.PaperBudget, design.Target()).Select(run => run.Evaluations).Order().ElementAt(15),
            1,
            1000
        );
    }

    [Fact, Slow]
    public void The_reference_problems_are_solved() => AssertSolved(Reference.Value, runs: 10, share: 0.95);

    [Theory, Slow, MemberData(nameof(Forms))]
    public void Another_origin_or_unit_changes_nothing(string form) =>
        AssertSolved(
            Reference.Value.Select(Disguises.All.Single(entry => entry.Name == form).Apply),
            runs: 3,
            share: 0.92
        );

    [Theory, Slow]
    [InlineData("cec-*")]
    [InlineData("cluster-lj5")]
    [InlineData("design-*")]
    [InlineData("dispatch-13-?????")]
    [InlineData("dispatch-40")]
    [InlineData("fit-*")]
    [InlineData("hs-0*")]
    [InlineData("integer-*")]
    [InlineData("kink-*")]
    [InlineData("large-*")]
    [InlineData("minlp-*")]
    [InlineData("packing-square*")]
    [InlineData("pool-*")]
    [InlineData("rugged-*")]
    public void Each_kind_of_problem_is_solved(string pattern) =>
        AssertSolved(
            Directory.GetFiles(Path.Combine(Problems, "tuning"), $"{pattern}.json").Select(Case.Load),
            runs: 2,
            share: 0.85
        );

    [Theory, Slow]
    [InlineData("F1", 1e-8)]
    [InlineData("F3", 2.4e-7)]
    [InlineData("F5", 20.5)]
    [InlineData("F9", 7.24)]
    [InlineData("F10", 1e-8)]
    [InlineData("F7", 0.05)]
    public void A_moved_optimum_is_found(string function, double error) =>
        Assert.InRange(
            Enumerable
                .Range(1, 5)
                .Select(shift => Case.Moved(function, shift).Run(1, Case.PaperBudget, seed: shift)[0].Best!.Objective)
                .Order()
                .ElementAt(2),
            0,
            error
        );

    [Fact]
    public void Steps_kinks_and_an_undefined_third_of_the_box_do_not_stop_it()
    {
        double Median(Case sample, string name = "igwo-hybrid") =>
            sample.Run(5, Case.PaperBudget, algorithm: name).Select(run => run.Best!.Objective).Order().ElementAt(2);

        Assert.Equal(0, Median(Samples.Steps));
        Assert.InRange(Median(Samples.Kinks), 0, 1);
        Assert.InRange(
            Median(Samples.Kinks),
            0,
            Math.Min(Median(Samples.Kinks, "cmaes"), Median(Samples.Kinks, "lshade"))
        );
        Assert.InRange(Median(Samples.Undefined), 0, 1e-8);
    }

    [Fact]
    public void Small_inputs_need_no_stop_rule()
    {
        Assert.Equal(0.5, Samples.Line.Run(1, budget: null)[0].Best!.Objective, 1.1e-6);
        Assert.Equal(854.896167, Samples.Allocation.Run(1, budget: null)[0].Best!.Objective, 1e-6);
    }

    // A run that begins with models takes a second, so it gets fewer seeds.
    [Theory, Slow]
    [InlineData(17, 0, 30)]
    [InlineData(7, 0, 30)]
    [InlineData(6, 0, 30)]
    [InlineData(17, 1, 4)]
    [InlineData(6, 1, 4)]
    public void A_spring_that_the_caller_evaluates_to_these_digits_takes_under_2000_evaluations(
        int digits,
        int surrogates,
        int seeds
    ) => Assert.All(Enumerable.Range(1, seeds), seed =>
        {
            var best = Optimizer
                .Solve(
                    Samples.CallersSpring(digits),
                    new()
                    {
                        Stop = new() { MaxEvaluations = 2000 },
                        Algorithm = new()
                        {
                            Parameters = new Dictionary<string, double> { ["surrogates"] = surrogates },
                        },
                        Seed = seed,
                    },
                    TestContext.Current.CancellationToken
                )
                .Best!;

            Assert.True(best.Feasible);
            Assert.Equal(1, best.Objective / Samples.SpringOptimum, 1e-4);
        });

    private static void AssertSolved(IEnumerable<Case> cases, int runs, double share)
    {
        var results = cases
            .SelectMany(entry =>
                entry
                    .Run(runs, Case.SuiteBudget, entry.Target())
                    .Select(run => (entry.Name, run.Best!.Feasible, Solved: entry.IsSolvedBy(run)))
            )
            .ToList();
        var missed = results.Where(run => !run.Solved).Select(run => run.Name).ToList();

        Assert.NotEmpty(results);
        Assert.DoesNotContain(results, run => !run.Feasible);
        Assert.True(
            results.Count - missed.Count >= share * results.Count,
            $"Of {results.Count} runs these missed: {string.Join(", ", missed)}"
        );
    }
}
