using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Analysis.Exact;

/// <summary>
/// Writes a model with what an exact solver knows, and in units that suit its absolute tolerances. Steps become
/// integers, and a list of values or a lookup becomes one binary for each choice.
/// </summary>
internal sealed class Translation
{
    // A continuous variable is scaled to reach at least 1 and, unless its best value would then fall below 1, at most
    // this.
    private const double LargestVariable = 1e3;

    // The objective is scaled up to this at the best design, so that a tolerance of 1e-6 is well within a usual gap.
    private const double LeastObjective = 16;

    // But no cost is scaled up beyond this, however near 0 the objective is.
    private const double LargestCost = 1e8;

    // The solver solves an equality of two integers by guessing fractions for its coefficients, and a wrong guess makes
    // it infeasible. So one of discrete values is given to it as this band, unless its fractions are plain.
    private const double DiscreteBand = 1e-7;
    private const double LeastPlainScale = 1e-4;

    // More choices than this make a relaxation too weak to be of use.
    private const int MostChoices = 2000;

    private readonly Reformulation reformulation;
    private readonly ExpressionGraph source;
    private readonly NodeRanges ranges;
    private readonly bool[] areContinuous;
    private readonly bool[] areWhole;
    private readonly GraphBuilder builder = new();
    private readonly Affine[] rewritten;
    private readonly List<Column> columns = [];
    private readonly List<(Affine Value, Interval Limit)> rows = [];
    private readonly Dictionary<int, Affine[]> choicesOfIndex = [];

    // Each source variable from the solver's values.
    private readonly List<Func<double[], double>> readers = [];

    /// <param name="reformulation">The model, whose box is to be tight.</param>
    /// <param name="design">A good design, which tells sizes.</param>
    /// <param name="objectiveSize">The magnitude that the gap is relative to.</param>
    /// <exception cref="NoGraphException">A function has no exact form.</exception>
    public Translation(Reformulation reformulation, double[] design, double objectiveSize)
    {
        this.reformulation = reformulation;
        var model = reformulation.Model;
        source = model.Graph;
        ranges = model.NewRanges();
        ranges.Evaluate(model.Box);
        areContinuous = source.DependOn(i => model.Grids[i] is null);
        areWhole = NodeTraits.AreWhole(source, model.Grids);
        rewritten = new Affine[source.NodeCount];
        var sizes = reformulation.FromDesign(design);
        var mustBeFinite = NodeTraits.MustBeFinite(source);
        for (var node = 0; node < source.NodeCount; node++)
        {
            rewritten[node] =
                node >= source.VariableCount ? Rewrite(node, mustBeFinite[node])
                : model.Grids[node] is not { } grid ? Continuous(node, Math.Abs(sizes[node]))
                : grid.IsLinear ? Stepped(node, grid)
                : Listed(node, grid);
        }

        rows.AddRange(source.Rows.Zip(model.Limits, ScaledRow));
        var (leastCost, largestCost) = builder.CoefficientsOf(rewritten[source.Objective]);
        ObjectiveScale = ScalarMath.FloorToPowerOfTwo(
            Math.Max(1 / Math.Max(1, leastCost), Math.Min(LeastObjective / objectiveSize, LargestCost / largestCost))
        );
        var objective = LinearObjective();
        Model = new ExactModel(
            builder.Build(objective, rows.Select(row => row.Value)),
            [.. columns.Select(column => column.Bounds)],
            [.. columns.Select(column => column.IsInteger)],
            [.. rows.Select(row => row.Limit)]
        );
    }

    public ExactModel Model { get; }

    /// <summary>The solver's objective over the model's.</summary>
    public double ObjectiveScale { get; }

    /// <summary>The solver's values for a design.</summary>
    public double[] FromDesign(double[] design)
    {
        var values = source.Evaluate(reformulation.FromDesign(design));
        return [.. columns.Select(column => column.ValueOf(values))];
    }

    public double[] ToDesign(double[] solution) => reformulation.ToDesign([.. readers.Select(read => read(solution))]);

    private static NoGraphException Untranslatable(string what) => new($"The exact solver cannot take {what}.");

    private Affine NewColumn(Interval bounds, bool isInteger, Func<double[], double> valueOf)
    {
        columns.Add(new Column(bounds, isInteger, valueOf));
        return builder.NewVariable();
    }

    private Affine Continuous(int variable, double size)
    {
        var reach = ranges[variable].Magnitude;
        var scale = ScalarMath.FloorToPowerOfTwo(
            reach < 1 ? reach : Math.Max(1, Math.Min(size, reach / LargestVariable))
        );
        var column = columns.Count;
        readers.Add(solution => scale * solution[column]);
        return NewColumn(ranges[variable].Times(1 / scale), isInteger: false, values => values[variable] / scale)
            .Times(scale);
    }

    private Affine Stepped(int variable, Axis grid)
    {
        var origin = grid.Step == 1 && grid.IsWhole() ? 0 : grid.Nearest(0);
        var column = columns.Count;
        readers.Add(solution => origin + (grid.Step * solution[column]));
        Interval bounds = new(StepsTo(ranges[variable].Lower), StepsTo(ranges[variable].Upper));
        return NewColumn(bounds, isInteger: true, values => StepsTo(values[variable])).Times(grid.Step) + origin;

        double StepsTo(double value) => Math.Round((value - origin) / grid.Step);
    }

