using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>
/// The cutting-plane model of a bundle method: tangent planes of the merit at recent points, whose maximum stands for
/// it. Slopes and steps count in widths of the box. It evaluates nothing.
/// </summary>
internal sealed class Bundle
{
    // Up to one plane per variable, and one more, meet in a kink. Twice that leaves room for those that may matter
    // next.
    private const int PlanesPerVariable = 2;
    private const int SparePlanes = 4;

    // The planes' multipliers sum to about 1, so at this penalty none is ever given up.
    private const double PlanePenalty = 1e6;

    // The solver needs some curvature in the height too. This is its root, small beside the 1 of the other variables.
    private const double HeightFactor = 0.1;

    private readonly Box box;
    private readonly int[] variables;
    private readonly Plane[] planes;

    // Its last variable is the height of the planes' maximum.
    private readonly Subproblem problem;
    private readonly ActiveSetSolver solver;
    private readonly double[][] factor;
    private readonly double[] solution;
    private readonly double[] multipliers;
    private int count;

    public Bundle(Box box)
    {
        this.box = box;
        variables = box.Continuous;
        var n = variables.Length;
        var capacity = (PlanesPerVariable * n) + SparePlanes;
        planes = [.. Enumerable.Range(0, capacity).Select(_ => new Plane(n))];
        problem = new Subproblem(n + 1, capacity);
        solver = new ActiveSetSolver(n + 1, capacity);
        solution = new double[n + 1];
        multipliers = new double[capacity];
        Array.Fill(problem.RowLower, double.NegativeInfinity);
        Array.Fill(problem.Penalties, PlanePenalty);
        problem.StepLower[n] = double.NegativeInfinity;
        problem.StepUpper[n] = double.PositiveInfinity;
        problem.Gradient[n] = 1;
        factor = Dense.Triangle(n + 1);
        Array.ForEach(factor, row => row[^1] = 1);
        factor[n][n] = HeightFactor;
    }

    public ReadOnlySpan<double> Step => solution.AsSpan(..^1);

    public void Clear() => count = 0;

    /// <summary>
    /// A plane for the caller to fill: a new one or, once the bundle is full, the one that has mattered least of late.
    /// </summary>
    public Plane TakePlane()
    {
        var plane = count < planes.Length ? planes[count++] : planes.MaxBy(other => other.IdleSteps)!;
        plane.IdleSteps = 0;
        return plane;
    }

    /// <summary>
    /// Finds the step to the lowest point of the planes' maximum plus a charge for the distance, and returns the gain
    /// that the planes promise. Within the program, steps count in reaches, and heights in what the slope gains over
    /// one.
    /// </summary>
    public double Solve(Point centre, double centreMerit, double slope, double reach)
    {
        for (var row = 0; row < planes.Length; row++)
        {
            planes[row].Gradient.CopyTo(problem.Rows[row], 0);
            Dense.Scale(problem.Rows[row], 1 / slope);
            problem.Rows[row][^1] = -1;

            // The solver passes over a row whose norm is 0.
            problem.RowNorms[row] = row < count ? Dense.Norm(problem.Rows[row]) : 0;
            problem.RowUpper[row] = row < count ? planes[row].Depth(centreMerit) / (slope * reach) : 0;
        }

        for (var k = 0; k < variables.Length; k++)
        {
            var fraction = box.Fraction(variables[k], centre.X[variables[k]]);
            problem.StepLower[k] = -fraction / reach;
            problem.StepUpper[k] = (1 - fraction) / reach;
        }

        solver.Solve(factor, problem, solution, multipliers);
        Dense.Scale(solution, reach);
        for (var row = 0; row < count; row++)
        {
            planes[row].IdleSteps = multipliers[row] > 0 ? 0 : planes[row].IdleSteps + 1;
        }

        return -solution[^1] * slope;
    }

    public void MoveCentre(Point from, Point to)
    {
        foreach (var plane in planes.AsSpan(0, count))
        {
            plane.Height += Rise(plane, from, to);
        }
    }

    public double Rise(Plane plane, Point from, Point to)
    {
        var rise = 0.0;
        for (var k = 0; k < variables.Length; k++)
        {
            var i = variables[k];
            rise += plane.Gradient[k] * (to.X[i] - from.X[i]) / box.Width[i];
        }

        return rise;
    }

    internal sealed class Plane(int variables)
    {
        public double[] Gradient { get; } = new double[variables];

        /// <summary>At the centre.</summary>
        public double Height { get; set; }

        /// <summary>For how many steps it has not mattered.</summary>
        public int IdleSteps { get; set; }

        /// <summary>
        /// How far below the centre's merit it is taken to pass. One that passes above is wrong there, and is pushed
        /// down.
        /// </summary>
        public double Depth(double centreMerit) => Math.Abs(centreMerit - Height);
    }
}
