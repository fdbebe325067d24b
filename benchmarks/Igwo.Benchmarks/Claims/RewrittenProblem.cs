using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using Igwo.Optimization.Numerics;
using static System.FormattableString;

namespace Igwo.Benchmarks.Claims;

/// <summary>
/// A problem as someone else would write it: objective, constraints and variables each in other units, from 1e-12 to
/// 1e12, with terms moved across, percentages, and margins that are worked out. In decimals it is the same problem.
/// </summary>
internal sealed class RewrittenProblem
{
    private const int LargestExponent = 12;

    private readonly Xoshiro random;
    private readonly JsonObject definitions = [];
    private readonly JsonArray constraints = [];

    public RewrittenProblem(DecimalProblem problem, Xoshiro random)
    {
        this.random = random;
        var json = new JsonObject
        {
            ["variables"] = new JsonArray([.. problem.Unknowns.Select(Variable)]),
            ["definitions"] = definitions,
            ["constraints"] = constraints,
        };
        var exponent = Exponent();
        if (problem.Curve is { } curve)
        {
            definitions["t"] = List(curve.Times);
            definitions["y"] = List(curve.Values, exponent);
            var model = $"1e{exponent}*({curve.Model})";
            var isFit = random.Below(3) > 0;
            json[isFit ? "fit" : "minimize"] = isFit
                ? new JsonObject { ["model"] = model, ["to"] = "y" }
                : $"sum(({model} - y)^2)";
            Unit = Math.Pow(10, 2 * exponent);
        }
        else
        {
            var (left, right) = Sides(problem.Objective);
            var isMaximized = random.Below(2) == 0;
            json[isMaximized ? "maximize" : "minimize"] = Scaled(
                isMaximized ? $"{right} - ({left})" : $"{left} - ({right})",
                exponent
            );
            Unit = (isMaximized ? -1 : 1) * Math.Pow(10, exponent);
        }

        foreach (var row in problem.Rows)
        {
            var (left, right) = Sides(row.Terms);
            exponent = Exponent();
            constraints.Add($"{Scaled(left, exponent)} {row.Relation} {Scaled(right, exponent)}");
        }

        Json = json.ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public string Json { get; }

    /// <summary>Its objective over the original's.</summary>
    public double Unit { get; }

    private static JsonNode? Number(decimal? value, int exponent) =>
        value is null ? null : JsonNode.Parse(Invariant($"{value}e{exponent}"));

    private static JsonArray List(IEnumerable<decimal> values, int exponent = 0) =>
        [.. values.Select(value => Number(value, exponent))];

    private int Exponent() => random.Below(2) == 0 ? 0 : random.Below((2 * LargestExponent) + 1) - LargestExponent;

    private string Scaled(string formula, int exponent) =>
        exponent == 0 ? formula
        : random.Below(2) == 0 ? $"1e{exponent}*({formula})"
        : $"({formula})/1e{-exponent}";

    private JsonNode Variable(Unknown unknown, int index)
    {
        var (name, exponent) = ($"u{index + 1}", Exponent());
        var isConstraint = unknown.Max is not null && random.Below(5) == 0;
        definitions[$"x{index + 1}"] = Scaled(name, -exponent);
        if (isConstraint)
        {
            constraints.Add(Invariant($"x{index + 1} <= {unknown.Max}"));
        }

        return new JsonObject
        {
            ["name"] = name,
            ["min"] = Number(unknown.Min, exponent),
            ["max"] = Number(isConstraint ? null : unknown.Max, exponent),
            ["step"] = Number(unknown.Step == 0 ? null : unknown.Step, exponent),
        };
    }

    // What is added to both sides of a comparison, or to a price and its cost.
    private decimal Offset() => (1 + random.Below(9999)) / (random.Below(2) == 0 ? 100m : 10_000m);

    private (string Left, string Right) Sides(Term[] terms)
    {
        if (random.Below(4) == 0)
        {
            return AsLists(terms);
        }

        var sides = Array.ConvertAll(terms, Sides);
        return (
            string.Join(" + ", sides.Select(side => side.Left)),
            string.Join(" + ", sides.Select(side => side.Right).OfType<string>().DefaultIfEmpty("0"))
        );
    }

    private (string Left, string? Right) Sides(Term term)
    {
        var (coefficient, factor) = term;
        var offset = Offset();
        var rate = random.Below(100) / 100m;
        return random.Below(7) switch
        {
            0 => (Invariant($"({100 * coefficient})*{factor}/100"), null),
            1 => (Invariant($"({coefficient + offset})*{factor}"), Invariant($"{offset}*{factor}")),
            2 => (Invariant($"({coefficient + offset} - {offset})*{factor}"), null),
            3 => (
                Invariant($"({coefficient + (rate * offset)})*{factor}"),
                Invariant($"(1 - {1 - rate})*{offset}*{factor}")
            ),
            4 => (Invariant($"({100 * (coefficient + offset)})/100*{factor}"), Invariant($"{factor}*{offset}")),
            _ => (Invariant($"({coefficient})*{factor}"), null),
        };
    }

    private (string Left, string Right) AsLists(Term[] terms)
    {
        var id = definitions.Count;
        var (price, cost, items) = ($"price{id}", $"cost{id}", $"items{id}");
        var offsets = Array.ConvertAll(terms, _ => Offset());
        definitions[price] = List(terms.Zip(offsets, (term, offset) => term.Coefficient + offset));
        definitions[cost] = List(offsets);
        definitions[items] = $"[{string.Join(", ", terms.Select(term => term.Factor))}]";
        definitions[$"margin{id}"] = $"{price} - {cost}";
        return random.Below(4) switch
        {
            0 => ($"dot({price}, {items})", $"dot({cost}, {items})"),
            1 => ($"dot(margin{id}, {items})", "0"),
            2 => ($"sum(({price}[i] - {cost}[i])*{items}[i] for i in 1:{terms.Length})", "0"),
            _ => (string.Join(" + ", terms.Select((term, k) => $"margin{id}[{k + 1}]*{term.Factor}")), "0"),
        };
    }
}
