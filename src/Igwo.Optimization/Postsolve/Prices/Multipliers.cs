using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Postsolve.Prices;

/// <summary>
/// The multipliers that make one point of a smooth model stationary, by least squares over the limits that bind there.
/// Where more bind than the variables can answer to, some multipliers can trade against each other, and have no one
/// value.
/// </summary>
internal sealed class Multipliers
{
    // Of a variable's size or a row's terms. A design's last digits are better than this.
    private const double BindingShare = 1e-7;

    // The same where that leaves the point short of stationary: a limit that barely binds stays farther away.
    private const double BarelyBindingShare = 1e-4;

    // Of the terms that cancel in a slope. With more left the point is no optimum, and prices would mislead.
    private const double StationaryShare = 1e-4;

    // Beside rows of length 1: it keeps the matrix regular. Each repeat of a solve takes more of its effect out.
    private const double RowShift = 1e-13;
    private const int Repeats = 4;

    // A multiplier that a direction of no effect moves by more than this share of that has no one value.
    private const double LeastAmbiguity = 1e-6;

    private readonly KktMatrix matrix;
    private readonly ScaledProgram program;
    private readonly double[] x;
    private readonly double[] sizes;
    private readonly double[] weights;
    private readonly double nearShare;

    // 1 on the upper limit, -1 on the lower, and 0 for neither. The variables come first, and then the rows.
    private readonly int[] sides;

    private Multipliers(KktMatrix matrix, double[] x, double[] sizes, double nearShare)
    {
        this.matrix = matrix;
        this.x = x;
        this.sizes = sizes;
        this.nearShare = nearShare;
        program = matrix.Program;
        weights = new double[matrix.Size];
        sides = new int[matrix.Size];
    }

    /// <summary>
    /// The objective's change for each unit that a limit rises: for each variable's bound, and then each row's. It is 0
    /// where none binds, and NaN where it has no one value. Null where the point is no smooth optimum.
    /// </summary>
    public static double[]? At(KktMatrix unscaled, double[] x, double[] sizes) =>
        new Multipliers(unscaled, x, sizes, BindingShare).Find()
        ?? new Multipliers(unscaled, x, sizes, BarelyBindingShare).Find();

    /// <summary>Whether a value is at an end of its range, but for its last digits or a trace beside 0.</summary>
    public static bool IsAtAnEnd(Interval range, double value, double size) =>
        Array.Exists([range.Lower, range.Upper], end =>
            Math.Abs(value - end) <= (end == 0 ? BindingShare : Tolerance.LastDigits) * size
        );

    // 1 near the upper end, -1 near the lower, and 0 between.
    private int SideOf(Interval range, double value, double size) =>
        Math.Min(range.Upper - value, value - range.Lower) > nearShare * size ? 0
        : range.Upper - value <= value - range.Lower ? 1
        : -1;

    private double[]? Find()
    {
        var gradient = new double[x.Length];
        if (!program.TryEvaluate(x) || !program.TryDifferentiate(gradient) || !IsSmooth() || !TryFactor())
        {
            return null;
        }

        var multipliers = Solve([.. gradient.Select((slope, i) => -slope * weights[i])], new double[program.RowCount]);
        var random = new Xoshiro(seed: 0);
        var idle = Solve(
            new double[x.Length],
            [.. sides.Skip(x.Length).Select(side => side == 0 ? 0 : 1 + random.Uniform())]
        );
        var effects = new double[x.Length];
        program.AddRowGradients(effects, idle);
        var reaches = new double[x.Length];
        foreach (var ((row, i), slope) in program.JacobianEntries.Zip(program.Jacobian))
        {
            reaches[i] += Math.Abs(slope) * weights[x.Length + row];
        }

        return Stationarity.At(program, x, sizes, multipliers) is { } tangent
            ? Check(
                tangent,
                multipliers,
                [
                    .. effects.Zip(reaches, (effect, reach) => effect / reach),
                    .. idle.Select((each, row) => each / weights[x.Length + row]),
                ]
            )
            : null;
    }

