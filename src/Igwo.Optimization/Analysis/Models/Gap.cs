namespace Igwo.Optimization.Analysis.Models;

/// <summary>Measures how far an objective is above a bound: relative to it, and absolute near 0.</summary>
internal sealed class Gap
{
    // Near 0 the default gap is then 1e-6. An objective whose usual values are below 1 has a floor that much lower.
    private const double FloorShare = 0.01;

    // Irrational strides through the box, so that no two variables are alike.
    private static readonly double[] Strides = [0.618, 0.414, 0.732, 0.236, 0.162];

    private readonly double floor;

    public Gap(double allowed, Model model)
    {
        Allowed = allowed;
        double[] usual =
        [
            .. Strides
                .Select(stride => Math.Abs(model.Graph.Evaluate(Probe(model, stride))[model.Graph.Objective]))
                .Where(double.IsNormal)
                .Order(),
        ];
        floor = FloorShare * (usual.Length > 0 ? Math.Min(1, usual[usual.Length / 2]) : 1);
    }

    public double Allowed { get; }

    /// <summary>What a difference from this objective is relative to.</summary>
    public double SizeOf(double objective) => double.IsFinite(objective) ? Math.Max(Math.Abs(objective), floor) : 1;

    public double Between(double objective, double bound) =>
        objective <= bound ? 0 : (objective - bound) / SizeOf(objective);

    /// <summary>Whether an objective is above another by less than solves to one optimum differ.</summary>
    public bool IsSame(double objective, double lower) => Between(objective, lower) <= Tolerance.SameWhenConverged;

    /// <summary>A design may pass a true bound, but only by what its rounding and equalities are worth.</summary>
    public bool IsBroken(double objective, double bound) =>
        bound - objective > Tolerance.SameWhenFinished * SizeOf(objective);

    private static double[] Probe(Model model, double stride) =>
        model.Nearest([
            .. model.Box.Select(
                (range, i) =>
                    ((i + 1) * stride % 1) is var fraction && range.IsBounded
                        ? ScalarMath.Lerp(range.Lower, range.Upper, fraction)
                        : range.Clamp(0) + (range.Upper > 0 ? fraction : -fraction)
            ),
        ]);
}
