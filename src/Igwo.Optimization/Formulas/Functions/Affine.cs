namespace Igwo.Optimization.Formulas.Functions;

/// <summary>
/// Coefficient × a node + Constant: a value while a graph is built. Scaling and shifting one makes no new node.
/// </summary>
/// <param name="Coefficient">0 for a number.</param>
/// <param name="Node">Of no meaning in a number.</param>
/// <param name="Constant">What is added.</param>
/// <param name="Rounding">How far the constant may be from what decimal arithmetic would give.</param>
internal readonly record struct Affine(double Coefficient, int Node, double Constant = 0, double Rounding = 0)
{
    public bool IsNumber => Coefficient == 0;

    public static Affine Of(int node) => new(1, node);

    public static Affine Number(Rounded number) => new(0, 0, number.Value, number.Error);

    public static Affine Number(double value) => Number(Rounded.Given(value));

    public static Affine operator -(Affine value) => value.Times(-1);

    public static Affine operator +(Affine value, double shift) =>
        value with
        {
            Constant = value.Constant + shift,
            Rounding = value.Rounding + Rounded.Given(value.Constant + shift).Error,
        };

    public Affine Times(double factor) =>
        new(
            IsNumber ? 0 : factor * Coefficient,
            Node,
            factor * Constant,
            (Math.Abs(factor) * Rounding) + Rounded.Computed(factor * Constant).Error
        );
}
