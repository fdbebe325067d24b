namespace Igwo.Benchmarks;

/// <summary>One command of scripts/benchmark. It runs in the repository's root and prints Markdown.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Summary { get; }

    Task RunAsync(string[] arguments);
}
