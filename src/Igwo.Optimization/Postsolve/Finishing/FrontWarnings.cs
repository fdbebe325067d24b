using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>Explains a front that is not what its user would expect.</summary>
internal static class FrontWarnings
{
    private static readonly Warning OneDesign = new(
        WarningCode.FrontIsOneDesign,
        "The front is one design, since that is the best in every objective among all feasible designs that were "
            + "evaluated. So the objectives do not conflict here, as far as the search shows. If they should, check "
            + "which is minimized and which maximized, and whether the bounds and constraints leave room."
    );

    private static readonly Warning NoVolume = new(
        WarningCode.NoHypervolume,
        "No design is better than the reference in every objective, so the hypervolume is 0. "
            + "An objective's reference is its worst value of interest: loosen it, or leave it out."
    );

    public static IEnumerable<Warning> Of(ObjectiveSet objectiveSet, int designs, int frontSize, double hypervolume) =>
        hypervolume == 0 && objectiveSet.Reference.Any(double.IsFinite) ? [NoVolume]
        : designs == 1 && frontSize > 1 ? [OneDesign]
        : [];
}
