using System.Runtime.CompilerServices;
using Igwo.Optimization.Analysis.Derivatives;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Numerics.Sparse;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>
/// A model's functions and their derivatives, in units that suit a solver's tolerances. Every variable counts as
/// continuous. A variable is divided by its scale, and an output multiplied by its own.
/// </summary>
internal sealed class ScaledProgram
{
    // Wächter and Biegler scale a gradient down to this. We also scale one up that is below the next.
    private const double LargestGradient = 100;
    private const double LeastRowGradient = 1e-4;
    private const double MostScaling = 1e20;

    // A row that is flat at the start, but far from 0, will be steep where it binds. So its value counts too.
    private const double LargestValuePerGradient = 1e3;

    // The barrier has a term for each bound. An objective that is small beside their number, as a mean is, is scaled up
    // to 1 for this many, or they would drive the first steps far away and blur the last.
    private const double BarrierTermsPerUnit = 1000;

    // A variable keeps the user's unit unless it is far larger than 1, or cannot reach 1.
    private const double LargestUnscaledVariable = 1e3;

    // In the units of the meter, for each multiplication of a pass.
    private const int WorkPerOperation = 3;

    private readonly WorkMeter meter;
    private readonly double[] design;
    private readonly double[] rowWeights;

    private ScaledProgram(Model model, WorkMeter meter)
    {
        const int WorkPerPlannedOperation = 25;
        this.meter = meter;
        Model = model;
        Gradients = new Gradients(model.Graph);
        Hessian = new Hessian(Gradients);
        meter.Spend(WorkPerPlannedOperation * (Gradients.Cost + Hessian.Cost));
        var entries = new List<MatrixEntry>();
        foreach (var (row, node) in model.Graph.Rows.Index())
        {
            foreach (var variable in Gradients.VariablesOf(node))
            {
                entries.Add(new MatrixEntry(row, variable));
            }
        }

        JacobianEntries = [.. entries];
        Jacobian = new double[entries.Count];
        design = new double[VariableCount];
        rowWeights = new double[RowCount];
        VariableScales = Dense.Filled(VariableCount, 1);
        RowScales = Dense.Filled(RowCount, 1);
    }

    public Model Model { get; }

    public int VariableCount => Model.Box.Length;

    public int RowCount => Model.Limits.Length;

    /// <summary>In the model's own units.</summary>
    public Gradients Gradients { get; }

    public Hessian Hessian { get; }

    /// <summary>Row by row.</summary>
    public MatrixEntry[] JacobianEntries { get; }

    public double[] Jacobian { get; }

    public double[] VariableScales { get; }

    public double[] RowScales { get; }

    public double ObjectiveScale { get; private set; } = 1;

    /// <summary>At the point that was last evaluated.</summary>
    public double Objective => ObjectiveScale * Gradients.Values[Model.Graph.Objective];

    /// <summary>Null where the derivatives would not fit in memory.</summary>
    public static ScaledProgram? For(Model model, WorkMeter meter)
    {
        try
        {
            return new ScaledProgram(model, meter);
        }
        catch (NoGraphException)
        {
            return null;
        }
    }

    public double Row(int row) => RowScales[row] * Gradients.Values[Model.Graph.Rows[row]];

    /// <summary>The scales are powers of two, so that a bound stays exact.</summary>
    public void ScaleVariables(ReadOnlySpan<double> start)
    {
        for (var i = 0; i < VariableCount; i++)
        {
            var size = Math.Abs(Model.Box[i].Clamp(start[i]));
            VariableScales[i] = ScalarMath.FloorToPowerOfTwo(
                size > LargestUnscaledVariable ? size : Math.Min(1, Model.Box[i].Magnitude)
            );
        }
    }

