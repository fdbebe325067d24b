using System.CommandLine;
using Igwo.Api.Configuration;

namespace Igwo.Api.Commands;

/// <summary>igwo health: a container's health check, since the image has no curl.</summary>
internal static class HealthCommand
{
    private static readonly Option<string> Url = new("--url")
    {
        Description = "The process; by default this machine's, on the port in ASPNETCORE_HTTP_PORTS or else 5080.",
        DefaultValueFactory = _ =>
            Settings.Split(Environment.GetEnvironmentVariable("ASPNETCORE_HTTP_PORTS")) is [var port, ..]
                ? $"http://localhost:{port}"
                : CommandLine.LocalService,
    };

    public static Task<int> RunAsync(string[] arguments) =>
        CommandLine.RunAsync(
            new Command("health", "Ends with 0 if a process is ready for work, and otherwise with 1 and the cause.")
            {
                Url,
            },
            arguments,
            async (parsed, cancellation) =>
            {
                using var service = new ServiceClient(CommandLine.ServiceAddress(parsed.GetValue(Url)), _ => { });
                Console.WriteLine((await service.CallAsync("health/ready", null, cancellation))["status"]);
                return 0;
            }
        );
}
