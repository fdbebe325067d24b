using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Postsolve.Fits;

/// <summary>
/// Works out a fit's statistics at its best design. The errors are the usual first-order ones: the covariance is
/// s²(JᵀJ)⁻¹, where s² is the sum of squares over the degrees of freedom. Discrete variables are held.
/// </summary>
internal sealed class FitAnalysis
{
    // The correlations grow with the square of the parameters, and the Jacobian takes eight bytes an entry.
    private const int MostParameters = 200;
    private const long MostSlopes = 20_000_000;

    // Beyond this, two parameters whose errors pass their own sizes can stand in for each other.
    private const double HighCorrelation = 0.99;
    private const int MostNamed = 10;

    private readonly FormulaProblem problem;
    private readonly FittedData data;
    private readonly double[] values;
    private readonly int[] parameters;
    private readonly List<Warning> warnings;

    private FitAnalysis(FormulaProblem problem, double[] values, List<Warning> warnings)
    {
        this.warnings = warnings;
        this.problem = problem;
        this.values = values;
        data = problem.Fit!;
        parameters = [.. Enumerable.Range(0, values.Length).Where(i => problem.Space.Axes[i].IsContinuous)];
    }

    /// <summary>Its warnings join the others.</summary>
    public static FitStatistics Of(FormulaProblem problem, double[] values, Design design, List<Warning> warnings) =>
        new FitAnalysis(problem, values, warnings).Analyse(design);

    private FitStatistics Analyse(Design design)
    {
        var covariance = FindCovariance();
        var freedom = data.RowCount - (covariance?.Rank ?? parameters.Length);
        var variance = freedom > 0 ? design.Objective / freedom : double.NaN;
        var errors = new double[values.Length];
        foreach (var (k, i) in parameters.Index())
        {
            errors[i] = Math.Sqrt(variance * (covariance?[k, k] ?? double.NaN));
        }

        if (covariance is not null)
        {
            WarnOfParameters(covariance, errors, freedom);
            WarnOfLimits(design);
        }

        var residuals = data.Predict(values).Zip(data.Observed, (predicted, observed) => predicted - observed);
        var space = problem.Space;
        return new FitStatistics(
            data.RowCount,
            freedom,
            Math.Sqrt(residuals.Average(residual => residual * residual)),
            data.TotalSumOfSquares() is > 0 and var total ? 1 - (design.Objective / total) : double.NaN,
            Ordered(
                space.Variables.Where(variable =>
                    Array.Exists(parameters, i => i >= variable.Offset && i < variable.Offset + variable.Count)
                ),
                variable => variable.Name,
                variable => new Numbers(variable.Shape, errors[variable.Components])
            ),
            Ordered(Enumerable.Range(0, covariance is null ? 0 : parameters.Length), NameOf, k =>
                (IReadOnlyDictionary<string, double>)
                    Ordered(Enumerable.Range(0, parameters.Length), NameOf, other => Correlation(covariance!, k, other))
            )
        );
    }

    private static OrderedDictionary<string, TValue> Ordered<T, TValue>(
        IEnumerable<T> items,
        Func<T, string> name,
        Func<T, TValue> value
    ) => new(items.Select(item => KeyValuePair.Create(name(item), value(item))));

    private static double Correlation(ParameterCovariance covariance, int i, int j) =>
        Math.Clamp(
            covariance[i, j] / (i == j ? covariance[i, i] : Math.Sqrt(covariance[i, i]) * Math.Sqrt(covariance[j, j])),
            -1,
            1
        );

    private void Warn(WarningCode code, string text) => warnings.Add(new(code, text));

    private string NameOf(int parameter) => problem.Space.NameOf(parameters[parameter]);

    private string Named(IEnumerable<int> some) => Spelling.Some([.. some.Select(NameOf)]);

    private ParameterCovariance? FindCovariance()
    {
        if (
            parameters.Length > MostParameters
            || (long)parameters.Length * data.RowCount > MostSlopes
            || problem.Program.UsesRand
        )
        {
            Warn(
                WarningCode.NoStandardErrors,
                $"There are no standard errors: they take at most {MostParameters} parameters, "
                    + "20 million parameters times rows, and no rand()."
            );
            return null;
        }

        var slopes = Array.ConvertAll(parameters, i => JacobianColumn.Of(data.Predict, values, i));
        var equalities = Array.ConvertAll(parameters, i =>
            problem.IsEquality.Contains(true) ? JacobianColumn.Of(Equalities, values, i) : []
        );
        if (
            Enumerable.Range(0, parameters.Length).Where(k => slopes[k] is null || equalities[k] is null).ToList()
            is [_, ..] rough
        )
        {
            Warn(
                WarningCode.NoStandardErrors,
                "There are no standard errors: "
                    + $"beside the best value of {Named(rough)} the model jumps or is undefined."
            );
            return null;
        }

        double[][] weighted =
        [
            .. slopes.Select(column => column!.Zip(data.Sigmas, (slope, sigma) => slope / sigma).ToArray()),
        ];
        return parameters is [] ? null : new ParameterCovariance(weighted, equalities!);
    }

    private Lanes[] Equalities(Lanes[] designs)
    {
        var constraints = new Lanes[problem.ConstraintCount];
        problem.NewEvaluator(seed: 0).Evaluate(designs, constraints, new Lanes[1], Lanes.Count, firstEvaluation: 0);
        return [.. constraints.Where((_, row) => problem.IsEquality[row])];
    }

    private void WarnOfParameters(ParameterCovariance covariance, double[] errors, int freedom)
    {
        var all = Enumerable.Range(0, parameters.Length).ToList();
        var undetermined = all.FindAll(k => !covariance.IsDetermined[k]);
        var vague = all.FindAll(k => errors[parameters[k]] > Math.Abs(values[parameters[k]]));
        var entangled = vague.FindAll(k =>
            vague.Exists(other => other != k && Math.Abs(Correlation(covariance, k, other)) > HighCorrelation)
        );
        if (undetermined.Count > 0)
        {
            Warn(
                WarningCode.ParametersUndetermined,
                undetermined is [_]
                    ? $"The data do not determine {Named(undetermined)}: "
                        + "it has no effect on the model here, so its value means nothing."
                    : $"The data cannot tell {Named(undetermined)} apart: "
                        + "other values fit as well, so these mean nothing alone and have no standard errors. "
                        + "Fix one of them, or merge them."
            );
        }

        if (entangled.Count > 0)
        {
            Warn(
                WarningCode.ParametersCorrelated,
                $"The data can hardly tell {Named(entangled)} apart: "
                    + "they are correlated by over 0.99, and each one's standard error is larger than its value."
            );
        }

        if (freedom <= 0)
        {
            Warn(
                WarningCode.NoStandardErrors,
                "There are no more rows than parameters, so the fit says nothing of its errors."
            );
        }
    }

    private void WarnOfLimits(Design design)
    {
        var axes = problem.Space.Axes;
        var limits = parameters
            .Where(i => values[i] == axes[i].Min || values[i] == axes[i].Max)
            .Select(i => $"the bound of {Spelling.Quote(problem.Space.NameOf(i))}")
            .Concat(
                design
                    .Constraints.Where(each => each is { Active: true, Relation: not "==" })
                    .Select(each => Spelling.Quote(each.Name))
            )
            .Take(MostNamed)
            .ToList();
        if (limits.Count > 0)
        {
            Warn(
                WarningCode.FitHeldByLimit,
                $"The fit is held by {string.Join(", ", limits)}. "
                    + "The standard errors take no account of that, and may mislead."
            );
        }
    }
}
