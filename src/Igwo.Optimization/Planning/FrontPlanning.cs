using Igwo.Optimization.Pareto;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Planning;

/// <summary>Checks what a user asks of a run with several objectives.</summary>
internal static class FrontPlanning
{
    // Choosing more takes long with many objectives, and no reader can tell them apart.
    private const int LargestSize = 1000;

    public static void CheckRun(Problem problem, Algorithm algorithm, StopRules stop, Faults at, Faults nameAt)
    {
        if (problem.ObjectiveSet is null)
        {
            return;
        }

        if (!algorithm.FindsFronts)
        {
            var others = AlgorithmCatalog.All.Where(other => other.FindsFronts).Select(other => other.Name);
            nameAt.Add(
                $"{algorithm.Name} takes one objective, and the problem has {problem.ObjectiveCount}. "
                    + $"These take several: {string.Join(", ", others)}."
            );
        }

        at["stop"]
            ["target"]
            .AddIf(stop.Target is not null, "A target is for one objective. With several, make a constraint of it.");
    }

    /// <summary>The size with its default; null for one objective.</summary>
    public static int? CheckSize(int? size, Problem? problem, SizeLimits limits, Faults at)
    {
        if (size is < 1 or > LargestSize)
        {
            at.Add($"A front lists from 1 to {LargestSize} designs.");
            return null;
        }

        if (problem is not { ObjectiveSet: not null })
        {
            at.AddIf(
                size is not null && problem is not null,
                "frontSize is for several objectives: remove it, or give objectives."
            );

            return null;
        }

        var width = problem.Space.Dimension + problem.ConstraintCount;
        size ??= FrontChoice.DefaultSize;
        at.AddIf(
            (long)size * width > limits.FrontCells,
            $"A front of {size} designs times {width} variables and constraints is above "
                + $"{SizeLimits.Name(limits.FrontCells)}: lower frontSize."
        );

        return size;
    }

    public static void CheckProof(ProofOptions? proof, Problem? problem, Faults at)
    {
        at.AddIf(
            problem?.ObjectiveSet is not null && proof is { MaxSeconds: not 0 },
            "A proof is for one objective. "
                + "To prove a design of the front, post one objective with the others as constraints."
        );
    }
}
