using Igwo.Optimization.Analysis.Derivatives;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Formulas.Tree;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Numerics.Sparse;
using static Igwo.Optimization.Tests.Formulas.OperatorCase;

namespace Igwo.Optimization.Tests.Formulas;

/// <summary>Walks the table of operators, and holds all that a proof takes from an entry against its values.</summary>
public class OperatorCalculusTests
{
    // Clear of every kink and jump, also of a/b.
    private static readonly double[] Ordinary = [-2.31, -0.83, -0.19, 0.27, 0.71, 1.37, 2.93];

    private readonly Xoshiro random = new(1);

    public static TheoryData<string> WithGraph => Names(each => each.HasGraph());

    public static TheoryData<string> UnaryPrimitives => Names(each => each.Entry is UnaryPrimitive);

    [Theory, MemberData(nameof(WithGraph))]
    public void Its_derivatives_are_those_of_differences(string name)
    {
        var each = new OperatorCase(name);
        var gradients = new Gradients(each.Graph);
        var hessian = new Hessian(gradients);
        Func<double[], double> value = x => each.At(x[0], x[1]);
        var points = Pairs(Ordinary).Where(x => Math.Abs(x.A) != Math.Abs(x.B) && double.IsFinite(each.At(x.A, x.B)));

        Assert.NotEmpty(points);
        foreach (var x in points.Select(point => (double[])[point.A, point.B]))
        {
            gradients.Evaluate(x);
            gradients.Differentiate();
            hessian.Compute(objectiveWeight: 1, []);
            var first = new double[2];
            gradients.AddTo(first, gradients.Graph.Objective, 1);
            var second = hessian.Entries.Zip(hessian.Values).ToDictionary();
            foreach (var (i, j) in (IEnumerable<(int, int)>)[(0, 0), (1, 0), (1, 1)])
            {
                Differences.AssertNear(Differences.Of(value, i, 1e-6)(x), first[i], 1e-6);
                Differences.AssertNear(
                    Differences.Of(Differences.Of(value, i), j)(x),
                    second.GetValueOrDefault(new MatrixEntry(i, j)),
                    1e-4
                );
            }
        }
    }

    [Theory, MemberData(nameof(WithGraph))]
    public void It_has_no_jump_and_no_kink_that_it_does_not_declare(string name)
    {
        const double Step = 1e-9;
        var each = new OperatorCase(name);
        var graph = each.Graph;
        var hasKink = Array.Exists(graph.Operations, operation => operation.HasKink());
        foreach (var (a, b) in Pairs(Landmarks).Where(x => x.B != 0 && double.IsFinite(each.At(x.A, x.B))))
        {
            var left = (each.At(a, b) - each.At(a - Step, b)) / Step;
            var right = (each.At(a + Step, b) - each.At(a, b)) / Step;

            // A root is steep at 0, but not as a jump is.
            Assert.False(!graph.CanJump && Math.Abs(left + right) * Step > 0.01, $"A jump at {a}, {b}");
            Assert.False(!graph.CanJump && !hasKink && Math.Abs(left - right) > 0.1, $"A kink at {a}, {b}");
        }
    }

    [Theory, MemberData(nameof(UnaryPrimitives))]
    public void It_is_undefined_outside_its_domain_and_nowhere_else(string name)
    {
        var function = (UnaryPrimitive)new OperatorCase(name).Entry;
        var (lower, upper) = function.Domain;
        double[] operands = [.. Landmarks, -1e9, 1e9, lower, Math.BitDecrement(lower), upper, Math.BitIncrement(upper)];

        Assert.All(operands.Where(double.IsFinite), x =>
            Assert.Equal(function.Domain.Contains(x), !double.IsNaN(function.Value(x)))
        );
    }

    [Theory, MemberData(nameof(WithGraph))]
    public void Its_ranges_hold_its_values_and_its_slopes_every_secant(string name)
    {
        var graph = new OperatorCase(name).Graph;
        var ranges = new NodeRanges(graph, [null, null]);
        var compared = 0;
        foreach (var box in Boxes())
        {
            ranges.Evaluate(box);
            var slopes = new SlopeRanges(ranges).Of(objectiveWeight: 1, []);
            if (Sample(graph, box) is (var x, var y) && Sample(graph, box) is (var otherX, var otherY))
            {
                var change = (slopes[0] * ((Interval)x[0] - otherX[0])) + (slopes[1] * ((Interval)x[1] - otherX[1]));

                Assert.True(ranges[graph.Objective].Contains(y), $"At {x[0]}, {x[1]} in {Show(box)}");
                Assert.False((change & (Eased(y) - Eased(otherY))).IsEmpty, $"From {x[0]} to {otherX[0]}, {Show(box)}");
                compared++;
            }
        }

        Assert.InRange(compared, 100, int.MaxValue);
    }

