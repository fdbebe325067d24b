using Igwo.Optimization.Algorithms.Hybrid.Scaling;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>
/// The default algorithm's search by values. An ordinary box gets one portfolio. Where bounds are missing or far too
/// wide, <see cref="WideSearch"/> chooses the boxes.
/// </summary>
internal sealed class BoxScheduler(Search search)
{
    private Portfolio? whole;
    private WideSearch? wide;

    /// <summary>Whether every design has been tried.</summary>
    public bool IsDone => wide?.IsDone ?? whole is { IsDone: true };

    /// <summary>Returns the cost, in evaluations. The first turn must be the search's first evaluation.</summary>
    public ValueTask<long> TakeTurn() => wide?.TakeTurn() ?? whole?.TakeTurn() ?? Open();

    /// <summary>Shows it a design that was found otherwise. A wide search follows the run's best by itself.</summary>
    public ValueTask Adopt(double[] values) => wide is null ? whole!.Adopt(values) : ValueTask.CompletedTask;

    private async ValueTask<long> Open()
    {
        var wideVariables = WideVariables.Declared(search);
        if (wideVariables.Length == 0)
        {
            whole = new Portfolio(search);
            await whole.TakeTurn();
            wideVariables = whole.IsBlind ? WideVariables.Suspected(search) : [];
        }

        if (wideVariables.Length > 0)
        {
            wide = new WideSearch(search, wideVariables);
            await wide.Open(whole);
        }

        return search.Evaluations;
    }
}
