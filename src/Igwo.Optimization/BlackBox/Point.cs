namespace Igwo.Optimization.BlackBox;

/// <summary>
/// Coordinates and their fitness. Only a point that is made with room for them keeps its constraints' values.
/// </summary>
internal sealed class Point(int dimension, int constraintCount = 0)
{
    public double[] X { get; } = new double[dimension];

    public double[] Constraints { get; } = constraintCount == 0 ? [] : new double[constraintCount];

    public Fitness Fitness { get; set; } = Fitness.Undefined;

    /// <summary>Lets whoever sorts points find out where each stood.</summary>
    public int Index { get; set; }

    public void CopyFrom(Point other)
    {
        other.X.CopyTo(X, 0);
        Fitness = other.Fitness;
    }
}
