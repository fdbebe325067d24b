using System.Runtime.Intrinsics;
using CsCheck;
using Igwo.Optimization.Input;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Formulas;

/// <summary>Seeded and quick. Set IGWO_TEST_EFFORT to 100 for a hundred times the cases.</summary>
public class PropertyTests
{
    private static readonly int Effort = int.TryParse(
        Environment.GetEnvironmentVariable("IGWO_TEST_EFFORT"),
        out var effort
    )
        ? effort
        : 1;

    private static readonly double[][] Points =
    [
        [1, 2, 3],
        [0, 0, 0],
        [-1.5, 0.5, 2.5],
        [3, -2, 1],
        [0.3, 0.7, -0.1],
        [2, 2, 2],
        [1e-200, 1, -3],
        [-1, -1, 0],
    ];

    private static readonly string[] Pieces =
    [
        "x",
        "x[1]",
        "x[i]",
        "c",
        "i",
        "y",
        "f",
        "f(",
        "total(",
        "sum(",
        "if(",
        "min(",
        "length(",
        "rand()",
        "np.",
        "for",
        "for i in 1:3",
        "in",
        "and",
        "or",
        "not",
        " ",
        "(",
        ")",
        "[",
        "]",
        ",",
        ":",
        "+",
        "-",
        "*",
        "/",
        "^",
        "**",
        "<=",
        "=",
        "!=",
        "0",
        "1",
        "2.5",
        "1e308",
        "e",
        ".",
        "²",
        "⁻",
        "√",
        "π",
        "\0",
        "\ud800",
        "\udc00",
        "𝑥",
        "\u0301",
        "\n",
        "'",
        "\\",
    ];

    [Fact, Slow]
    public void Interpreted_and_compiled_formulas_agree_with_a_plain_tree_evaluator_in_every_lane() =>
        Check(RandomFormula.Of(depth: 5), 400, AgreesWithItsTree);

    [Fact, Slow]
    public void Formulas_too_long_for_one_compiled_method_agree_with_it_too()
    {
        // Terms that are defined everywhere, so that one undefined term does not hide the rest.
        var term = RandomFormula
            .Of(depth: 2)
            .Where(formula => Array.TrueForAll(Points, point => Math.Abs(formula.Value(point)) < 1e6));
        var sum = term.Array[1, 150].Select(RandomFormula.Alternating);
        Check(
            Gen.OneOf(term, term, sum, sum.Array[2, 3].Select(RandomFormula.Alternating))
                .Array[3, 6]
                .Select(RandomFormula.Alternating),
            6,
            AgreesWithItsTree
        );
    }

    [Fact]
    public void An_index_is_refused_exactly_where_some_pass_would_take_it_out_of_range() =>
        Check(
            Gen.Select(Gen.Int[-2, 2], Gen.Int[-2, 2], Gen.Int[-3, 6], Gen.Int[0, 3], Gen.Int[0, 4], Gen.Bool),
            1500,
            sample =>
            {
                var (a, b, c, last, guard, isSquared) = sample;
                var index = $"{a}*i + {b}*{(isSquared ? "(j - 2)*(j - 2)" : "j")} + {c}";
                var reached =
                    from i in Enumerable.Range(1, 2)
                    from j in Enumerable.Range(i, Math.Max(0, last - i + 1))
                    where j != guard
                    select (a * i) + (b * (isSquared ? (j - 2) * (j - 2) : j)) + c;

                var faults = Json.Faults(
                    $"{{ 'variables': [{{ 'name': 'x', 'size': 3, 'min': 0, 'max': 1 }}], 'minimize': 'sum(if(j != {guard}, x[{index}], 0) for i in 1:2 for j in i:{last})' }}"
                );

                Assert.Equal(reached.All(position => position is >= 1 and <= 3), faults.Count == 0);
            }
        );

    [Fact, Slow]
    public void Arbitrary_text_gives_a_problem_or_a_fault_and_never_an_exception()
    {
        var soup = Gen.OneOf(Pieces).Array[0, 9].Select(string.Concat);
        var damaged = Gen.Select(
            RandomFormula.Of(depth: 3),
            Gen.Int[0, 999],
            Gen.Int[0, 3],
            Gen.OneOf(Pieces),
            (formula, place, cut, piece) =>
            {
                var at = place % formula.Text.Length;
                return formula.Text[..at] + piece + formula.Text[Math.Min(at + cut, formula.Text.Length)..];
            }
        );
        var sound = Json.Problem(
            $"{{ 'variables': [{{ 'name': 'x', 'size': 3, 'min': -3, 'max': 3 }}], 'definitions': {{ {RandomFormula.Definitions} }}, 'minimize': '1' }}"
        ).Given;
        var accepted = 0;
        ProblemDefinition Defining(string key, string text) =>
            sound with
            {
                Definitions = new Dictionary<string, Definition>(sound.Definitions!) { [key] = text },
            };

        Check(Gen.Select(Gen.OneOf(soup, damaged, Gen.String[0, 12]), Gen.Int[0, 4]), 5000, sample =>
        {
            var (text, role) = sample;
            var definition = role switch
            {
                0 => sound with { Minimize = text },
                1 => sound with { Constraints = [text, $"{text} <= 1"] },
                2 => Defining("y", text) with { Minimize = "y" },
                3 => Defining("g(i, y)", text) with { Minimize = "sum(g(k, x) + g(k, x[k]) for k in 1:3)" },
                _ => Defining(text, "2") with { Constraints = ["f(1, 2) <= sum(c)"] },
            };
            var faults = new Faults();

            var problem = ProblemCompiler.Compile(definition, new SizeLimits(), faults);

            Assert.Equal(problem is null, faults.All.Count > 0);
            if (problem is not null)
            {
                var interpreted = Evaluate(problem);
                problem.Program.Compile();
                Assert.Equal(interpreted, Evaluate(problem));
                accepted++;
            }
        });
        Assert.True(accepted > 100);
    }

    private static void AgreesWithItsTree(RandomFormula formula)
    {
        var problem = Json.Problem(
            $"{{ 'variables': [{{ 'name': 'x', 'size': 3, 'min': -3, 'max': 3 }}], 'definitions': {{ {RandomFormula.Definitions} }}, 'minimize': '1*({formula.Text})' }}"
        );
        var expected = Array.ConvertAll(Points, point => formula.Value(point));

        Assert.Equal(expected, Evaluate(problem));
        problem.Program.Compile();
        Assert.Equal(expected, Evaluate(problem));
    }

    // CsCheck's own seed fixes only the first case, so the cases are drawn here.
    private static void Check<T>(Gen<T> generator, int cases, Action<T> property)
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < cases * Effort; i++)
        {
            var sample = generator.Generate(random, null, out _);
            Assert.True(
                Record.Exception(() => property(sample)) is var failure && failure is null,
                $"{sample}\n{failure}"
            );
        }
    }

    private static double[] Evaluate(FormulaProblem problem)
    {
        Vector512<double>[] x =
        [
            .. Enumerable.Range(0, 3).Select(i => Vector512.Create(Array.ConvertAll(Points, point => point[i]))),
        ];
        var objective = new Vector512<double>[1];
        var constraints = new Vector512<double>[problem.ConstraintCount];
        problem.NewEvaluator(1).Evaluate(x, constraints, objective, 8, 0);
        return
        [
            .. objective.Concat(constraints).SelectMany(lanes => Enumerable.Range(0, 8).Select(lane => lanes[lane])),
        ];
    }
}