    /// <summary>By the derivatives at the point that was last evaluated.</summary>
    public bool TryScaleOutputs()
    {
        ObjectiveScale = 1;
        Array.Fill(RowScales, 1);
        var gradient = new double[VariableCount];
        if (!TryDifferentiate(gradient))
        {
            return false;
        }

        // At an optimum the gradient vanishes, but the curvature still tells the objective's size.
        Array.Clear(rowWeights);
        ComputeHessian(1, rowWeights, gaussNewton: false);
        var slope = Dense.LargestMagnitude(gradient);
        var size = Math.Max(slope, Dense.LargestMagnitude(Hessian.Values));
        ObjectiveScale = slope > LargestGradient ? ScaleFor(slope, 0) : ScaleFor(Math.Min(1, size), least: 1);
        var total = Math.Max(
            1,
            ObjectiveScale * Math.Max(gradient.Sum(Math.Abs), Math.Abs(Gradients.Values[Model.Graph.Objective]))
        );
        ObjectiveScale *= Math.Max(1, (VariableCount + RowCount) / (BarrierTermsPerUnit * total));
        for (var k = 0; k < Jacobian.Length; k++)
        {
            ref var largest = ref rowWeights[JacobianEntries[k].Row];
            largest = Math.Max(largest, Math.Abs(Jacobian[k]));
        }

        for (var row = 0; row < RowCount; row++)
        {
            RowScales[row] = ScaleFor(
                Math.Max(rowWeights[row], Math.Abs(Row(row)) / LargestValuePerGradient),
                LeastRowGradient
            );
        }

        return true;
    }

    /// <summary>Fails where an output is undefined, or the work is over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEvaluate(ReadOnlySpan<double> x)
    {
        if (!meter.TryPass(WorkPerOperation * (long)Model.Graph.Size))
        {
            return false;
        }

        for (var i = 0; i < design.Length; i++)
        {
            design[i] = x[i] * VariableScales[i];
        }

        Gradients.Evaluate(design);
        var total = Objective;
        for (var row = 0; row < RowCount; row++)
        {
            total += Row(row);
        }

        return double.IsFinite(total);
    }

    /// <summary>Fills the objective's gradient and the Jacobian, at the point that was last evaluated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDifferentiate(Span<double> gradient)
    {
        if (!meter.TryPass(WorkPerOperation * Gradients.Cost))
        {
            return false;
        }

        Gradients.Differentiate();
        gradient.Clear();
        Gradients.AddTo(gradient, Model.Graph.Objective, ObjectiveScale);
        for (var i = 0; i < VariableCount; i++)
        {
            gradient[i] *= VariableScales[i];
        }

        var entry = 0;
        for (var row = 0; row < RowCount; row++)
        {
            foreach (var slope in Gradients.Of(Model.Graph.Rows[row]))
            {
                Jacobian[entry] = slope * RowScales[row] * VariableScales[JacobianEntries[entry].Column];
                entry++;
            }
        }

        return double.IsFinite(Dense.LargestMagnitude(gradient) + Dense.LargestMagnitude(Jacobian));
    }

    /// <summary>Of the Lagrangian, at the point that was last differentiated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ComputeHessian(double objectiveWeight, ReadOnlySpan<double> multipliers, bool gaussNewton)
    {
        meter.Spend(WorkPerOperation * Hessian.Cost);
        for (var row = 0; row < RowCount; row++)
        {
            rowWeights[row] = multipliers[row] * RowScales[row];
        }

        Hessian.Compute(objectiveWeight * ObjectiveScale, rowWeights, gaussNewton);
        for (var k = 0; k < Hessian.Values.Length; k++)
        {
            Hessian.Values[k] *= VariableScales[Hessian.Entries[k].Row] * VariableScales[Hessian.Entries[k].Column];
        }
    }

    /// <summary>target += Jacobianᵀ × multipliers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRowGradients(Span<double> target, ReadOnlySpan<double> multipliers)
    {
        for (var k = 0; k < Jacobian.Length; k++)
        {
            target[JacobianEntries[k].Column] += Jacobian[k] * multipliers[JacobianEntries[k].Row];
        }
    }

    private static double ScaleFor(double gradient, double least) =>
        gradient > LargestGradient ? Math.Max(LargestGradient / gradient, 1 / MostScaling)
        : gradient < least && gradient > 1 / MostScaling ? 1 / gradient
        : 1;
}
