using static System.FormattableString;

namespace Igwo.Optimization.Tests.Support;

/// <summary>
/// A drawn linear or convex problem whose optimum and prices are known, since its objective is made to fit them. Its
/// objective, each row and each variable is in a unit of its own.
/// </summary>
internal sealed class KnownOptimum
{
    private readonly Random random;
    private readonly int decades;

    /// <param name="seed">Chooses the problem.</param>
    /// <param name="decades">The units are from 10 to minus this power up to 10 to this power.</param>
    public KnownOptimum(int seed, int decades)
    {
        random = new Random(seed);
        this.decades = decades;
        var count = random.Next(2, 7);
        var isLinear = random.Next(2) == 0;
        var units = Draw(count, Unit);
        var unit = Unit();

        // In plain units: the variables, the side on which each rests, and the objective's slopes there.
        int[] sides = [0, .. Draw(count - 1, () => random.Next(5) switch
                {
                    0 => 1,
                    1 or 2 => -1,
                    _ => 0,
                })];
        var x = Array.ConvertAll(sides, side => side < 0 && random.Next(2) == 0 ? 0 : Number(1, 9));
        var slopes = Array.ConvertAll(sides, side => -side * Number(1, 5));
        BoundPrices = sides
            .Index()
            .Where(side => side.Item != 0)
            .ToDictionary(
                side => $"x{side.Index} {(side.Item > 0 ? "max" : "min")}",
                side => slopes[side.Index] * unit / units[side.Index]
            );

        var free = sides.Count(side => side == 0);
        var binding = isLinear ? free : random.Next(1, free + 1);
        var rows = new List<string>();
        for (var row = 0; row < binding + 2; row++)
        {
            var a = Draw(count, () => Number(0.5, 4) * (random.Next(3) == 0 ? -1 : 1));
            var multiplier = row < binding ? Number(1, 5) : 0;
            var limit = a.Zip(x, (each, value) => each * value).Sum() + (row < binding ? 0 : Number(1, 5));
            var relation =
                row < binding && random.Next(4) == 0 ? "=="
                : random.Next(2) == 0 ? "<="
                : ">=";
            var factor = Unit() * (relation == ">=" ? -1 : 1);
            rows.Add(Invariant($"'{Line(a, factor)} {relation} {limit * factor:R}'"));
            Prices.Add(-multiplier * unit / factor);
            slopes = [.. slopes.Zip(a, (slope, each) => slope - (multiplier * each))];
        }

        var bowls = isLinear ? [] : x.Select((value, i) => Bowl(Invariant($"(x{i}/{units[i]:R} - {value:R})")));
        var variables = x.Select(
            (value, i) =>
                Invariant(
                    $"{{ 'name': 'x{i}'{Bound("min", i, sides[i] < 0, value, -1)}{Bound("max", i, sides[i] > 0, value, 1)} }}"
                )
        );
        Json = Invariant(
            $$"""
            { 'variables': [{{string.Join(", ", variables)}}], 'constraints': [{{string.Join(", ", rows)}}],
              'minimize': '{{unit:R}}*({{Line(slopes, 1)}}{{string.Concat(bowls)}})' }
            """
        );
        Values = [.. x.Zip(units, (value, each) => value * each)];
        Objective = unit * slopes.Zip(x, (slope, value) => slope * value).Sum();
        ObjectiveUnit = unit;

        string Line(double[] a, double factor) =>
            string.Join(" + ", a.Select((each, i) => Invariant($"({each * factor / units[i]:R})*x{i}")));

        string Bound(string name, int i, bool binds, double value, int side) =>
            binds ? Invariant($", '{name}': {value * units[i]:R}")
            : random.Next(2) == 0 ? ""
            : Invariant($", '{name}': {(side < 0 && value > 0 ? 0 : value + (side * Number(1, 9))) * units[i]:R}");
    }

    public string Json { get; }

    public double[] Values { get; }

    public double Objective { get; }

    public double ObjectiveUnit { get; }

    /// <summary>Of the constraints.</summary>
    public List<double> Prices { get; } = [];

    /// <summary>Of the bounds that bind, by names such as "x1 min".</summary>
    public Dictionary<string, double> BoundPrices { get; }

    private static T[] Draw<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    // Convex, and 0 with no slope where its operand is 0.
    private string Bowl(string u) =>
        random.Next(3) switch
        {
            0 => $" + 2*{u}^2",
            1 => $" + exp({u}) - {u} - 1",
            _ => $" + 3*sqrt(1 + {u}^2) - 3 + {u}^2",
        };

    private double Number(double least, double most) => Math.Round(double.Lerp(least, most, random.NextDouble()), 2);

    private double Unit() => Math.Pow(10, random.Next(-decades, decades + 1));
}
