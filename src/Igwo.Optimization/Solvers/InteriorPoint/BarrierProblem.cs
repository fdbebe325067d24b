using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>A finite bound. Side is 1 for a lower one and -1 for an upper one.</summary>
internal readonly record struct Bound(int Variable, double Value, double Side, bool IsAlone)
{
    public double DistanceFrom(double[] x) => Side * (x[Variable] - Value);
}

/// <summary>A variable that adds Sign times itself to one row, and stands nowhere else.</summary>
internal readonly record struct Slack(int Row, double Sign);

/// <summary>
/// The form that the barrier method solves: equalities, and bounds. The program's variables come first, and then a
/// slack for each row that may vary.
/// </summary>
internal class BarrierProblem
{
    private readonly double[] targets;

    /// <summary>Bounds are moved out by the relaxation, relative to them.</summary>
    public BarrierProblem(ScaledProgram program, double relaxation)
    {
        Program = program;
        var limits = program.Model.Limits;
        var areFragile = AreFragile(program.Model.Graph);
        var ranges = program.Model.Box.Select((range, i) => range.Times(1 / program.VariableScales[i]));
        Slacks =
        [
            .. Enumerable.Range(0, limits.Length).Where(row => !limits[row].IsPoint).Select(row => new Slack(row, -1)),
        ];
        Box =
        [
            .. ranges.Select((range, i) => areFragile[i] ? range : Relaxed(range, relaxation)),
            .. Slacks.Select(slack => Relaxed(limits[slack.Row].Times(program.RowScales[slack.Row]), relaxation)),
        ];
        Bounds = BoundsOf(Box);
        targets = [.. limits.Select((limit, row) => limit.IsPoint ? limit.Lower * program.RowScales[row] : 0)];
    }

    /// <summary>The same with more slacks, which are at least 0.</summary>
    protected BarrierProblem(BarrierProblem original, Slack[] more)
    {
        Program = original.Program;
        Slacks = [.. original.Slacks, .. more];
        Box = [.. original.Box, .. more.Select(_ => Interval.NonNegative)];
        Bounds = BoundsOf(Box);
        targets = original.targets;
    }

    public ScaledProgram Program { get; }

    public Slack[] Slacks { get; }

    public Interval[] Box { get; }

    public Bound[] Bounds { get; }

    /// <summary>What the program's objective counts for.</summary>
    public virtual double ObjectiveWeight => 1;

    /// <summary>At the point that the program last evaluated.</summary>
    public virtual double Objective(double[] x, double barrier) => Program.Objective;

    /// <summary>Turns the program's gradient into this problem's.</summary>
    public virtual void CompleteGradient(double[] x, double barrier, double[] gradient) { }

    /// <summary>A second derivative of the objective that the program's Hessian lacks.</summary>
    public virtual double CurvatureOf(int variable, double barrier) => 0;

    /// <summary>
    /// Writes the equalities' misses at the point that the program last evaluated, and returns their sum.
    /// </summary>
    public double Residuals(ReadOnlySpan<double> x, double[] residuals)
    {
        for (var row = 0; row < residuals.Length; row++)
        {
            residuals[row] = Program.Row(row) - targets[row];
        }

        for (var k = 0; k < Slacks.Length; k++)
        {
            residuals[Slacks[k].Row] += Slacks[k].Sign * x[Program.VariableCount + k];
        }

        var sum = 0.0;
        foreach (var residual in residuals)
        {
            sum += Math.Abs(residual);
        }

        return sum;
    }

    /// <summary>target += the equalities' gradients × multipliers.</summary>
    public void AddRowGradients(double[] target, double[] multipliers)
    {
        Program.AddRowGradients(target, multipliers);
        for (var k = 0; k < Slacks.Length; k++)
        {
            target[Program.VariableCount + k] += Slacks[k].Sign * multipliers[Slacks[k].Row];
        }
    }

    private static Interval Relaxed(Interval range, double share) =>
        new(
            range.Lower - (share * Math.Max(1, Math.Abs(range.Lower))),
            range.Upper + (share * Math.Max(1, Math.Abs(range.Upper)))
        );

    private static Bound[] BoundsOf(Interval[] box)
    {
        var bounds = new List<Bound>();
        foreach (var (i, range) in box.Index())
        {
            if (double.IsFinite(range.Lower))
            {
                bounds.Add(new Bound(i, range.Lower, 1, !range.IsBounded));
            }

            if (double.IsFinite(range.Upper))
            {
                bounds.Add(new Bound(i, range.Upper, -1, !range.IsBounded));
            }
        }

        return [.. bounds];
    }

    // A variable under a root, a logarithm or a division may be undefined a hair beyond its bound.
    private static bool[] AreFragile(ExpressionGraph graph) =>
        graph.AreUnder(node =>
            graph.Operations[node] == Operation.VariablePower
            || graph.IsNegativePower(node)
            || graph.Operations[node].Domain(graph.Constants[node]) != Interval.Entire
        );
}
