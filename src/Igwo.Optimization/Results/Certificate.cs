using System.Diagnostics;
using System.Text.Json;

namespace Igwo.Optimization.Results;

/// <summary>What a bound rests on. Programs read these names, so none may change.</summary>
internal enum ProofBasis
{
    AllTried,
    LinearDuality,
    Convexity,
    Intervals,
    ExactSolver,
}

/// <summary>
/// No design's objective, as it is minimized, is below the bound. An infinite one means that none is feasible.
/// </summary>
internal sealed record Certificate(double Bound, ProofBasis Basis, string? SolverName = null)
{
    /// <summary>The basis as users get it.</summary>
    public string BasisName => JsonNamingPolicy.CamelCase.ConvertName(Basis.ToString());

    /// <summary>The basis as a sentence, which is only ever shown.</summary>
    public string Method { get; init; } =
        Basis switch
        {
            ProofBasis.AllTried => "Every design was tried.",
            ProofBasis.LinearDuality => "The problem is linear, and its shadow prices give the bound.",
            ProofBasis.Convexity => "With its shadow prices the problem is convex, so a local optimum is the best.",
            ProofBasis.Intervals => "Interval arithmetic, over every part of the bounds.",
            ProofBasis.ExactSolver => $"Branch and cut by {SolverName}, within its tolerances.",
            _ => throw new UnreachableException(),
        };

    /// <summary>The stronger of the two. The first wins a tie.</summary>
    public static Certificate? Stronger(Certificate? first, Certificate? second) =>
        second is not null && second.Bound > (first?.Bound ?? double.NegativeInfinity) ? second : first;

    /// <summary>A claim that rests on this.</summary>
    public Optimality Claim(OptimalityStatus status, string? remark = null) =>
        new()
        {
            Status = status,
            Basis = BasisName,
            Method = $"{Method} {remark}".Trim(),
        };
}
