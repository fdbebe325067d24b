using Igwo.Api.Configuration;
using Igwo.Persistence.Hosting;
using Microsoft.Net.Http.Headers;

namespace Igwo.Api.Access;

/// <summary>The origins whose pages may call the service from a browser.</summary>
internal sealed class AllowedOrigins(Settings settings)
{
    private const string Any = "*";
    private static readonly TimeSpan PreflightLife = TimeSpan.FromMinutes(10);

    private readonly string[] origins = Array.ConvertAll(Settings.Split(settings.AllowedOrigins), Read);

    public bool AllowsAny => origins.Contains(Any);

    /// <summary>Whether the operator has named the origin of this call. A * names none.</summary>
    public bool Names(HttpRequest request) =>
        request.Headers.Origin is [{ } origin and not Any] && origins.Contains(origin);

    /// <summary>It must come before the gate, since a browser's preflight carries no key.</summary>
    public void UseIn(WebApplication app)
    {
        if (origins.Length > 0)
        {
            app.UseCors(policy =>
                policy
                    .WithOrigins(origins)
                    .AllowAnyMethod()
                    .AllowAnyHeader()
                    .WithExposedHeaders(HeaderNames.Location, HeaderNames.RetryAfter, HeaderNames.ContentDisposition)
                    .SetPreflightMaxAge(PreflightLife)
            );
        }
    }

    // As a browser writes it: in lower case, without a slash or the scheme's own port.
    private static string Read(string text) =>
        text == Any ? Any
        : Uri.TryCreate(text, UriKind.Absolute, out var address)
        && address is { PathAndQuery: "/", UserInfo: "", Fragment: "", Host.Length: > 0 }
            ? new UriBuilder(address) { Host = address.IdnHost }.Uri.GetLeftPart(UriPartial.Authority)
        : throw new SetupException(
            $"Igwo__AllowedOrigins holds '{text}', which is no origin. "
                + "Write them as https://app.example.com,http://localhost:3000, with no path."
        );
}
