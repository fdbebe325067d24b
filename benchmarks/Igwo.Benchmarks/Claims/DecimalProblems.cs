using Igwo.Optimization.Numerics;
using static System.FormattableString;

namespace Igwo.Benchmarks.Claims;

/// <summary>
/// Draws problems whose best designs lie exactly on their limits, and solves them in System.Decimal, which is exact for
/// such short numbers. The tests use them too.
/// </summary>
internal sealed class DecimalProblems(Xoshiro random)
{
    public DecimalProblem Next() =>
        random.Below(10) switch
        {
            < 4 => OnAGrid(),
            < 7 => Convex(),
            7 => WithWells(),
            8 => Line(),
            _ => Peak(),
        };

    private static string X(int i) => $"x{i + 1}";

    private static bool Holds(decimal value, string relation) =>
        relation switch
        {
            "<=" => value <= 0,
            ">=" => value >= 0,
            "<" => value < 0,
            _ => value == 0,
        };

    private T Pick<T>(params T[] choices) => choices[random.Below(choices.Length)];

    private decimal Positive() => (1 + random.Below(99)) * Pick(1m, 0.1m, 0.1m, 0.01m);

    // One that is 0 can be written as terms that cancel.
    private decimal Coefficient() => Pick(1, 1, -1, -1, 0) * Positive();

