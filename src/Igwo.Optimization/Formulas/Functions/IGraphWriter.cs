namespace Igwo.Optimization.Formulas.Functions;

/// <summary>The algebra of a graph, in which operators are written.</summary>
internal interface IGraphWriter
{
    Affine Sum(params ReadOnlySpan<Affine> terms);

    Affine Product(Affine a, Affine b);

    Affine Power(Affine basis, double exponent);

    Affine Power(Affine basis, Affine exponent);

    Affine Max(ReadOnlySpan<Affine> operands);

    Affine Apply(Operator primitive, params ReadOnlySpan<Affine> operands);

    bool MayBeUndefined(Affine value);

    /// <summary>What to throw where the formulas have no graph. The reason is a sentence.</summary>
    Exception Refusal(string reason);
}
