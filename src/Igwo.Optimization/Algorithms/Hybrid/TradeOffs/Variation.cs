using Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;
using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;
using Kind = Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete.Rearrangements.Kind;

namespace Igwo.Optimization.Algorithms.Hybrid.TradeOffs;

/// <summary>The moves that make a new design from those of a front. None depends on the origin or on a unit.</summary>
internal sealed class Variation(Search search)
{
    // The deviation of a blend, in distances to the neighbour.
    private const double BlendSpread = 0.55;

    // A mutation's step lies between a variable's span and this many factors of e less.
    private const double StepDepth = 7;
    private const double ChanceOfAnother = 0.25;

    private static readonly Kind[] Kinds = [Kind.Reverse, Kind.Swap, Kind.Shift];

    private readonly RandomSource random = search.Random;
    private readonly Box box = new Box(search);

    /// <summary>Changes the coordinates of a copy of the design at a place.</summary>
    public delegate void Move(double[] x, WorkingFront front, int place);

    public Move[] Moves =>
        field ??= search.Region.Permutations is [] ? [Blend, Cross, Mutate] : [Blend, Cross, Mutate, Rearrange];

    // Towards or away from as many neighbours as span the front. A front is mostly smooth in the variables too.
    private void Blend(double[] x, WorkingFront front, int place)
    {
        var own = front.Coordinates[place];
        for (var count = 1 + random.Below(search.ObjectiveCount - 1); count > 0; count--)
        {
            var other = front.Coordinates[front.NeighbourOf(place, random)];
            var way = BlendSpread * random.Normal();
            foreach (var i in box.Free)
            {
                x[i] =
                    !IsUnordered(i) ? x[i] + (way * (other[i] - own[i]))
                    : random.Uniform() < Math.Abs(way) ? other[i]
                    : x[i];
            }
        }
    }

    // Takes one variable from any other design and, half of the time, any share of the rest.
    private void Cross(double[] x, WorkingFront front, int place)
    {
        var other = front.Coordinates[random.Below(front.Count)];
        var rate = random.Below(2) * random.Uniform();
        var sure = random.Among(box.Free);
        foreach (var i in box.Free.Where(i => i == sure || random.Uniform() < rate))
        {
            x[i] = other[i];
        }
    }

    private void Mutate(double[] x, WorkingFront front, int place)
    {
        do
        {
            var i = random.Among(box.Free);
            x[i] = IsUnordered(i) ? box.At(i, random.Uniform()) : x[i] + Step(i, x[i], front);
        } while (random.Uniform() < ChanceOfAnother);
    }

    // Of any size, but mostly large. A discrete variable moves by one at least, and turns back at its bounds.
    private double Step(int i, double from, WorkingFront front)
    {
        var axis = search.Region.Axes[i];
        var span = axis.IsWide() ? axis.SizeOf(front.Coordinates.Max(other => Math.Abs(other[i]))) : box.Width[i];
        var step = span * ScalarMath.Exp(-StepDepth * random.Uniform() * random.Uniform()) * random.Normal();
        var direction = Math.CopySign(1, step);
        return box.IsDiscrete[i]
            ? (box.Contains(i, from + direction) ? direction : -direction) * Math.Max(1, Math.Abs(step))
            : step;
    }

    private void Rearrange(double[] x, WorkingFront front, int place)
    {
        var keys = x.AsSpan(random.Among(search.Region.Permutations));
        var from = random.Below(keys.Length);
        var to = random.Below(keys.Length);
        Rearrangements.Rearrange(random.Among(Kinds), keys, from, to, shifted: 1);
    }

    private bool IsUnordered(int i) => search.Region.Axes[i] is ChoiceAxis { FollowsData: false };
}
