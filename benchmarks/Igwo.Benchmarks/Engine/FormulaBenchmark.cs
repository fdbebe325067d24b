using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Problems;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Igwo.Benchmarks.Engine;

internal sealed class FormulaBenchmark : IBenchmark
{
    private const int Blocks = 2000;
    private static readonly double[] Times = [.. Enumerable.Range(0, 200).Select(i => i / 100.0)];
    private static readonly double[] Readings = [.. Times.Select(t => 2 * Math.Exp(-t))];

    private delegate Lanes Kernel(Span<Lanes> x, Span<Lanes> constraints);

    public string Name => "formulas";

    public string Summary => "Typed formulas beside the same functions as hand-vectorized C#";

    public Task RunAsync(string[] arguments)
    {
        var fit = new ProblemDefinition
        {
            Variables = [new() { Name = "p", Size = 3, Min = 0, Max = 3 }],
            Definitions = new Dictionary<string, Definition> { ["t"] = Times, ["y"] = Readings, ["model(s)"] = "p[1]*exp(-p[2]*s) + p[3]" },
            Minimize = "sum((model(t[i]) - y[i])^2 for i in 1:length(t))",
        };

        Console.WriteLine($"Nanoseconds per point, {Timing.Instructions}.\n\n| Function | Typed | By hand | Ratio |\n| --- | ---: | ---: | ---: |");
        Compare("Sphere (F1)", "F1", Sphere);
        Compare("Rosenbrock (F5)", "F5", Rosenbrock);
        Compare("Rastrigin (F9)", "F9", Rastrigin);
        Compare("Ackley (F10)", "F10", Ackley);
        Compare("Spring, with 4 constraints", "spring", Spring);
        Compare("Exponential fit to 200 rows", fit, Fit);
        return Task.CompletedTask;
    }

    private static void Compare(string title, ProblemDefinition definition, Kernel kernel)
    {
        var problem = (FormulaProblem)Problem.FromFormulas(definition);
        problem.Program.Compile();
        var (points, constraints, random) = (new LaneBuffer(problem.Space.Dimension), new LaneBuffer(problem.ConstraintCount), new Random(1));
        for (var i = 0; i < points.Numbers.Length; i++)
        {
            points[i] = double.Lerp(problem.Space.Lower[i / 8], problem.Space.Upper[i / 8], random.NextDouble());
        }

        var evaluator = problem.NewEvaluator(1);
        double[] typed = [evaluator.Evaluate(points.Vectors, constraints.Vectors, 8, 0)[0], .. constraints.Numbers];
        double[] byHand = [kernel(points.Vectors, constraints.Vectors)[0], .. constraints.Numbers];
        if (typed.Zip(byHand).Any(pair => !(Math.Abs(pair.First - pair.Second) <= 1e-10 * Math.Abs(pair.First))))
        {
            throw new InvalidOperationException($"The two forms of {title} differ.");
        }

        var seconds = Timing.Quickest(0.7, () => Repeat(evaluator, points.Vectors, constraints.Vectors), () => Repeat(kernel, points.Vectors, constraints.Vectors));
        Console.WriteLine($"| {title} | {1e9 * seconds[0] / (8 * Blocks):0.00} | {1e9 * seconds[1] / (8 * Blocks):0.00} | {seconds[0] / seconds[1]:0.00} |");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Repeat(Evaluator evaluator, Span<Lanes> x, Span<Lanes> constraints)
    {
        for (var block = 0; block < Blocks; block++)
        {
            evaluator.Evaluate(x, constraints, 8, block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Repeat(Kernel kernel, Span<Lanes> x, Span<Lanes> constraints)
    {
        for (var block = 0; block < Blocks; block++)
        {
            kernel(x, constraints);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Sphere(Span<Lanes> x, Span<Lanes> constraints)
    {
        var sum = Lanes.Zero;
        foreach (var value in x)
        {
            sum += value * value;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Rosenbrock(Span<Lanes> x, Span<Lanes> constraints)
    {
        var sum = Lanes.Zero;
        for (var i = 1; i < x.Length; i++)
        {
            var (valley, slope) = (x[i] - (x[i - 1] * x[i - 1]), x[i - 1] - Lanes.One);
            sum += (100 * valley * valley) + (slope * slope);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Rastrigin(Span<Lanes> x, Span<Lanes> constraints)
    {
        var sum = Vector512.Create(10.0 * x.Length);
        foreach (var value in x)
        {
            sum += (value * value) - (10 * LaneMath.Cos(Math.Tau * value));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Ackley(Span<Lanes> x, Span<Lanes> constraints)
    {
        Lanes squares = Lanes.Zero, cosines = Lanes.Zero;
        foreach (var value in x)
        {
            squares += value * value;
            cosines += LaneMath.Cos(Math.Tau * value);
        }

        return Vector512.Create(20 + Math.E) - (20 * LaneMath.Exp(-0.2 * Vector512.Sqrt(squares / x.Length))) - LaneMath.Exp(cosines / x.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Spring(Span<Lanes> x, Span<Lanes> constraints)
    {
        var (wire, coil, turns) = (x[0], x[1], x[2]);
        var (wire2, coil2) = (wire * wire, coil * coil);
        constraints[0] = Lanes.One - (coil2 * coil * turns / (71785 * wire2 * wire2));
        constraints[1] = (((4 * coil2) - (wire * coil)) / (12566 * wire2 * wire * (coil - wire))) + (Lanes.One / (5108 * wire2)) - Lanes.One;
        constraints[2] = Lanes.One - (140.45 * wire / (coil2 * turns));
        constraints[3] = wire + coil - Vector512.Create(1.5);
        return (turns + Vector512.Create(2.0)) * coil * wire2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Fit(Span<Lanes> p, Span<Lanes> constraints)
    {
        var (sum, height, rate, offset) = (Lanes.Zero, p[0], -p[1], p[2]);
        var (times, readings) = (Times, Readings);
        for (var i = 0; i < times.Length; i++)
        {
            var miss = (height * LaneMath.Exp(rate * times[i])) + offset - Vector512.Create(readings[i]);
            sum += miss * miss;
        }

        return sum;
    }
}
