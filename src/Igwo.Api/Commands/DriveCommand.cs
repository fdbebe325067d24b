using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Igwo.Api.Http;

namespace Igwo.Api.Commands;

/// <summary>igwo drive: runs a command for each trial of a study.</summary>
internal static class DriveCommand
{
    private const string Description = """
        Runs a command once for each trial of a study: igwo drive study.json --parallel 8 -- ./simulate
        The command gets the variables as JSON on its input, and writes the result as JSON on its output.
        A key for the service is read from the environment variable IGWO_KEY.
        """;

    private const double LongestTimeoutSeconds = 4e6;

    private static readonly Argument<FileInfo?> File = new("study.json")
    {
        Description = "The request for a new study.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private static readonly Option<string> Url = new("--url")
    {
        Description = "The service.",
        DefaultValueFactory = _ => CommandLine.LocalService,
    };
    private static readonly Option<Guid?> Study = new("--study")
    {
        Description = "The id of a study to resume or join, in place of a file.",
    };
    private static readonly Option<int?> Parallel = new("--parallel")
    {
        Description = "Commands at a time; by default the study's parallel, or 1.",
    };
    private static readonly Option<double?> Timeout = new("--timeout")
    {
        Description = "Seconds after which a trial counts as failed.",
    };

    /// <summary>The arguments after "drive". All that follows "--" is the user's command, word for word.</summary>
    public static Task<int> RunAsync(string[] arguments)
    {
        var own = arguments.TakeWhile(argument => argument != "--").ToList();
        return CommandLine.RunAsync(
            new Command("drive", Description) { File, Url, Study, Parallel, Timeout },
            own,
            (parsed, cancellation) => DriveAsync(parsed, [.. arguments.Skip(own.Count + 1)], cancellation)
        );
    }

    private static async Task<int> DriveAsync(ParseResult parsed, string[] command, CancellationToken cancellation)
    {
        var status = new StatusLine();
        JsonNode? study = null;
        try
        {
            using (status)
            {
                using var service = new ServiceClient(Check(parsed, command), status.Say);
                study = parsed.GetValue(Study) is { } id
                    ? await service.CallAsync($"v1/studies/{id}", null, cancellation)
                    : await service.CallAsync(
                        "v1/studies",
                        await RequestAsync(parsed.GetValue(File)!, parsed.GetValue(Parallel)),
                        cancellation
                    );
                status.Say($"Study {study["id"]}: {service.Address}v1/studies/{study["id"]}/report");
                study["warnings"]!.AsArray().ToList().ForEach(warning => status.Say($"Warning: {warning}"));
                var simulator = new Simulator(
                    command,
                    parsed.GetValue(Timeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : null
                );
                var parallel = parsed.GetValue(Parallel) ?? (int?)study["request"]!["parallel"] ?? 1;
                study = await new Driver(service, study, simulator, status).RunAsync(parallel, cancellation);
            }

            study.AsObject().Remove("request");
            Console.WriteLine(Json.WriteIndented(study));
            return (string?)study["status"] is "infeasible" or "failed" || study["result"] is null
                ? ExitCodes.NoFeasibleDesign
                : ExitCodes.Solved;
        }
        catch (Exception stop) when (stop is CommandException or OperationCanceledException)
        {
            status.Say(
                (stop is CommandException ? stop.Message : "Stopped.")
                    + (study is null ? "" : $"\nTo go on, give --study {study["id"]} in place of the file.")
            );
            return (stop as CommandException)?.ExitCode ?? ExitCodes.Interrupted;
        }
    }

    // Returns the service's address.
    private static Uri Check(ParseResult parsed, string[] command) =>
        command is [] or ["", ..]
            ? throw new CommandException("Give the command after --, as in: igwo drive study.json -- ./simulate")
        : parsed.GetValue(File) is null && parsed.GetValue(Study) is null
            ? throw new CommandException("Give a file for a new study, or --study with the id of one to go on with.")
        : parsed.GetValue(Parallel) < 1 ? throw new CommandException("--parallel must be at least 1.")
        : parsed.GetValue(Timeout) is not (null or (> 0 and <= LongestTimeoutSeconds))
            ? throw new CommandException($"--timeout must be above 0, and at most {LongestTimeoutSeconds} seconds.")
        : CommandLine.ServiceAddress(parsed.GetValue(Url));

    // The service explains a faulty file better than we could, so that goes as it is.
    private static async Task<string> RequestAsync(FileInfo file, int? parallel)
    {
        var text = "";
        try
        {
            text = await System.IO.File.ReadAllTextAsync(file.FullName);
            var options = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                AllowDuplicateProperties = false,
            };
            if (
                parallel > 1
                && JsonNode.Parse(text, new() { PropertyNameCaseInsensitive = true }, options) is JsonObject request
            )
            {
                request["parallel"] ??= parallel;
                return request.ToJsonString();
            }

            return text;
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException)
        {
            return text;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"The study cannot be read: {failure.Message}");
        }
    }
}
