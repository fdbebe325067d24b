using Igwo.Api.Reports.Formatting;
using Igwo.Optimization;

namespace Igwo.Api.Reports.Content;

/// <summary>What a job's proof says, in words.</summary>
internal sealed record Assurance(Optimality Optimality, bool Maximize)
{
    public string Verdict =>
        Optimality.Status switch
        {
            OptimalityStatus.Proved => "proved",
            OptimalityStatus.Bounded => "bounded",
            OptimalityStatus.ProvedInfeasible => "proved infeasible",
            _ => "not proved",
        };

    public string Claim =>
        Optimality switch
        {
            { Bound: { } bound } =>
                $"no design is {(Maximize ? "above" : "below")} {Display.Bound(bound, isUpper: Maximize)}",
            { Status: OptimalityStatus.ProvedInfeasible } => "no design meets the constraints",
            _ => "a better design may exist",
        };
}
