using System.Runtime.Intrinsics;
using Igwo.Optimization.Numerics;

namespace Igwo.Optimization.Tests.Numerics;

public class LaneMathTests
{
    private static readonly double[] Awkward =
    [
        0, double.Epsilon, 1e-310, 2.2250738585072014e-308, 1e-300, 1, Math.BitIncrement(1), Math.BitDecrement(1), Math.PI, Math.PI / 2, Math.PI / 4,
        708, 709.78, 709.79, 745, 745.2, 746, 1e9, 1.1e9, 1e22, double.MaxValue, double.PositiveInfinity, double.NaN,
    ];

    [Theory]
    [InlineData("sin"), InlineData("cos"), InlineData("exp"), InlineData("log")]
    public void Results_are_within_two_units_in_the_last_place_whatever_the_other_lanes_hold(string name)
    {
        (Func<Vector512<double>, Vector512<double>> Ours, Func<double, double> Theirs) functions = name switch
        {
            "sin" => (LaneMath.Sin, Math.Sin),
            "cos" => (LaneMath.Cos, Math.Cos),
            "exp" => (LaneMath.Exp, Math.Exp),
            _ => (LaneMath.Log, Math.Log),
        };
        var random = new Random(1);
        double[] inputs = [.. Awkward
            .Concat(Enumerable.Range(0, 40_000).Select(_ => Math.Pow(10, (14 * random.NextDouble()) - 4)))
            .Concat(Enumerable.Range(0, 5000).Select(_ => Math.Pow(10, (630 * random.NextDouble()) - 322)))
            .Concat(Enumerable.Range(0, 5000).Select(_ => random.Next(1 << random.Next(1, 29)) * Math.PI / 2))
            .SelectMany(x => new[] { x, -x })];
        random.Shuffle(inputs);

        for (var start = 0; start + 8 <= inputs.Length; start++)
        {
            var (x, actual) = (inputs[start], functions.Ours(Vector512.Create(inputs, start))[0]);
            var expected = functions.Theirs(x);
            if (!expected.Equals(actual) && !(Math.Abs(actual - expected) <= 2 * (Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected))))
            {
                Assert.Fail($"{name}({x}) is {expected}, not {actual}.");
            }

            Assert.Equal(functions.Ours(Vector512.Create(x))[5], actual);
        }
    }

    [Fact]
    public void Exact_values_are_exact() =>
        Assert.Equal([0, 1, 1, 0, Math.E], [LaneMath.Sin(default)[0], LaneMath.Cos(default)[0], LaneMath.Exp(default)[0], LaneMath.Log(Vector512<double>.One)[0], LaneMath.Exp(Vector512<double>.One)[0]]);
}
