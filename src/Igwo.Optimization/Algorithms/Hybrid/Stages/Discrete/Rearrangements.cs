using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;

/// <summary>
/// The moves of variables that have no order. A choice takes any other value. A permutation swaps two places, as suits
/// an assignment, reverses a stretch, as suits a tour, or shifts one, as suits a schedule.
/// </summary>
internal sealed class Rearrangements
{
    // Or-opt: longer stretches seldom fit elsewhere.
    private const int LongestShifted = 3;

    private readonly Box box;
    private readonly RandomSource random;
    private readonly Region region;

    // For each place of all permutations, and of vectors that may be ones, the one that it belongs to.
    private readonly Range[] permutationAt;

    public Rearrangements(SearchContext context)
    {
        box = context.Box;
        random = context.Random;
        region = context.Search.Region;
        Choices = [.. box.Discrete.Where(i => region.Axes[i] is ChoiceAxis)];
        Ordered = [.. box.Discrete.Where(i => region.Axes[i] is not (ChoiceAxis or KeyAxis))];
        permutationAt =
        [
            .. region
                .Permutations.Concat(context.Search.VectorsKeptApart)
                .Where(keys => Length(keys) > 1)
                .SelectMany(keys => Enumerable.Repeat(keys, Length(keys))),
        ];
        Kinds =
        [
            .. permutationAt is [] ? [] : (Kind[])[Kind.Swap, Kind.Reverse, Kind.Shift],
            .. Choices is [] ? [] : (Kind[])[Kind.Choose],
            .. Choices.Length < 2 ? [] : (Kind[])[Kind.Trade],
            .. Ordered is [] ? [] : (Kind[])[Kind.Step],
        ];
    }

    internal enum Kind
    {
        Swap,
        Reverse,
        Shift,
        Choose,
        Trade,
        Step,
    }

    public int[] Choices { get; }

    /// <summary>The other discrete variables, which have neighbouring values.</summary>
    public int[] Ordered { get; }

    public bool CanRearrange => permutationAt.Length > 0 || Choices.Length > 1;

    /// <summary>Those that the problem allows.</summary>
    public Kind[] Kinds { get; }

    /// <summary>Swaps two places, reverses the stretch between them, or shifts so many from one to the other.</summary>
    public static void Rearrange(Kind kind, Span<double> order, int one, int other, int shifted)
    {
        if (kind == Kind.Swap)
        {
            Swap(order, one, other);
            return;
        }

        var stretch = order[Math.Min(one, other)..(Math.Max(one, other) + 1)];
        stretch.Reverse();
        if (kind == Kind.Shift)
        {
            // Reversing both parts again leaves them in each other's place.
            var cut = one < other ? stretch.Length - shifted : shifted;
            stretch[..cut].Reverse();
            stretch[cut..].Reverse();
        }
    }

    /// <summary>How many combinations the discrete variables have.</summary>
    public double CountCombinations() =>
        Ordered
            .Concat(Choices)
            .Select(i => Math.Ceiling(box.Width[i]))
            .Concat(
                region
                    .Permutations.SelectMany(keys => Enumerable.Range(1, Length(keys)))
                    .Select(factor => (double)factor)
            )
            .Aggregate(1.0, (product, factor) => product * factor);

    /// <summary>Gives each design one form: whole coordinates, and a permutation for its own keys.</summary>
    public void Normalise(double[] x)
    {
        box.Round(x);
        Array.ForEach(region.Permutations, keys => KeyAxis.Rank(x.AsSpan(keys)));
    }

    /// <summary>Each other choice and each swap. It changes x in place and puts it back.</summary>
    public IEnumerable<double[]> Around(double[] x)
    {
        var first = Choices is [] ? 0 : random.Below(Choices.Length);
        foreach (var i in Choices[first..].Concat(Choices[..first]))
        {
            // The nearest come first, since rows stand beside those that are like them.
            var own = x[i];
            for (var k = 2; k < 2 * box.Width[i]; k++)
            {
                x[i] = own + (k % 2 == 0 ? -k / 2 : k / 2);
                if (box.Contains(i, x[i]))
                {
                    yield return x;
                }
            }

            x[i] = own;
        }

        foreach (var keys in region.Permutations)
        {
            for (var distance = 1; distance < Length(keys); distance++)
            {
                for (var i = keys.Start.Value; i + distance < keys.End.Value; i++)
                {
                    Swap(x, i, i + distance);
                    yield return x;
                    Swap(x, i, i + distance);
                }
            }
        }
    }

    /// <summary>Makes a random move of this kind.</summary>
    public void Apply(Kind kind, double[] x)
    {
        switch (kind)
        {
            case Kind.Choose:
                var i = random.Among(Choices);
                var count = (int)Math.Ceiling(box.Width[i]);
                x[i] = 1 + ((x[i] + random.Below(count - 1)) % count);
                break;
            case Kind.Trade:
                Trade(x);
                break;
            case Kind.Step:
                box.StepAtRandom(x, Ordered, random);
                break;
            default:
                Rearrange(kind, x.AsSpan(random.Among(permutationAt)));
                break;
        }
    }

    private static int Length(Range keys) => keys.End.Value - keys.Start.Value;

    private static void Swap(Span<double> x, int i, int j) => (x[i], x[j]) = (x[j], x[i]);

    // Two of one kind exchange their choices, which keeps how often each is taken.
    private void Trade(double[] x)
    {
        var first = random.Among(Choices);
        var second = random.Among(Choices);
        if (ReferenceEquals(region.Axes[first], region.Axes[second]) && x[first] != x[second])
        {
            Swap(x, first, second);
            return;
        }

        Apply(Kind.Choose, x);
        Apply(Kind.Choose, x);
    }

    private void Rearrange(Kind kind, Span<double> order)
    {
        var one = random.Below(order.Length);
        var other = random.Other(one, order.Length);
        var shifted = kind == Kind.Shift ? 1 + random.Below(Math.Min(LongestShifted, Math.Abs(one - other))) : 0;
        Rearrange(kind, order, one, other, shifted);
    }
}
