using Igwo.Optimization.Algorithms.Evolution;
using Igwo.Optimization.Algorithms.Fronts;
using Igwo.Optimization.Algorithms.GreyWolves;
using Igwo.Optimization.Algorithms.Hybrid;
using Igwo.Optimization.Algorithms.Rivals;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Planning;

internal static class AlgorithmCatalog
{
    public static Algorithm Default { get; } = new HybridAlgorithm();

    public static IReadOnlyList<Algorithm> All { get; } =
    [Default, .. GreyWolf.Variants, .. Rival.All, new LShade(), new Cmaes(), new Nsga2(), new MultiObjectiveGreyWolf()];

    public static Algorithm? Find(string? name, Faults at)
    {
        var found = name is null
            ? Default
            : All.FirstOrDefault(algorithm => algorithm.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            var names = All.Select(algorithm => algorithm.Name).ToList();
            at.Add(
                $"There is no algorithm {Spelling.Quote(name!)}."
                    + $"{Spelling.Suggest(name!, names)} There are {string.Join(", ", names)}."
            );
        }

        return found;
    }
}
