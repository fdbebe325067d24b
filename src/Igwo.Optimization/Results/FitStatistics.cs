namespace Igwo.Optimization;

/// <summary>How well a model fits, and how well the data fix its parameters.</summary>
/// <param name="Rows">The rows that were fitted.</param>
/// <param name="DegreesOfFreedom">The rows less the parameters that they determine.</param>
/// <param name="Rmse">The root of the mean squared residual, in the data's own units.</param>
/// <param name="RSquared">The share of the data's variance that the model explains, weighted by sigma.</param>
/// <param name="StandardErrors">
/// By continuous variable, in its own shape, scaled by the residuals' variance. NaN, or null in JSON, where the data do
/// not determine it.
/// </param>
/// <param name="Correlations">By two parameters, each as formulas write it.</param>
public sealed record FitStatistics(
    int Rows,
    int DegreesOfFreedom,
    double Rmse,
    double RSquared,
    IReadOnlyDictionary<string, Numbers> StandardErrors,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Correlations
);
