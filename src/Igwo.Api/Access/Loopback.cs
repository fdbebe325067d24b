using System.Net;
using Igwo.Api.Http;

namespace Igwo.Api.Access;

/// <summary>What keeps a service without keys to its own machine, and from web pages open on it.</summary>
internal static class Loopback
{
    public const string HowToOpen =
        "Set a key, as in Igwo__ApiKeys__admin=$(openssl rand -hex 24), "
        + "or set Igwo__AllowAnonymous=true to serve anyone who can reach it.";
    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP"];

    /// <summary>Whether an address to listen on can be reached from this machine only.</summary>
    public static bool Holds(string url)
    {
        try
        {
            return BindingAddress.Parse(url) is var address
                && (address.IsUnixPipe || address.IsNamedPipe || IsOwnName(address.Host));
        }
        catch (FormatException)
        {
            // The server refuses it, in better words.
            return true;
        }
    }

    public static void Check(HttpContext context, AllowedOrigins origins)
    {
        var request = context.Request;
        var remote = context.Connection.RemoteIpAddress;
        var cause =
            remote is not null && !IPAddress.IsLoopback(remote) ? "a call from another machine"
            : Array.Exists(ProxyHeaders, request.Headers.ContainsKey) ? "a call through a proxy"
            : !IsOwnName(request.Host.Host) ? "a Host other than localhost"
            : HasForeignOrigin(request) && !origins.Names(request)
                ? "a call from a page of another Origin than those in Igwo__AllowedOrigins"
            : null;
        if (cause is not null)
        {
            throw new Refusal(403, $"This service has no keys, so it refuses {cause}. {HowToOpen}");
        }
    }

    /// <summary>Pages cannot set Sec-Fetch-Site, and it stays true behind a proxy that changes the Host.</summary>
    public static bool HasForeignOrigin(HttpRequest request) =>
        request.Headers.Origin.Count > 0
        && request.Headers["Sec-Fetch-Site"] != "same-origin"
        && !(
            Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin)
            && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
        );

    private static bool IsOwnName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