    [Theory, MemberData(nameof(WithGraph))]
    public void Tightening_to_a_value_keeps_the_operands_that_give_it(string name)
    {
        var graph = new OperatorCase(name).Graph;
        graph = graph with { Rows = [graph.Objective] };
        var tightener = new BoundTightener(new NodeRanges(graph, [null, null]), new WorkMeter());
        var compared = 0;
        foreach (var box in Boxes())
        {
            if (Sample(graph, box) is (var x, var y))
            {
                Interval limit = Pick<Interval>([y, Interval.AtMost(y), -Interval.AtMost(-y)]);
                var at = $"At {x[0]}, {x[1]} in {Show(box)}";

                Assert.True(tightener.TryTighten(box, [limit], mostPasses: 3), at);
                Assert.True(box[0].Contains(x[0]) && box[1].Contains(x[1]), at);
                compared++;
            }
        }

        Assert.InRange(compared, 100, int.MaxValue);
    }

    [Theory, MemberData(nameof(WithGraph))]
    public void Where_it_counts_as_convex_or_concave_no_chord_says_otherwise(string name)
    {
        var each = new OperatorCase(name);
        var bowl = Nodes.Apply(Operators.Square, A).Times(0.3);

        // Linear, convex and concave operands, of either sign.
        Node[] operands = [A, bowl.Plus(-0.5), bowl.Plus(0.1), bowl.Times(-1).Plus(0.9), bowl.Times(-1).Plus(-0.1)];
        foreach (var graph in operands.Select(operand => GraphOf(each.Of(operand, B))))
        {
            Interval[] box = [new(-2, 2), new(-2, 2)];
            var ranges = new NodeRanges(graph, [null, null]);
            ranges.Evaluate(box);
            var curvature = new Curvature(ranges);
            for (var chord = 0; chord < 200; chord++)
            {
                if (Sample(graph, box) is (var x, var y) && Sample(graph, box) is (var otherX, var otherY))
                {
                    var middle = graph.Evaluate([(x[0] + otherX[0]) / 2, (x[1] + otherX[1]) / 2])[graph.Objective];
                    var sag = (Eased((y + otherY) / 2) - Eased(middle)) + new Interval(-1e-12, 1e-12);

                    Assert.False(sag.Upper < 0 && curvature.IsConvex(graph.Objective, 1));
                    Assert.False(sag.Lower > 0 && curvature.IsConvex(graph.Objective, -1));
                }
            }
        }
    }

    [Theory, MemberData(nameof(WithGraph))]
    public void Its_form_for_the_exact_solver_has_its_values_or_is_refused_by_name(string name)
    {
        var each = new OperatorCase(name);
        var graph = each.Graph;

        // Between two limits, a maximum stays what it is.
        graph = (graph with { Rows = [graph.Objective] }).WithoutObjective();
        foreach (var (a, b) in Pairs(Ordinary).Where(x => double.IsFinite(each.At(x.A, x.B))))
        {
            var y = each.At(a, b);
            var model = new Model(graph, [new(a - 0.1, a + 0.1), new(b - 0.1, b + 0.1)], [null, null], [y]);
            Translation translation = null;
            var refusal = Record.Exception(() =>
                translation = new Translation(Reformulation.Of(model, new WorkMeter()), [a, b], objectiveSize: 1)
            );
            if (refusal is not null)
            {
                Assert.Matches("^The exact solver cannot take [a-z]", Assert.IsType<NoGraphException>(refusal).Message);
                continue;
            }

            var exact = translation.Model;
            var values = exact.Graph.Evaluate(translation.FromDesign([a, b]));

            Differences.AssertNear(exact.Limits[0].Lower, values[exact.Graph.Rows[0]], 1e-12);
            Assert.All(exact.Graph.Operations.Select(operation => operation.Primitive()), primitive =>
                Assert.Contains(
                    primitive,
                    (Operator[])[null, Operators.Exp, Operators.Log, Operators.Sin, Operators.Cos, Operators.Abs]
                )
            );
        }
    }

    private static string Show(Interval[] box) => string.Join(" by ", box.Select(each => (each.Lower, each.Upper)));

    // By its own rounding, and by underflow.
    private static Interval Eased(double value) =>
        Interval.Outward(value, value, 1e-14) + new Interval(-1e-300, 1e-300);

    private T Pick<T>(T[] choices) => choices[random.Below(choices.Length)];

    // Single points, slivers, and wide ones, often with an end on a landmark.
    private IEnumerable<Interval[]> Boxes()
    {
        return Enumerable.Range(0, 3000).Select(_ => (Interval[])[Side(), Side()]);

        Interval Side()
        {
            var end = random.Below(2) == 0 ? Pick(Landmarks) : random.Normal() * Pick([1e-6, 1, 1, 20, 1000]);
            return (Interval)end | (end + (random.Normal() * Pick([0, 1e-14, 1e-6, 0.1, 1, 30])));
        }
    }

    // A point of the box, often on its edge, with the value there. Null where that is not finite.
    private (double[] X, double Y)? Sample(ExpressionGraph graph, Interval[] box)
    {
        var x = Array.ConvertAll(box, side =>
            side.Clamp(double.Lerp(side.Lower, side.Upper, (1.4 * random.Uniform()) - 0.2))
        );
        return graph.Evaluate(x)[graph.Objective] is var y && double.IsFinite(y) ? (x, y) : null;
    }
}
