namespace Igwo.Optimization.Solvers.Separable;

/// <summary>
/// Picks a value from each profile, for the least total cost with the total load within a band: a multiple-choice
/// knapsack problem. Lagrangian relaxation gives a bound that rules most values out, and dynamic programming over the
/// load combines the rest. Loads are real numbers, so ours merges those that share a bucket, and is not exact. It
/// evaluates nothing.
/// </summary>
internal sealed class Allocation(Profile[] profiles, double lowestLoad, double highestLoad)
{
    // These bound the table's memory and the time to fill it.
    private const int MostCells = 500_000;
    private const int MostBuckets = 16_384;
    private const int MostChoices = 64;

    // The price may have any magnitude, so the bisection is geometric. This many halvings leave it good to six digits.
    private const double LeastPrice = 1e-100;
    private const double GreatestPrice = 1e100;
    private const int Bisections = 30;

    /// <summary>The Lagrange multiplier, at which each variable's own cheapest value about meets the band.</summary>
    public double Price { get; private set; }

    /// <summary>No choice of nodes within the band costs less.</summary>
    public double Bound =>
        profiles.Sum(profile => profile.Cheapest(Price).Priced(Price)) - (Price == 0 ? 0 : Price * Edge);

    private double Edge => Price < 0 ? lowestLoad : highestLoad;

    public void FindPrice()
    {
        var free = LoadAt(0);
        var sign =
            free > highestLoad ? 1
            : free < lowestLoad ? -1
            : 0;

        var (low, high) = (LeastPrice, GreatestPrice);
        for (var turn = 0; turn < Bisections && sign != 0; turn++)
        {
            var middle = Math.Sqrt(low * high);
            var isTooLow = sign > 0 ? LoadAt(middle) > highestLoad : LoadAt(-middle) < lowestLoad;
            (low, high) = isTooLow ? (middle, high) : (low, middle);
        }

        Price = sign * high;
    }

    /// <summary>Writes the best choice among those within the gap of the bound.</summary>
    public void Solve(double gap, double[] x)
    {
        foreach (var profile in profiles)
        {
            x[profile.Variable] = profile.Cheapest(Price).X;
        }

        if (Price == 0)
        {
            return;
        }

        var choices = Array.ConvertAll(profiles, profile => Choices(profile, gap));
        var layers = Combine(choices, gap);
        var picked = new ProfileNode[profiles.Length];
        var least = double.PositiveInfinity;
        for (var end = 0; end < layers[^1].Length; end++)
        {
            TraceBack(layers, choices, end, picked);
            if (Settle(picked, layers[^1][end].Load) is var cost && cost < least)
            {
                least = cost;
                for (var k = 0; k < picked.Length; k++)
                {
                    x[profiles[k].Variable] = picked[k].X;
                }
            }
        }
    }

    private static void TraceBack(Partial[][] layers, ProfileNode[][] choices, int end, ProfileNode[] picked)
    {
        for (int k = picked.Length - 1, at = end; k >= 0; k--)
        {
            picked[k] = choices[k][layers[k][at].Choice];
            at = layers[k][at].Parent;
        }
    }

    private double LoadAt(double price) => profiles.Sum(profile => profile.Cheapest(price).Load);

    // Where costs are concave between valleys, all continuous variables but one end in a valley.
    private ProfileNode[] Choices(Profile profile, double gap)
    {
        var cutoff = profile.Cheapest(Price).Priced(Price) + gap;
        var ends = (int[])[0, profile.Nodes.Count - 1];
        return
        [
            .. profile
                .Nodes.Where(
                    (node, k) =>
                        double.IsFinite(node.Cost)
                        && node.Priced(Price) <= cutoff
                        && (profile.IsDiscrete || ends.Contains(k) || profile.IsValley(k, Price))
                )
                .OrderBy(node => node.Priced(Price))
                .Take(MostChoices),
        ];
    }

    // Dynamic programming over the load: of the partial choices whose loads share a bucket, the one with the least
    // regret goes on.
    private Partial[][] Combine(ProfileNode[][] choices, double gap)
    {
        var buckets = new Partial?[Math.Min(MostBuckets, MostCells / profiles.Length)];
        var layers = new Partial[profiles.Length][];
        Partial[] previous = [default];
        for (var k = 0; k < layers.Length; k++)
        {
            var lowest = previous[0].Load + choices[k].Min(node => node.Load);
            var perLoad = (buckets.Length - 1) / (previous[^1].Load + choices[k].Max(node => node.Load) - lowest);
            Array.Clear(buckets);
            for (var parent = 0; parent < previous.Length; parent++)
            {
                for (var choice = 0; choice < choices[k].Length; choice++)
                {
                    var regret =
                        previous[parent].Regret + (choices[k][choice].Priced(Price) - choices[k][0].Priced(Price));
                    var load = previous[parent].Load + choices[k][choice].Load;
                    ref var bucket = ref buckets[Math.Clamp((int)((load - lowest) * perLoad), 0, buckets.Length - 1)];
                    bucket =
                        regret > gap || bucket?.Regret <= regret ? bucket : new Partial(load, regret, parent, choice);
                }
            }

            previous = layers[k] = [.. buckets.Where(bucket => bucket.HasValue).Select(bucket => bucket!.Value)];
        }

        return layers;
    }

    // Lets one continuous variable take up what is missing to the band's edge, if that is needed or pays. Returns the
    // total cost.
    private double Settle(ProfileNode[] picked, double load)
    {
        var change = load >= lowestLoad && load <= highestLoad ? 0 : double.PositiveInfinity;
        var mover = 0;
        var moved = picked[0];
        var cost = 0.0;
        for (var k = 0; k < picked.Length; k++)
        {
            cost += picked[k].Cost;
            if (profiles[k].WithLoad(picked[k].Load + Edge - load) is { } node && node.Cost - picked[k].Cost < change)
            {
                change = node.Cost - picked[k].Cost;
                mover = k;
                moved = node;
            }
        }

        picked[mover] = moved;
        return cost + change;
    }

    /// <summary>
    /// A choice for the variables so far. Its regret is what it costs, at the price, above their cheapest values.
    /// </summary>
    private readonly record struct Partial(double Load, double Regret, int Parent, int Choice);
}
