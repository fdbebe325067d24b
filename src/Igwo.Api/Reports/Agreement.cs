namespace Igwo.Api.Reports;

/// <summary>How many runs end at the best objective, and what counts as that.</summary>
internal sealed record Agreement(int Runs, string Tolerance)
{
    private const double Relative = 1e-4;

    /// <summary>
    /// No share of a best value of 0 is any tolerance, so near 0 it is absolute: 1e-9, or less where the
    /// <paramref name="start"/>, a typical first objective, shows that the problem's own unit is small.
    /// </summary>
    public static Agreement Of(IEnumerable<double> feasible, double best, double start)
    {
        var absolute = double.IsFinite(start) ? Math.Pow(10, Math.Floor(Math.Log10(Math.Min(1, Math.Abs(start)))) - 9) : 0;
        var tolerance = Math.Max(absolute, Relative * Math.Abs(best));
        return new(feasible.Count(objective => Math.Abs(objective - best) <= tolerance), tolerance == absolute ? Words.Number(absolute, 1) : "0.01%");
    }
}
