using Igwo.Api.Reports.Plots;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Problems;

namespace Igwo.Api.Reports.Content;

/// <summary>One parameter of a fit, and the other that it is most correlated with.</summary>
internal sealed record ParameterRow(string Name, double Value, double Error, string? Partner, double Correlation);

/// <summary>A fit against its data. Its statistics are null until the job has ended.</summary>
internal sealed record FitSheet(
    FitStatistics? Statistics,
    IReadOnlyList<ParameterRow> Parameters,
    Plot Curve,
    Plot Residuals
)
{
    public static FitSheet Of(ProblemDefinition definition, Design best, FitStatistics? statistics)
    {
        var problem = ProblemCompiler.Compile(definition, SizeLimits.Unlimited, new Faults())!;
        var data = problem.Fit!;
        var predicted = data.Predict(problem.Space.ValuesOf(best.Variables));
        var observedName = definition.Fit!.To is { Shape.Rank: 0, Formulas: [{ } formula] } ? formula : "observed";

        // A model of several columns has no one axis to be drawn along, but for its own values.
        var plots = new FitPlots(
            data.Predictor?.Numbers ?? predicted,
            data.Predictor?.Name ?? "the model's value",
            predicted
        );
        var residuals = data.Observed.Select((observed, row) => (observed - predicted[row]) / data.Sigmas[row]);
        return new(
            statistics,
            statistics is null ? [] : [.. RowsOf(statistics, best).Take(DesignSheet.MostRows)],
            plots.Curve(data.Observed, observedName),
            plots.Residuals(
                [.. residuals],
                definition.Fit.Sigma is null ? "observed − model" : "(observed − model) / sigma"
            )
        );
    }

    private static IEnumerable<ParameterRow> RowsOf(FitStatistics statistics, Design best) =>
        statistics.StandardErrors.SelectMany(variable =>
            best.Variables[variable.Key]
                .Values.Select(
                    (value, i) =>
                    {
                        var name = variable.Key + best.Variables[variable.Key].Shape.IndexOf(i);
                        var (partner, correlation) = (
                            statistics.Correlations.GetValueOrDefault(name)?.AsEnumerable() ?? []
                        )
                            .Where(other => other.Key != name && !double.IsNaN(other.Value))
                            .DefaultIfEmpty()
                            .MaxBy(other => Math.Abs(other.Value));

                        // JSON has null for an error that is undefined.
                        return new ParameterRow(
                            name,
                            value,
                            variable.Value?.Values[i] ?? double.NaN,
                            partner,
                            correlation
                        );
                    }
                )
        );
}
