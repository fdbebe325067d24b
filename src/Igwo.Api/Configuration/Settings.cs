using System.Net;
using Igwo.Optimization.Input;
using Igwo.Persistence.Hosting;

namespace Igwo.Api.Configuration;

internal enum Role
{
    All,
    Api,
    Worker,
}

/// <summary>The section Igwo of the configuration. docs/manual/operations.md describes each setting.</summary>
internal sealed record Settings
{
    public Role Role { get; init; }

    public int Workers { get; init; } = Environment.ProcessorCount;

    public string? DataDirectory { get; init; }

    public string? PostgresDirectory { get; init; }

    /// <summary>How long a worker may be silent before its runs go to another.</summary>
    public double TakeoverSeconds { get; init; } = 20;

    public int MaxAttempts { get; init; } = 5;

    /// <summary>Serves anyone, without keys.</summary>
    public bool AllowAnonymous { get; init; }

    /// <summary>The origins whose pages may call the service, or * for all.</summary>
    public string? AllowedOrigins { get; init; }

    /// <summary>The prefix under which a proxy serves it.</summary>
    public string? PathBase { get; init; }

    /// <summary>The owners that may see the dashboard.</summary>
    public string Administrators { get; init; } = "admin";

    /// <summary>How long ended work is kept; for ever if unset.</summary>
    public double? RetentionDays { get; init; }

    public WebhookSettings Webhooks { get; init; } = new();

    public Limits Limits { get; init; } = new();

    public static string[] Split(string? list) =>
        (list ?? "").Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

internal sealed record WebhookSettings
{
    /// <summary>Networks that webhooks may reach though they are not public.</summary>
    public string? AllowedNetworks { get; init; }

    public int Attempts { get; init; } = 10;

    public double FirstRetrySeconds { get; init; } = 2;

    public IPNetwork[] Networks() =>
        Array.ConvertAll(Settings.Split(AllowedNetworks), text =>
            IPNetwork.TryParse(text, out var network)
                ? network
                : throw new SetupException(
                    $"Igwo__Webhooks__AllowedNetworks holds '{text}', which is no network. "
                        + "Write them as 127.0.0.0/8,10.1.2.3/32."
                )
        );
}

/// <summary>The engine's size limits and the service's own.</summary>
internal sealed record Limits : SizeLimits
{
    public int BodyBytes { get; init; } = 16 << 20;

    public int BodyNesting { get; init; } = 32;

    /// <summary>Objects, lists, keys and texts in a body.</summary>
    public int BodyItems { get; init; } = 500_000;

    public int Runs { get; init; } = 100_000;

    /// <summary>With several objectives: the size of a front times all runs on one problem.</summary>
    public int FrontDesigns { get; init; } = 100_000;

    public double RunSeconds { get; init; } = 3600;

    /// <summary>For each of the exact solver's processes.</summary>
    public int ExactSolverMegabytes { get; init; } = 2000;

    /// <summary>How long one of them may work without a report.</summary>
    public double ExactSolverSilenceSeconds { get; init; } = 120;

    public int UnfinishedJobs { get; init; } = 10_000;

    public int UnfinishedRuns { get; init; } = 1_000_000;

    public int UnfinishedStudies { get; init; } = 10_000;

    /// <summary>For each owner, in each process.</summary>
    public int RequestsPerSecond { get; init; } = 5000;

    public int ComparisonCells { get; init; } = 2000;

    /// <summary>Variables, data values and formula terms, summed over a comparison's cells.</summary>
    public long ComparisonSize { get; init; } = 10_000_000;

    public int StudyPopulation { get; init; } = 10_000;

    /// <summary>A study's population times the number of its variables and constraints.</summary>
    public long StudyPopulationCells { get; init; } = 2_000_000;
}
