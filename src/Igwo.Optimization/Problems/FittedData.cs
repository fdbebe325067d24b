using System.Runtime.Intrinsics;
using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Optimization.Problems;

/// <summary>The data of a fit, and its model's value in each row.</summary>
internal sealed class FittedData(CompiledFit fit, FormulaProgram program, FitRows rows, ProblemTables tables)
{
    /// <summary>
    /// With more rows, a search by the whole of them takes many seconds where a sample tells as much.
    /// </summary>
    public const int ManyRows = 2000;

    public double[] Observed => fit.Observed;

    public double[] Sigmas => fit.Sigmas;

    public int RowCount => Observed.Length;

    public bool IsLarge => RowCount > ManyRows;

    /// <summary>The one column of numbers that the model is a function of, if there is just one.</summary>
    public Column? Predictor =>
        rows.Predictors is [{ Fault: null } only] && only.Numbers.Length == RowCount ? only : null;

    /// <summary>The objective of a model that is only the data's mean.</summary>
    public double TotalSumOfSquares()
    {
        var weights = Array.ConvertAll(Sigmas, sigma => 1 / (sigma * sigma));
        var mean = Dense.Dot(weights, Observed) / weights.Sum();
        return Observed.Zip(weights, (observed, weight) => weight * (observed - mean) * (observed - mean)).Sum();
    }

    /// <summary>The model's values at eight designs.</summary>
    public Lanes[] Predict(Lanes[] designs)
    {
        var values = new Lanes[RowCount];
        program.RunDefinitions(new Frame(designs, new Lanes[program.SlotCount], values, program.Data)).Run(fit.Model);
        return values;
    }

    public double[] Predict(double[] design) =>
        Array.ConvertAll(Predict(Array.ConvertAll(design, Vector512.Create)), lanes => lanes[0]);

    /// <summary>
    /// The problem on some of the rows: every table and list that has an entry for each is thinned. Null where its
    /// formulas count on the number of rows.
    /// </summary>
    public FormulaProblem? Thin(ProblemDefinition problem, int[] kept)
    {
        var thinned = problem with
        {
            Definitions = problem.Definitions?.ToDictionary(entry => entry.Key, entry => Thin(entry.Value)!),
            Fit = problem.Fit! with { To = Thin(problem.Fit.To), Sigma = Thin(problem.Fit.Sigma) },
        };
        var picked = problem.Variables!.Select(variable => variable.RowOf).ToHashSet();
        var thinTables = new ProblemTables
        {
            Sound = tables.Sound.ToDictionary(
                entry => entry.Key,
                entry =>
                    entry.Value.RowCount == RowCount && !picked.Contains(entry.Key)
                        ? entry.Value.Only(kept)
                        : entry.Value
            ),
        };
        return
            ProblemCompiler.Compile(thinned, thinned, thinTables, SizeLimits.Unlimited, new Faults()) is { } sample
            && sample.Fit!.RowCount == kept.Length
            ? sample
            : null;

        Definition? Thin(Definition? list) =>
            list is { Formulas: null } && list.Shape == Shape.List(RowCount)
                ? Array.ConvertAll(kept, row => list.Values[row])
                : list;
    }
}
