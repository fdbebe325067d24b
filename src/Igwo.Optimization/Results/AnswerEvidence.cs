namespace Igwo.Optimization.Results;

/// <summary>
/// What the postsolve adds to a design. The service stores each part by its name, so a new one needs no migration.
/// </summary>
internal sealed record AnswerEvidence(
    Optimality? Optimality = null,
    Sensitivity? Sensitivity = null,
    FitStatistics? Fit = null
);
