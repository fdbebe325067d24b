using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Solvers.Bounds;

/// <summary>
/// Finds how far a feasible design's objective can lie below that of a point, where the Lagrangian is convex.
/// </summary>
/// <remarks>
/// A step d changes the objective by s·d − λ·u + B(d). There s is the Lagrangian's slope, u the rows' change, and
/// B ≥ 0 what the Lagrangian rises above its tangent. A term of the first two falls by no more than its slope times its
/// room. But a loose variable has much room, or no bound, and rounding always leaves it some slope.
/// <para>
/// Then the valley needs walls. B is one, and each other term gives one of the form W·|u|, by what it rises beyond its
/// least. Let G be their sum, and ν² = Σ(s·v)²/σ over the loose variables, with scales v. While G ≤ 2ν², a wall is at
/// least (W·u/ν)²/2. If with those the Hessian is above σ/v² near the point, then s·d + G ≥ −ν²/2 there, and it is
/// positive once |d/v| = 2ν/√σ. Beyond that it only rises, since it is convex.
/// </para>
/// </remarks>
internal sealed class Valley
{
    /// <summary>
    /// The wall of a curved row is this share of its multiplier. G is then convex if the Lagrangian stays so while the
    /// multipliers change by that share.
    /// </summary>
    public const double CurvedShare = 0.5;

    // In scaled units. A stiffer wall costs more of the bound, and holds no better.
    private const double Stiffest = 1e8;

    // The values of σ that are tried. Rounding hides a curvature below the last.
    private static readonly double[] Curvatures = [1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12];

    private readonly Lagrangian lagrangian;
    private readonly double[] x;
    private readonly Term[] variables;
    private readonly Term[] rows;

    /// <param name="lagrangian">It must be convex.</param>
    /// <param name="curvature">Of its graph.</param>
    /// <param name="isRobust">Whether it stays so while its multipliers change by <see cref="CurvedShare"/>.</param>
    public Valley(Lagrangian lagrangian, Curvature curvature, bool isRobust)
    {
        this.lagrangian = lagrangian;
        x = lagrangian.X;
        var share = lagrangian.Budget.Allowance / (x.Length + lagrangian.Multipliers.Length);
        variables = [.. lagrangian.Slopes.Select((slope, i) => Term.Of(slope, lagrangian.Box[i] - x[i], share))];
        rows =
        [
            .. lagrangian.Multipliers.Select(
                (multiplier, row) =>
                    Term.Of(-multiplier, lagrangian.RowMoves[row], share) is var term
                    && curvature.IsLinear(lagrangian.Model.Graph.Rows[row])
                        ? term
                        : term with
                        {
                            Wall = isRobust ? CurvedShare * Math.Abs(multiplier) : 0,
                        }
            ),
        ];
    }

    /// <summary>Infinite where it is too flat to tell.</summary>
    public double Depth()
    {
        var byRoom = variables.Concat(rows).Aggregate((Interval)0, (sum, term) => sum + term.Fall(0)).Upper;
        if (
            byRoom <= lagrangian.Budget.Allowance
            || !Array.Exists(variables, variable => variable.IsLoose)
            || lagrangian.Gradients is null
        )
        {
            return byRoom;
        }

        var scales = Scales();
        var slopes = variables.Zip(scales, (variable, scale) =>
            variable.IsLoose ? variable.Slope.Magnitude * scale : 0
        );
        var square = slopes.Sum(slope => slope * slope);
        foreach (var curvature in Curvatures)
        {
            // Twice what the argument needs, which covers the rounding of these few numbers.
            var decrement = Math.Sqrt(2 * square / curvature);
            if (!(decrement * decrement < byRoom) || lagrangian.Budget.Meter.IsOver)
            {
                break;
            }

            if (DepthWithWalls(scales, curvature, decrement) is { } depth)
            {
                return Math.Min(byRoom, depth);
            }
        }

        return byRoom;
    }

