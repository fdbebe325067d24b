using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Igwo.Optimization;

namespace Igwo.Api.Commands;

/// <summary>Ends a command with a message and an exit code.</summary>
internal sealed class CommandException(string message, int exitCode = ExitCodes.BadInput) : Exception(message)
{
    public int ExitCode => exitCode;

    /// <summary>The service's status, where it refused a call.</summary>
    public HttpStatusCode? Status { get; init; }

    /// <summary>A line for each.</summary>
    public static string List(IEnumerable<Fault> faults) =>
        string.Join('\n', faults.Select(fault => $"{fault.Pointer}: {fault.Detail}".TrimStart(':', ' ')));
}

internal static class ExitCodes
{
    public const int Solved = 0;
    public const int NoService = 1;
    public const int BadInput = 2;
    public const int NoFeasibleDesign = 3;
    public const int Failed = 4;
    public const int Interrupted = 130;
}

/// <summary>Calls a service's public API. Once it has answered, an outage is waited out.</summary>
internal sealed class ServiceClient : IDisposable
{
    /// <summary>
    /// The environment variable with the caller's key. An argument would show in the list of processes.
    /// </summary>
    public const string KeyVariable = "IGWO_KEY";

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private readonly HttpClient http;
    private readonly Action<string> say;
    private bool hasAnswered;

    public ServiceClient(Uri address, Action<string> say)
    {
        this.say = say;
        http = new() { BaseAddress = new(address.AbsoluteUri.TrimEnd('/') + "/"), Timeout = TimeSpan.FromMinutes(5) };
        if (Environment.GetEnvironmentVariable(KeyVariable) is { Length: > 0 } key)
        {
            http.DefaultRequestHeaders.Authorization = new("Bearer", key);
        }
    }

    public Uri Address => http.BaseAddress!;

    /// <summary>A GET, or with a body a POST.</summary>
    /// <exception cref="CommandException">The service refuses it, or has never answered.</exception>
    public Task<JsonNode> CallAsync(string path, string? body, CancellationToken cancellation) =>
        SendAsync(
            path,
            () => body is null ? null : new StringContent(body, Encoding.UTF8, "application/json"),
            text => JsonNode.Parse(text)!,
            cancellation
        );

    /// <summary>The same for any body, which is made anew for each try, and any way to read the answer.</summary>
    public async Task<T> SendAsync<T>(
        string path,
        Func<HttpContent?> body,
        Func<string, T> read,
        CancellationToken cancellation
    )
        where T : class
    {
        for (var attempt = 0; ; attempt++)
        {
            var (answer, outage) = await TryCallAsync(path, body(), read, cancellation);
            if (answer is not null)
            {
                hasAnswered = true;
                return answer;
            }

            if (!hasAnswered)
            {
                throw new CommandException($"The service at {Address} does not answer: {outage}", ExitCodes.NoService);
            }

            if (attempt == 0)
            {
                say($"The service does not answer: {outage} Trying again until it does.");
            }

            await Task.Delay(Pause, cancellation);
        }
    }

    public void Dispose() => http.Dispose();

    private static string Explain(JsonNode? refusal) =>
        refusal?["errors"] is JsonArray { Count: > 0 } errors
            ? CommandException.List(errors.Select(error => new Fault($"{error!["pointer"]}", $"{error["detail"]}")))
            : $"{refusal?["detail"] ?? refusal?["title"]}";

    private async Task<(T? Answer, string Outage)> TryCallAsync<T>(
        string path,
        HttpContent? body,
        Func<string, T> read,
        CancellationToken cancellation
    )
        where T : class
    {
        try
        {
            using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path);
            request.Content = body;
            using var response = await http.SendAsync(request, cancellation);
            var text = await response.Content.ReadAsStringAsync(cancellation);
            if (response.IsSuccessStatusCode)
            {
                return (read(text), "");
            }

            var cause = Explain(JsonNode.Parse(text));
            return
                response.StatusCode is >= HttpStatusCode.BadGateway
                || (hasAnswered && response.StatusCode is HttpStatusCode.TooManyRequests)
                ? (null, cause)
                : throw new CommandException(cause) { Status = response.StatusCode };
        }
        catch (JsonException)
        {
            return (null, "What came back is no JSON.");
        }
        catch (Exception failure)
            when (failure is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
        {
            return (null, failure.Message);
        }
    }
}
