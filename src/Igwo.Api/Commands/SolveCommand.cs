using System.CommandLine;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Commands;

/// <summary>A job that has ended, and the way to its page.</summary>
internal sealed record Solved(JobView Job, Func<Task<string>> RenderReportAsync);

/// <summary>igwo solve: solves a job's request and prints the answer.</summary>
internal static class SolveCommand
{
    private const string Description = """
        Solves a job in this process, with no database, and prints the answer: igwo solve job.json
        It ends with 0 for a feasible design, 2 for bad input, 3 for no feasible design and 4 for a job that failed.
        """;

    private static readonly Argument<string> Request = new("job.json")
    {
        Description = "The request, as for POST /v1/jobs. With - it is read from the input.",
    };
    private static readonly Option<string[]> Tables = new("--table")
    {
        Description = "NAME=FILE gives a CSV, TSV or xlsx file as the table of that name. It may be repeated.",
    };
    private static readonly Option<bool> AsJson = new("--json")
    {
        Description = "Print the job as the service shows it.",
    };
    private static readonly Option<string?> Report = new("--report")
    {
        Description = "Write the report to this HTML file.",
    };
    private static readonly Option<string?> Url = new("--url")
    {
        Description = "Have this service solve it. A key is read from the environment variable IGWO_KEY.",
    };

    public static Task<int> RunAsync(string[] arguments) =>
        CommandLine.RunAsync(
            new Command("solve", Description) { Request, Tables, AsJson, Report, Url },
            arguments,
            SolveAsync
        );

    private static async Task<int> SolveAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var json = Read(parsed.GetRequiredValue(Request));
        var files = ReadTables(parsed.GetValue(Tables) ?? []);
        var reportPath = parsed.GetValue(Report);
        CheckFolder(reportPath);
        using var status = new StatusLine();
        using var service = parsed.GetValue(Url) is { } url
            ? new ServiceClient(CommandLine.ServiceAddress(url), status.Say)
            : null;
        var solved = service is null
            ? LocalJob.Solve(json, files, status, cancellation)
            : await RemoteJob.SolveAsync(service, json, files, status, cancellation);
        status.Clear();

        // The answer comes first, so that a report that cannot be written loses nothing.
        Console.WriteLine(
            parsed.GetValue(AsJson) ? Json.WriteIndented(solved.Job) : StatusLine.Plain(AnswerText.Of(solved.Job))
        );
        if (reportPath is not null)
        {
            Write(reportPath, await solved.RenderReportAsync());
        }

        return solved.Job.Status switch
        {
            Status.Succeeded => ExitCodes.Solved,
            Status.Infeasible => ExitCodes.NoFeasibleDesign,
            Status.Failed => ExitCodes.Failed,
            _ => ExitCodes.Interrupted,
        };
    }

    private static List<Part> ReadTables(string[] options)
    {
        var files = new List<Part>();
        foreach (var option in options)
        {
            if (option.Split('=', 2) is not [[_, ..] name, [_, ..] path])
            {
                throw new CommandException($"--table takes a name and a file, as in --table data={option}.");
            }

            files.Add(
                name == Multipart.RequestPart || files.Exists(file => file.Name == name)
                    ? throw new CommandException($"The name {name} is taken: give each table one of its own.")
                    : new(name, Read(path), Charset: null)
            );
        }

        return files;
    }

    private static byte[] Read(string path)
    {
        try
        {
            using var source = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            using var bytes = new MemoryStream();
            source.CopyTo(bytes);
            return bytes.ToArray();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException($"{path} cannot be read: {failure.Message}");
        }
    }

    // Before an hour of solving.
    private static void CheckFolder(string? report)
    {
        if (report is "" || (report is not null && !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(report)))))
        {
            throw new CommandException($"--report names '{report}', which is no file in a folder that exists.");
        }
    }

    private static void Write(string path, string page)
    {
        try
        {
            File.WriteAllText(path, page);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"The report cannot be written: {failure.Message}");
        }
    }
}
