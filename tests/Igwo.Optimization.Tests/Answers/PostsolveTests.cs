using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Answers;

/// <summary>The same causes give the same warnings, whichever way a design has become the answer.</summary>
public class PostsolveTests
{
    // The band lets x*y be 0.5, so the least x + y is the root of 2, and 2 with the equality exact.
    private const string Variables =
        "'variables': [{ 'name': 'x', 'min': 0, 'max': 10 }, { 'name': 'y', 'min': 0, 'max': 10 }]";
    private const string InABand = "'constraints': ['0.001*x*y == 0.001'], 'equalityTolerance': 0.0005";

    [Fact]
    public void A_design_that_the_proof_finds_gets_the_warning_about_its_tolerance()
    {
        var run = Optimizer.Solve(
            Json.Problem($"{{ {Variables}, 'minimize': 'x + y', {InABand} }}"),
            new()
            {
                Algorithm = new() { Name = "gwo" },
                Stop = new() { MaxEvaluations = 300 },
                Proof = new(),
                Seed = 1,
            },
            TestContext.Current.CancellationToken
        );

        Assert.True(run.Optimality.FoundBest);
        Assert.Equal(Math.Sqrt(2), run.Best.Objective, 1e-4);
        Assert.Equal(["toleranceMovesAnswer"], run.WarningCodes);
        Assert.Matches(@"but (2|2\.000\d*|1\.999\d*) at the best design", run.Warnings.Single());
    }

    [Theory]
    [InlineData(InABand, true)]
    [InlineData("'constraints': ['0.001*x*y == 0.001']", false)]
    [InlineData("'constraints': ['x*y == 1'], 'equalityTolerance': 0.0005", false)]
    public void A_front_gets_that_warning_where_the_tolerance_moves_it(string equality, bool isMoved)
    {
        var run = Solve.Once(
            $"{{ {Variables}, 'objectives': [{{ 'name': 'a', 'minimize': 'x' }}, {{ 'name': 'b', 'minimize': 'y' }}], {equality} }}"
        );

        Assert.Equal(isMoved ? ["toleranceMovesAnswer"] : [], run.WarningCodes.Where(code => code != "cutShort"));
    }
}
