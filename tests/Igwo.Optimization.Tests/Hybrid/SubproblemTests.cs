using Igwo.Optimization.Numerics;
using Igwo.Optimization.Solvers.Integers;
using Igwo.Optimization.Solvers.Quadratic;
using Igwo.Optimization.Solvers.Separable;

namespace Igwo.Optimization.Tests.Hybrid;

/// <summary>The solvers that evaluate nothing, against optimality conditions, a textbook and enumeration.</summary>
public class SubproblemTests
{
    [Fact]
    public void A_quadratic_program_meets_the_optimality_conditions_even_when_its_rows_conflict()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var n = random.Next(1, 12);
            var m = random.Next(0, 15);
            var problem = RandomProblem(n, m, random);
            var factor = Dense.Triangle(n);
            Array.ForEach(factor, row => Fill(row, random));
            Array.ForEach(factor, row => row[^1] = 1 + random.NextDouble());
            var step = new double[n];
            var multipliers = new double[m];

            new ActiveSetSolver(n, m).Solve(factor, problem, step, multipliers);

            for (var row = 0; row < m; row++)
            {
                var value = Dense.Dot(problem.Rows[row], step);
                var price = problem.Penalties[row];
                var lowest =
                    value > problem.RowUpper[row] + 1e-8 ? price
                    : value > problem.RowLower[row] + 1e-8 ? 0
                    : -price;
                var highest =
                    value < problem.RowLower[row] - 1e-8 ? -price
                    : value < problem.RowUpper[row] - 1e-8 ? 0
                    : price;
                Assert.InRange(multipliers[row], lowest - 1e-8, highest + 1e-8);
            }

            for (var i = 0; i < n; i++)
            {
                var curved = Enumerable
                    .Range(0, i + 1)
                    .Sum(k => factor[i][k] * Enumerable.Range(k, n - k).Sum(j => factor[j][k] * step[j]));
                var slope =
                    problem.Gradient[i]
                    + curved
                    + Enumerable.Range(0, m).Sum(row => multipliers[row] * problem.Rows[row][i]);
                Assert.Equal(step[i], Math.Clamp(step[i] - slope, problem.StepLower[i], problem.StepUpper[i]), 1e-7);
            }
        }
    }

    [Fact]
    public void The_simplex_method_solves_a_textbook_problem_and_goes_on_after_a_bound_changes()
    {
        // Hillier and Lieberman's glass works: maximize 3x + 5y with x <= 4, 2y <= 12 and 3x + 2y <= 18.
        var simplex = new Simplex(
            [
                [1, 0],
                [0, 2],
                [3, 2],
            ],
            [-3, -5]
        );
        ((double[])[100, 100, 4, 12, 18]).CopyTo(simplex.Upper, 0);

        Assert.Equal(-36, simplex.Minimize(0, long.MaxValue), 1e-12);
        Assert.Equal([2, 6], simplex.Values[..2], (a, b) => Math.Abs(a - b) < 1e-12);
        simplex.Lower[0] = 3;
        Assert.Equal(-31.5, simplex.Minimize(0, long.MaxValue), 1e-12);
        simplex.Lower[1] = 5;
        Assert.Equal(double.PositiveInfinity, simplex.Minimize(0, long.MaxValue));
    }

    [Fact]
    public void An_allocation_is_the_best_that_enumeration_finds()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 50; trial++)
        {
            Profile[] profiles =
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(variable =>
                    {
                        var profile = new Profile();
                        profile.Reset(variable, isDiscrete: true, present: 0);
                        Array.ForEach([1, 2, 3], x =>
                            profile.Add(new ProfileNode(x, -random.Next(50), random.Next(1, 30)))
                        );
                        return profile;
                    }),
            ];
            var allocation = new Allocation(profiles, double.NegativeInfinity, 40);
            var x = new double[5];
            ProfileNode Total(Func<int, int> pick) =>
                new(
                    0,
                    profiles.Sum(p => p.Nodes[pick(p.Variable)].Cost),
                    profiles.Sum(p => p.Nodes[pick(p.Variable)].Load)
                );

            allocation.FindPrice();
            allocation.Solve(-allocation.Bound, x);

            var best = Enumerable
                .Range(0, 1024)
                .Select(code => Total(k => (code >> (2 * k)) & 3))
                .Where(total => total.Load <= 40)
                .Min(total => total.Cost);
            Assert.Equal(best, Total(k => (int)x[k]).Cost);
            Assert.InRange(Total(k => (int)x[k]).Load, 0, 40);
        }
    }

    private static Subproblem RandomProblem(int variables, int rows, Random random)
    {
        var problem = new Subproblem(variables, rows);
        Fill(problem.Gradient, random);
        Dense.Scale(problem.Gradient, 5);
        Array.Fill(problem.StepLower, -1);
        Array.Fill(problem.StepUpper, 0.5);
        for (var row = 0; row < rows; row++)
        {
            Fill(problem.Rows[row], random);
            problem.RowNorms[row] = Dense.Norm(problem.Rows[row]);
            problem.RowUpper[row] = random.NextDouble() - 0.5;
            problem.Penalties[row] = 20 * random.NextDouble();
            problem.RowLower[row] = random.Next(3) == 0 ? problem.RowUpper[row] - 1e-3 : double.NegativeInfinity;
        }

        return problem;
    }

    private static void Fill(double[] target, Random random)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = (2 * random.NextDouble()) - 1;
        }
    }
}