    // Solved by trying every design.
    private DecimalProblem OnAGrid()
    {
        var count = 1 + random.Below(3);
        var steps = ((int[])[3000, 50, 14])[count - 1];
        Unknown[] unknowns =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Pick(1m, 1m, 0.1m, 0.01m, 0.25m))
                .Select(step => new Unknown(0, steps * step, step)),
        ];
        var factors = Enumerable
            .Range(0, count)
            .Select(i => (Text: X(i), At: (Func<decimal[], decimal>)(x => x[i])))
            .ToList();
        if (random.Below(3) == 0)
        {
            var (i, j) = (random.Below(count), random.Below(count));
            factors.Add(($"{X(i)}*{X(j)}", x => x[i] * x[j]));
        }

        var planted = Array.ConvertAll(unknowns, unknown => random.Below(steps + 1) * unknown.Step);
        Row[] rows = [.. Enumerable.Range(0, 1 + random.Below(3)).Select(_ => Through(planted))];

        // An objective that presses against the first limit mostly ends on the planted design.
        var pressure = rows[0].Relation == ">=" ? 1 : -1;
        Term[] objective =
            random.Below(2) == 0
                ? Sum()
                :
                [
                    .. rows[0]
                        .Terms.Select(term => term with { Coefficient = pressure * term.Coefficient })
                        .SkipLast(random.Below(2)),
                ];
        var least = unknowns
            .Aggregate(
                (IEnumerable<decimal[]>)
                    [
                        [],
                    ],
                (designs, unknown) =>
                    designs.SelectMany(
                        _ => Enumerable.Range(0, steps + 1),
                        (x, k) => (decimal[])[.. x, k * unknown.Step]
                    )
            )
            .Where(x => Array.TrueForAll(rows, row => Holds(At(row.Terms, x), row.Relation)))
            .Min(x => (decimal?)At(objective, x));
        return new("Grids", unknowns, objective, rows, least);

        Term[] Sum() => [.. factors.Select(factor => new Term(Coefficient(), factor.Text))];

        decimal At(Term[] terms, decimal[] x) =>
            terms.Select((term, k) => term.Coefficient * (k < factors.Count ? factors[k].At(x) : 1)).Sum();

        Row Through(decimal[] x)
        {
            var terms = Sum();
            var miss = random.Below(8) == 0 ? Pick(0.001m, -0.001m) : 0;
            var relation = Pick("<=", "<=", "<=", ">=", ">=", ">=", "<", "==");

            // An equality whose sides agree to seven digits is met by its tolerance, so its miss grows with them.
            var size = relation == "==" ? Math.Ceiling(1 + Math.Abs(At(terms, x) / 10)) : 1;
            return new([.. terms, new((size * miss) - At(terms, x), "1")], relation);
        }
    }

    // The costs are chosen so that a planted design meets the conditions of Karush, Kuhn and Tucker.
    private DecimalProblem Convex()
    {
        decimal[] x =
        [
            .. Enumerable.Range(0, 1 + random.Below(6)).Select(_ => Pick(0, 0.1m, 1, 1) * random.Below(100)),
        ];
        var unknowns = Array.ConvertAll(x, _ => new Unknown(
            Pick<decimal?>(0, 0, 0, -100, null),
            Pick<decimal?>(100, 1000, null),
            Pick(0, 0, 0, 0, 0, 0.1m)
        ));
        decimal[] costs = [.. x.Select((value, i) => value == unknowns[i].Min ? Positive() : 0)];
        var rows = new Row[random.Below(x.Length + 3)];
        for (var row = 0; row < rows.Length; row++)
        {
            var coefficients = Array.ConvertAll(x, _ => Coefficient());
            var (multiplier, slack) = random.Below(4) == 0 ? (0, Positive()) : (Positive(), 0m);
            costs = [.. costs.Zip(coefficients, (cost, coefficient) => cost - (multiplier * coefficient))];
            rows[row] = new(Linear(coefficients, -slack), slack == 0 && random.Below(5) == 0 ? "==" : "<=");
        }

        var least = Coefficient();
        var isLinear = random.Below(2) == 0;
        var squares = x.Select((value, i) => new Term(Pick(0, 1, 1) * Positive(), Invariant($"({X(i)} - {value})^2")));
        return new(
            isLinear ? "Linear" : "Quadratic",
            unknowns,
            [.. Linear(costs, least), .. isLinear ? [] : squares],
            rows,
            least
        );

        Term[] Linear(decimal[] coefficients, decimal atPlanted) =>
            [
                .. coefficients.Select((coefficient, i) => new Term(coefficient, X(i))),
                new(atPlanted - coefficients.Zip(x, decimal.Multiply).Sum(), "1"),
            ];
    }

    // In each variable two wells of nearly one depth, or a narrow one in a plain.
    private DecimalProblem WithWells()
    {
        var unknowns = new Unknown[1 + random.Below(2)];
        var least = Coefficient();
        List<Term> objective = [new(least, "1")];
        for (var i = 0; i < unknowns.Length; i++)
        {
            var (deeper, other) = (random.Below(1000) / 100m, random.Below(1000) / 100m);
            var reach = Pick(10, 10, 1000);
            var away = Invariant($"({X(i)} - {deeper})");
            unknowns[i] = new(-reach, reach);
            if (random.Below(2) == 0)
            {
                objective.Add(new(Positive(), Invariant($"({away}*({X(i)} - {other}))^2")));
                objective.Add(new(Positive() / 100, $"{away}^2"));
            }
            else
            {
                objective.Add(new(-Positive(), Pick($"1/(1 + (100*{away})^2)", $"exp(-(10*{away})^2)")));
                least += objective[^1].Coefficient;
            }
        }

        return new("Wells", unknowns, [.. objective], [], least);
    }

    // Through times that may be far from 0, as timestamps are. The least sum of squares has a closed form.
    private DecimalProblem Line()
    {
        var first = Pick(0, 2020, 1_760_000_000, 1_760_000_000_000);
        var slope = Coefficient();
        decimal[] times = [.. Enumerable.Range(0, 12).Select(k => first + (100m * k))];
        decimal[] values = [.. times.Select((_, k) => 50 + (slope * k) + (random.Below(1000) / 100m))];
        var (t, y) = (Centred(times), Centred(values));
        var least = Dot(y, y) - (Dot(t, y) * Dot(t, y) / Dot(t, t));
        return new("Lines", [new(null, null), new(null, null)], [], [], least)
        {
            Curve = new("x1 + x2*t", times, values),
        };

        static decimal[] Centred(decimal[] list) => Array.ConvertAll(list, value => value - list.Average());

        static decimal Dot(decimal[] a, decimal[] b) => a.Zip(b, decimal.Multiply).Sum();
    }

    private DecimalProblem Peak()
    {
        var (height, centre) = (5 + Positive(), random.Below(200) / 10m);
        decimal[] times = [.. Enumerable.Range(0, 20).Select(k => (decimal)k)];
        var exact = Array.ConvertAll(times, t => height / (1 + ((t - centre) * (t - centre))));
        var values = Array.ConvertAll(exact, value => Math.Round(value + ((random.Below(100) - 50) / 100m), 2));
        var known = exact.Zip(values, (a, b) => (a - b) * (a - b)).Sum();
        return new("Peaks", [new(0, Pick<decimal?>(1000, null)), new(-100, 100)], [], [], known)
        {
            Curve = new("x1/(1 + (t - x2)^2)", times, values),
            MayBeBeaten = true,
        };
    }
}
