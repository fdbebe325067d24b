using Igwo.Optimization.Numerics;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Tests.Solvers;

/// <summary>Both updates, seen through their steps: with no bounds, the step for a gradient -v is B⁻¹·v.</summary>
public class BfgsTests
{
    private static readonly double[][] Hessian =
    [
        [4, 1, 0],
        [1, 3, 1],
        [0, 1, 2],
    ];

    public static TheoryData<bool> BothUpdates => [false, true];

    [Theory]
    [MemberData(nameof(BothUpdates))]
    public void Each_update_meets_the_secant_equation(bool isLimited)
    {
        var bfgs = Identity(isLimited, 3);

        // More steps than the limited memory holds.
        for (var k = 1; k <= 10; k++)
        {
            double[] s = [Math.Sin(k), Math.Cos(2 * k), Math.Sin(3 * k)];
            bfgs.Update(s, TimesHessian(s));

            Bench.AssertNear(s, Solve(bfgs, TimesHessian(s)), 1e-10);
        }
    }

    // On a quadratic, an update keeps the secant equations of all earlier steps that are conjugate to its own.
    [Theory]
    [MemberData(nameof(BothUpdates))]
    public void Conjugate_steps_teach_it_the_whole_Hessian(bool isLimited)
    {
        var bfgs = Identity(isLimited, 3);
        double[][] conjugate =
        [
            [1, 0, 0],
            [-1, 4, 0],
            [1, -4, 11],
        ];

        Array.ForEach(conjugate, s => bfgs.Update(s, TimesHessian(s)));

        Bench.AssertNear([1, 2, 3], Solve(bfgs, TimesHessian([1, 2, 3])), 1e-10);
    }

    [Theory]
    [MemberData(nameof(BothUpdates))]
    public void A_reset_forgets_all_but_its_diagonal(bool isLimited)
    {
        var bfgs = Identity(isLimited, 3);
        bfgs.Update([1, 1, 0], TimesHessian([1, 1, 0]));

        bfgs.Reset([2, 4, 8], isGuess: false);

        Bench.AssertNear([0.5, 0.25, 0.125], Solve(bfgs, [1, 1, 1]), 1e-14);
    }

    // I - s·sᵀ + y·yᵀ/2 is [2 1; 1 1.5], whose inverse is [0.75 -0.5; -0.5 1].
    [Fact]
    public void The_full_update_is_that_of_the_formula()
    {
        var bfgs = Identity(isLimited: false, 2);

        bfgs.Update([1, 0], [2, 1]);

        Bench.AssertNear([0.75, -0.5], Solve(bfgs, [1, 0]), 1e-14);
        Bench.AssertNear([-0.5, 1], Solve(bfgs, [0, 1]), 1e-14);
    }

    // The recursion starts from s·y/y·y = 0.4 times the identity, and ends at [0.3 0.1; 0.1 0.7].
    [Fact]
    public void The_limited_update_is_that_of_the_formula()
    {
        var bfgs = Identity(isLimited: true, 2);

        bfgs.Update([1, 1], [3, 1]);

        Bench.AssertNear([0.3, 0.1], Solve(bfgs, [1, 0]), 1e-14);
        Bench.AssertNear([0.1, 0.7], Solve(bfgs, [0, 1]), 1e-14);
    }

    [Fact]
    public void Powells_damping_leaves_a_fifth_of_the_curvature_where_a_step_shows_less_than_none()
    {
        var bfgs = Identity(isLimited: false, 2);

        bfgs.Update([1, 0], [-1, 0]);

        Bench.AssertNear([5, 1], Solve(bfgs, [1, 1]), 1e-12);
    }

    [Fact]
    public void The_limited_memory_takes_longer_steps_downhill_after_negative_curvature()
    {
        var bfgs = Identity(isLimited: true, 2);

        bfgs.Update([1, 0], [-1, 0]);

        Assert.All(Solve(bfgs, [1, 1]), length => Assert.True(length > 1));
    }

    [Fact]
    public void The_first_step_sets_the_scale_of_a_guess()
    {
        var bfgs = new DampedBfgs(variables: 2, rows: 0);
        bfgs.Reset([1, 1], isGuess: true);

        bfgs.Update([1, 0], [50, 0]);

        Bench.AssertNear([0.02, 0.02], Solve(bfgs, [1, 1]), 1e-14);
    }

    private static IHessianApproximation Identity(bool isLimited, int size)
    {
        IHessianApproximation bfgs = isLimited ? new LimitedMemoryBfgs(size, rows: 0) : new DampedBfgs(size, rows: 0);
        bfgs.Reset(Dense.Filled(size, 1), isGuess: false);
        return bfgs;
    }

    private static double[] TimesHessian(double[] s) => Array.ConvertAll(Hessian, row => Dense.Dot(row, s));

    private static double[] Solve(IHessianApproximation bfgs, double[] v)
    {
        var problem = new Subproblem(v.Length, rows: 0);
        Dense.AddScaled(problem.Gradient, -1, v);
        Array.Fill(problem.StepLower, double.NegativeInfinity);
        Array.Fill(problem.StepUpper, double.PositiveInfinity);
        var step = new double[v.Length];
        Assert.True(bfgs.TrySolve(problem, step, []));
        return step;
    }
}
