using System.CommandLine;
using System.CommandLine.Help;

namespace Igwo.Api.Commands;

/// <summary>What all commands do with their arguments.</summary>
internal static class CommandLine
{
    public const string LocalService = "http://localhost:5080";

    // What a command has, after Ctrl+C, to keep what it has found.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);

    /// <summary>Returns the exit code.</summary>
    public static async Task<int> RunAsync(
        Command command,
        IEnumerable<string> arguments,
        Func<ParseResult, CancellationToken, Task<int>> action
    )
    {
        command.Add(new HelpOption());
        command.SetAction(
            async (parsed, cancellation) =>
            {
                try
                {
                    return await action(parsed, cancellation);
                }
                catch (CommandException stop)
                {
                    await Console.Error.WriteLineAsync(StatusLine.Plain(stop.Message));
                    return stop.ExitCode;
                }
            }
        );
        var result = new Command("igwo") { command }.Parse([command.Name, .. arguments]);
        var code = await result.InvokeAsync(new() { ProcessTerminationTimeout = TimeToStop });
        return result.Errors.Count > 0 ? ExitCodes.BadInput : code;
    }

    public static Uri ServiceAddress(string? url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new CommandException("--url must begin with http:// or https://.");
}
