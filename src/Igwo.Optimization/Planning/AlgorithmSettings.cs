using Igwo.Optimization.Algorithms.Hybrid;
using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Running;
using static System.FormattableString;

namespace Igwo.Optimization.Planning;

/// <summary>Holds a user's settings against what an algorithm takes.</summary>
internal static class AlgorithmSettings
{
    /// <summary>Adds the options' faults, and returns every parameter's value.</summary>
    public static IReadOnlyDictionary<string, double> Check(Algorithm algorithm, AlgorithmOptions options, Faults at)
    {
        at["population"]
            .AddIf(
                options.Population < algorithm.SmallestPopulation,
                $"{algorithm.Name} needs a population of at least {algorithm.SmallestPopulation}."
            );

        if (options.Iterations is { } iterations && (iterations < 1 || !algorithm.HasIterations))
        {
            at["iterations"]
                .Add(
                    algorithm.HasIterations
                        ? "It must be at least 1."
                        : $"{algorithm.Name} has no set number of iterations: "
                            + "give stop.maxEvaluations, or name one of the paper's algorithms, such as igwo."
                );
        }

        return ReadParameters(algorithm, options.Parameters ?? new Dictionary<string, double>(), at["parameters"]);
    }

    /// <summary>
    /// Stored settings list every parameter of their day. One that an upgrade has retired must not strand the work.
    /// </summary>
    public static AlgorithmOptions WithoutRetiredParameters(AlgorithmOptions stored)
    {
        var known = AlgorithmCatalog.Find(stored.Name, new Faults())?.Parameters ?? [];
        return stored with
        {
            Parameters = stored
                .Parameters?.Where(entry => known.Any(parameter => parameter.Name == entry.Key))
                .ToDictionary(),
        };
    }

    /// <summary>A study that was stored before there were surrogates goes on without them.</summary>
    public static AlgorithmOptions WithoutSurrogatesUnlessStored(AlgorithmOptions stored) =>
        AlgorithmCatalog.Find(stored.Name, new Faults()) is HybridAlgorithm
        && stored.Parameters?.ContainsKey(StageNames.Surrogates) != true
            ? stored.With(StageNames.Surrogates, 0)
            : stored;

    /// <summary>
    /// Turns the reading of formulas off, where the algorithm has that switch and the options do not name it.
    /// </summary>
    public static AlgorithmOptions ByValuesUnlessAsked(AlgorithmOptions options)
    {
        const string Switch = HybridAlgorithm.Formulas;
        var given = options.Parameters ?? new Dictionary<string, double>();
        return
            AlgorithmCatalog.Find(options.Name, new Faults()) is HybridAlgorithm
            && !given.Keys.Contains(Switch, StringComparer.OrdinalIgnoreCase)
            ? options.With(Switch, 0)
            : options;
    }

    private static OrderedDictionary<string, double> ReadParameters(
        Algorithm algorithm,
        IReadOnlyDictionary<string, double> given,
        Faults at
    )
    {
        var values = new OrderedDictionary<string, double>(
            algorithm.Parameters.Select(parameter => KeyValuePair.Create(parameter.Name, parameter.Default))
        );
        var seen = new HashSet<string>();
        foreach (var (name, value) in given)
        {
            var parameter = algorithm.Parameters.FirstOrDefault(known =>
                known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            );
            if (parameter is null)
            {
                at[name]
                    .Add(
                        $"{algorithm.Name} has no parameter {Spelling.Quote(name)}."
                            + $"{Spelling.Suggest(name, values.Keys)} It has: "
                            + $"{string.Join(", ", values.Keys.DefaultIfEmpty("none"))}."
                    );
            }
            else if (!seen.Add(parameter.Name))
            {
                at[name].Add($"The key {Spelling.Quote(name)} is a duplicate: keep only one.");
            }
            else if (
                !(value >= parameter.Min && value <= parameter.Max) || (parameter.Whole && !double.IsInteger(value))
            )
            {
                var kind = parameter.Whole ? "whole number" : "number";
                at[name].Add(Invariant($"{parameter.Name} must be a {kind} from {parameter.Min} to {parameter.Max}."));
            }
            else
            {
                values[parameter.Name] = value;
            }
        }

        return values;
    }
}