    // The v: from a variable's own curvature, and the terms that cancel in its slope. So no unit matters. It is 0 for
    // one that stands in nothing that counts.
    private double[] Scales()
    {
        var graph = lagrangian.Model.Graph;
        var gradients = lagrangian.Gradients!;
        var (hessian, enclosed) = lagrangian.Enclose(Array.ConvertAll(x, value => (Interval)value));
        var terms = new double[x.Length];
        var counts = new bool[x.Length];
        Add(graph.Objective, 1);
        foreach (var (node, row) in graph.Rows.Zip(rows).Where(row => row.Second.Wall > 0 || row.Second.Slope != 0))
        {
            Add(node, row.Slope.Magnitude);
        }

        return
        [
            .. hessian
                .Diagonal(x.Length)
                .Select((bend, i) => Math.Max(0, bend) + (terms[i] * terms[i] / lagrangian.Budget.Size))
                .Select(
                    (bend, i) =>
                        !counts[i] ? 0
                        : double.IsNormal(bend) ? 1 / Math.Sqrt(bend)
                        : 1
                ),
        ];

        void Add(int node, double weight)
        {
            for (var k = 0; k < gradients.VariablesOf(node).Length; k++)
            {
                terms[gradients.VariablesOf(node)[k]] += weight * gradients.Of(node, enclosed)[k].Magnitude;
                counts[gradients.VariablesOf(node)[k]] = true;
            }
        }
    }

    // H + Σ c·a·aᵀ would be dense. It is definite if [H, Aᵀ; A, −1/c] has a positive eigenvalue for each variable.
    private double? DepthWithWalls(double[] scales, double curvature, double decrement)
    {
        var radius = new Interval(-2, 2).Times(decrement / Math.Sqrt(curvature));
        var (matrix, enclosed) = lagrangian.Enclose([
            .. scales.Select((scale, i) => (x[i] + radius.Times(scale)) & lagrangian.Box[i]),
        ]);
        Interval depth = decrement * decrement;
        List<double> allScales = [.. scales];
        foreach (var (i, variable) in variables.Index())
        {
            var wall = variable.IsLoose || scales[i] == 0 ? 0 : Raise(variable, scales[i]);
            depth += variable.IsLoose ? 0 : variable.Fall(wall);
            matrix.Add(i, i, scales[i] == 0 ? 0 : Stiffness(wall) - (curvature * ((Interval)scales[i]).Power(-2)));
            allScales[i] = scales[i] == 0 ? 1 : scales[i];
        }

        foreach (var (node, row) in lagrangian.Model.Graph.Rows.Zip(rows))
        {
            var columns = lagrangian.Gradients!.VariablesOf(node).ToArray();
            var slopes = lagrangian.Gradients.Of(node, enclosed).ToArray();
            var length = columns.Zip(slopes, (i, slope) => slope.Magnitude * scales[i]).Sum();
            var wall = double.IsNormal(length) ? Raise(row, length) : 0;
            depth += row.Fall(wall);
            if (wall > 0)
            {
                var softness = Stiffness(wall).Reciprocal();
                matrix.Add(allScales.Count, allScales.Count, -softness.Upper);
                foreach (var (i, slope) in columns.Zip(slopes))
                {
                    matrix.Add(allScales.Count, i, slope);
                }

                allScales.Add(1 / Math.Max(length, Math.Sqrt(softness.Upper)));
            }
        }

        return matrix.HasPositiveEigenvalues(x.Length, [.. allScales], lagrangian.Budget.Meter) ? depth.Upper : null;

        double Raise(Term term, double scale) => Math.Min(term.Wall, Math.Sqrt(Stiffest) * decrement / scale);

        Interval Stiffness(double wall) => ((Interval)(wall / decrement)).Power(2);
    }

    /// <summary>A slope times a move.</summary>
    /// <param name="Slope">Holds the true one.</param>
    /// <param name="Moves">Holds that of every design that counts.</param>
    /// <param name="Wall">The steepest W that it can afford.</param>
    /// <param name="IsLoose">Whether it can fall by more than its share, even without a wall.</param>
    private readonly record struct Term(Interval Slope, Interval Moves, double Wall = 0, bool IsLoose = false)
    {
        // A slope that presses against a limit is a wall as it is. Between two limits a wall costs its height.
        public static Term Of(Interval slope, Interval moves, double share) =>
            new(
                slope,
                moves,
                Math.Max(Math.Abs(slope.Clamp(0)), share / moves.Magnitude),
                !(new Term(slope, moves).Fall(0) <= share)
            );

        // The most that slope·u − wall·|u| falls below 0.
        public double Fall(double wall) =>
            -Math.Min(
                Least(Slope - wall, Moves & Interval.NonNegative),
                Least(Slope + wall, Moves & Interval.AtMost(0))
            );

        private static double Least(Interval slope, Interval moves) =>
            moves.IsEmpty ? double.PositiveInfinity : (slope * moves).Lower;
    }
}
