using Igwo.Optimization;

namespace Igwo.Api.Http;

/// <summary>An error, as RFC 9457 problem details.</summary>
/// <param name="Type">Always about:blank: the status tells the kind.</param>
/// <param name="Title">The status in words.</param>
/// <param name="Status">The HTTP status.</param>
/// <param name="Detail">The cause and the fix.</param>
/// <param name="Errors">For a bad request, each fault with its place.</param>
internal sealed record ProblemDetails(
    string Type,
    string Title,
    int Status,
    string Detail,
    IReadOnlyList<Fault> Errors
);

/// <summary>Ends a request with an error for the caller.</summary>
internal sealed class Refusal(
    int status,
    string detail,
    IReadOnlyList<Fault>? faults = null,
    int? retryAfterSeconds = null
) : Exception(detail)
{
    public int Status => status;

    public IReadOnlyList<Fault> Faults => faults ?? [];

    public static Refusal Invalid(IReadOnlyList<Fault> faults) =>
        new(400, faults is [var only] ? only.Detail : $"The request has {faults.Count} faults: see errors.", faults);

    public static Refusal Invalid(string pointer, string detail) => Invalid([new Fault(pointer, detail)]);

    /// <summary>
    /// A fault in the query or a header, which a JSON pointer cannot reach: the pointer is its bare name.
    /// </summary>
    public static Refusal InvalidParameter(string name, string detail) => Invalid(name, detail);

    public static Refusal NotFound(string kind, object id) => new(404, $"There is no {kind} {id}.");

    public Task WriteAsync(HttpResponse response)
    {
        response.StatusCode = status;
        if (retryAfterSeconds is { } seconds)
        {
            response.Headers.RetryAfter = seconds.ToString(System.Globalization.CultureInfo.InvariantCulture);
        }

        var title = Microsoft.AspNetCore.WebUtilities.ReasonPhrases.GetReasonPhrase(status);
        return response.WriteAsJsonAsync(
            new ProblemDetails("about:blank", title, status, Message, Faults),
            Json.Options,
            "application/problem+json"
        );
    }
}