    private Affine Listed(int variable, Axis grid)
    {
        double[] listed =
        [
            .. Enumerable
                .Range(0, (int)grid.Upper + 1)
                .Select(place => grid.ValueAt(place))
                .Where(ranges[variable].Contains),
        ];
        var first = columns.Count;
        readers.Add(solution => Dense.Dot(listed, solution.AsSpan(first)));
        return Weighted(NewChoices(variable, listed), listed);
    }

    private Affine[] NewChoices(int node, double[] choices)
    {
        if (choices.Length > MostChoices)
        {
            throw Untranslatable("so long a list");
        }

        var binaries = Array.ConvertAll(choices, choice =>
            NewColumn(new(0, 1), isInteger: true, values => values[node] == choice ? 1 : 0)
        );
        rows.Add((builder.Sum(binaries), 1));
        return binaries;
    }

    private Affine Weighted(Affine[] binaries, double[] weights) =>
        builder.Sum([.. binaries.Zip(weights, (binary, weight) => binary.Times(weight))]);

    private Affine Rewrite(int node, bool mustBeFinite)
    {
        var x = source.RewrittenOperands(node, rewritten);
        var operation = source.Operations[node];
        var first = source.OperandsOf(node) is [var operand, ..] ? ranges[operand] : Interval.Empty;
        if (!mustBeFinite && Array.Exists(source.PolesOf(node), first.Contains))
        {
            throw Untranslatable("a formula that stays finite through a division by 0");
        }

        return operation switch
        {
            Operation.Sum or Operation.Product or Operation.Power => builder.Copy(source, node, x),
            Operation.VariablePower when first.Lower > 0 => builder.Apply(
                Operators.Exp,
                builder.Product(x[1], builder.Apply(Operators.Log, x[0]))
            ),
            Operation.VariablePower => throw Untranslatable("a varying exponent on a base that may be 0 or less"),
            Operation.Max => Max(x),
            Operation.Select when Array.TrueForAll(x[1..], entry => entry.IsNumber) => Lookup(node, x),
            Operation.Select => throw Untranslatable("an if, or a lookup among formulas"),
            _ => Rewrite(operation.Primitive()!, x, first),
        };
    }

    private Affine Rewrite(Operator primitive, Affine[] x, Interval first) =>
        (primitive as UnaryPrimitive)?.Exact?.Invoke(builder, x[0], first)
        ?? (primitive as BinaryPrimitive)?.Exact?.Invoke(builder, x)
        ?? throw Untranslatable(
            primitive == Operators.IsNegative || primitive == Operators.IsZero
                ? "a comparison inside a formula"
                : primitive.Naming.Spellings[0]
        );

    // max(a, b) = (a + b + |a - b|) / 2, in halves so that it nests little.
    private Affine Max(ReadOnlySpan<Affine> operands)
    {
        if (operands is [var only])
        {
            return only;
        }

        var a = Max(operands[..(operands.Length / 2)]);
        var b = Max(operands[(operands.Length / 2)..]);
        return builder.Sum(a, b, builder.Apply(Operators.Abs, builder.Sum(a, -b))).Times(0.5);
    }

    // The columns of one table share their index's binaries.
    private Affine Lookup(int node, Affine[] operands)
    {
        var index = source.OperandsOf(node)[0];
        double[] places = [.. Enumerable.Range(1, operands.Length - 1).Select(place => (double)place)];
        if (!choicesOfIndex.TryGetValue(index, out var binaries) || binaries.Length != places.Length)
        {
            choicesOfIndex[index] = binaries = NewChoices(index, places);
            rows.Add((builder.Sum(Weighted(binaries, places), -operands[0]), 0));
        }

        return Weighted(binaries, [.. operands.Skip(1).Select(entry => entry.Constant)]);
    }

    // A row whose values or coefficients are all small is scaled up, or the tolerance would swallow it. One whose
    // coefficients are all large is scaled down, or rounding would pass the tolerance.
    private (Affine, Interval) ScaledRow(int node, Interval limit)
    {
        var (least, largest) = builder.CoefficientsOf(rewritten[node]);
        var reach = ranges[node].Magnitude;
        var size = least > 1 ? least : Math.Min(1, largest);
        var scale = ScalarMath.FloorToPowerOfTwo(1 / (reach > 0 ? Math.Min(reach, size) : size));
        var isPlain = areContinuous[node] || (areWhole[node] && scale >= LeastPlainScale);
        var band = limit.IsBounded && !isPlain ? new Interval(-DiscreteBand, DiscreteBand) : Interval.Empty;
        return (rewritten[node].Times(scale), limit.Times(scale) | band);
    }

    private Affine LinearObjective()
    {
        var objective = rewritten[source.Objective].Times(ObjectiveScale);
        if (source.IsLinear)
        {
            return objective;
        }

        var ceiling = NewColumn(Interval.Entire, isInteger: false, values => ObjectiveScale * values[source.Objective]);
        rows.Add((builder.Sum(objective, -ceiling), Interval.AtMost(0)));
        return ceiling;
    }

    // ValueOf reads the values of the source's nodes.
    private sealed record Column(Interval Bounds, bool IsInteger, Func<double[], double> ValueOf);
}