    private double[]? Check(Stationarity tangent, double[] multipliers, double[] ambiguities)
    {
        double[] prices = [.. tangent.Slopes, .. multipliers.Select(multiplier => -multiplier)];
        var largestTerm = tangent.TermSizes.Zip(sizes, (terms, size) => terms * size).DefaultIfEmpty().Max();
        for (var k = 0; k < prices.Length; k++)
        {
            var isVariable = k < x.Length;
            var noise = isVariable
                ? StationaryShare * Math.Max(tangent.TermSizes[k], nearShare * largestTerm / sizes[k])
                : StationaryShare * largestTerm * weights[k];
            var isTwoSided = !isVariable && program.Model.Limits[k - x.Length].IsBounded;
            if (sides[k] != 0 && Math.Abs(ambiguities[k]) > LeastAmbiguity)
            {
                prices[k] = double.NaN;
            }
            else if (sides[k] == 0 || (sides[k] * prices[k] > 0 && !isTwoSided))
            {
                // To raise an upper limit can only help.
                if (Math.Abs(prices[k]) > noise)
                {
                    return null;
                }

                prices[k] = 0;
            }
            else if (isVariable && Math.Abs(prices[k]) <= noise && !IsAtAnEnd(program.Model.Box[k], x[k], sizes[k]))
            {
                prices[k] = 0;
            }
        }

        return prices;
    }

    // Whether no kink and no jump lies within the point's last digits.
    private bool IsSmooth()
    {
        var graph = program.Model.Graph;
        var ranges = program.Model.NewRanges();
        ranges.Evaluate([.. x.Select((value, i) => value + new Interval(-sizes[i], sizes[i]).Times(BindingShare))]);
        return Enumerable
            .Range(0, graph.NodeCount)
            .All(node =>
                graph.Operations[node] switch
                {
                    Operation.Max => graph
                        .OperandsOf(node)
                        .ToArray()
                        .Count(each => ranges[each].Upper >= ranges[node].Lower) == 1,
                    Operation.Select => true,

                    // These two break where their value is 0.
                    var other when other.Primitive() == Operators.Abs || other.Primitive() == Operators.Mod => !ranges[
                        node
                    ]
                        .Contains(0),
                    var other => other.Pieces() is Smoothness.Smooth or Smoothness.CurvedPieces || ranges[node].IsPoint,
                }
            );
    }

    private bool TryFactor()
    {
        var model = program.Model;
        var lengths = new double[program.RowCount];
        foreach (var ((row, i), slope) in program.JacobianEntries.Zip(program.Jacobian))
        {
            lengths[row] += Math.Abs(slope) * sizes[i];
        }

        for (var i = 0; i < x.Length; i++)
        {
            sides[i] = SideOf(model.Box[i], x[i], sizes[i]);
            weights[i] = sides[i] == 0 ? sizes[i] : 0;
            matrix.Diagonal[i] = 1;
        }

        // An equality binds anywhere in its band.
        foreach (var (row, limit) in model.Limits.Index())
        {
            var k = x.Length + row;
            sides[k] = limit.IsBounded ? 1 : SideOf(limit, program.Row(row), lengths[row]);
            weights[k] = sides[k] == 0 ? 0 : 1 / (double.IsNormal(lengths[row]) ? lengths[row] : 1);
            matrix.Diagonal[k] = -RowShift;
        }

        return matrix.TryFactorWeighted(weights);
    }

    // Iterated Tikhonov regularization: of the best multipliers it finds those nearest to the first ones.
    private double[] Solve(double[] target, double[] multipliers)
    {
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            double[] vector = [.. target, .. multipliers.Select(multiplier => -RowShift * multiplier)];
            matrix.TrySolve(vector);
            multipliers = vector[x.Length..];
        }

        return [.. multipliers.Select((multiplier, row) => multiplier * weights[x.Length + row])];
    }
}
