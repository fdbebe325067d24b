using System.Globalization;
using System.Numerics;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Formulas;

public class DecimalsTests
{
    // The digits that are cut off are mostly those nearest to a step.
    private static readonly string[] Tails = ["0", "50", "49", "9", "000000000000001", "5000000000001"];

    [Theory]
    [InlineData("round")]
    [InlineData("roundup")]
    [InlineData("rounddown")]
    public void Numbers_of_up_to_15_digits_are_rounded_as_whole_arithmetic_does_and_so_is_the_graph(string function)
    {
        var random = new Xoshiro(1);
        for (var digits = -22; digits <= 22; digits++)
        {
            var problem = Json.Problem(
                $"{{ 'variables': [{{ 'name': 'x' }}], 'minimize': '{function}(x, {digits})' }}"
            );
            var ranges = Model.Of(problem).NewRanges();
            for (var draw = 0; draw < 1000; draw++)
            {
                // The number is mantissa × 10^(-digits - cut), so that this many of its digits are cut off.
                var length = 1 + random.Below(15);
                var cut = random.Below(length + 12) - 10;
                var kept = Math.Clamp(length - cut, 0, length);
                var tail = draw % 7 < Tails.Length ? Tails[draw % 7] : Digits(length);
                var mantissa = BigInteger.Parse(
                    (Digits(kept) + tail.PadRight(length, tail[^1]))[..length],
                    CultureInfo.InvariantCulture
                );
                var sign = draw % 2 == 0 ? "" : "-";
                var step = BigInteger.Pow(10, Math.Max(cut, 0));
                var added = function switch
                {
                    "round" => step / 2,
                    "roundup" => step - 1,
                    _ => 0,
                };
                var x = Number($"{sign}{mantissa}e{-digits - cut}");
                var right = Number($"{sign}{(mantissa + added) / step * step}e{-digits - cut}");

                Assert.Equal((x, digits, right), (x, digits, problem.EvaluateRaw([x]).Objective));
                ranges.Evaluate([x]);
                Assert.True(ranges[problem.Graph.Objective].Contains(right), $"{x} to {digits} digits");
                Assert.Equal(right, problem.Graph.Evaluate([x])[problem.Graph.Objective], 1e-15 * Math.Abs(right));
            }
        }

        string Digits(int count) => string.Concat(Enumerable.Range(0, count).Select(_ => random.Below(10)));
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("round(x, 22)", 1e300, 1e300)]
    [InlineData("roundup(x, 20)", 0.1 + 0.2, 0.1 + 0.2)]
    [InlineData("roundup(x, 2)", 0.1 + 0.2, 0.3)]
    [InlineData("round(x, 0)", 2e15 + 0.5, 2e15 + 1)]
    [InlineData("rounddown(x, 0)", 9007199254740991, 9007199254740991)]
    public void Longer_numbers_never_move_by_a_whole_step(string formula, double x, double right) =>
        Assert.Equal(
            right,
            Json.Problem($"{{ 'variables': [{{ 'name': 'x' }}], 'minimize': '{formula}' }}").EvaluateRaw([x]).Objective
        );

    [Fact]
    public void Rounding_to_more_digits_than_a_number_has_loses_no_design()
    {
        var run = Solve.AndProve(
            "{ 'variables': [{ 'name': 'x', 'min': 0, 'max': 400000, 'step': 50000 }], 'maximize': 'if(round(x, 10) <= 300000, x, 0)' }"
        );

        Assert.Equal(300_000, run.Best.Objective);
    }
}
