namespace Igwo.Optimization.Formulas.Functions;

/// <summary>
/// Slope × a node + Offset: a value while a graph is built. Scaling and shifting one makes no new node. Both numbers
/// keep their rounding, since that is all there is left of terms that cancel.
/// </summary>
/// <param name="Slope">Exactly 0 for a number.</param>
/// <param name="Node">Of no meaning in a number.</param>
/// <param name="Offset">What is added.</param>
internal readonly record struct Affine(Rounded Slope, int Node, Rounded Offset = default)
{
    public double Constant => Offset.Value;

    public bool IsNumber => Slope is { Value: 0, Error: 0 };

    public static Affine Of(int node) => new(new Rounded(1, 0), node);

    public static Affine Number(Rounded number) => new(default, 0, number);

    public static Affine Number(double value) => Number(Rounded.Given(value));

    public static Affine operator -(Affine value) => new(-value.Slope, value.Node, -value.Offset);

    public static Affine operator +(Affine value, double shift) =>
        value with
        {
            Offset = value.Offset + Rounded.Given(shift),
        };

    public Affine Times(double factor) => Times(Rounded.Given(factor));

    public Affine Times(Rounded factor) =>
        factor is { Value: 1, Error: 0 } ? this : new(IsNumber ? default : factor * Slope, Node, factor * Offset);
}
