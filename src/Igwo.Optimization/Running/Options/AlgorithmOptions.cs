namespace Igwo.Optimization;

/// <summary>Which algorithm to run, and its settings. Whatever is left out gets a default.</summary>
public sealed record AlgorithmOptions
{
    /// <summary>The algorithm's name in the catalogue.</summary>
    public string? Name { get; init; }

    /// <summary>What it goes by in a comparison, so that one algorithm can appear twice.</summary>
    public string? Label { get; init; }

    /// <summary>Points per generation; 30 for the paper's algorithms.</summary>
    public int? Population { get; init; }

    /// <summary>Generations of the paper's algorithms; 500, or what follows from maxEvaluations.</summary>
    public int? Iterations { get; init; }

    /// <summary>Its own parameters, as the catalogue lists them. A switch is 1 or 0, in JSON also a boolean.</summary>
    public IReadOnlyDictionary<string, double>? Parameters { get; init; }

    /// <summary>An algorithm with its default settings.</summary>
    public static implicit operator AlgorithmOptions(string name) => new() { Name = name };

    /// <summary>The same with one parameter set.</summary>
    internal AlgorithmOptions With(string parameter, double value) =>
        this with
        {
            Parameters = new OrderedDictionary<string, double>(Parameters ?? new Dictionary<string, double>())
            {
                [parameter] = value,
            },
        };
}
