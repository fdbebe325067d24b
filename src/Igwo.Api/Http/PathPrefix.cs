using System.Text.RegularExpressions;
using Igwo.Api.Configuration;
using Igwo.Persistence.Hosting;

namespace Igwo.Api.Http;

/// <summary>The prefix under which a proxy serves the service. The proxy may pass it on or strip it.</summary>
internal static partial class PathPrefix
{
    /// <summary>Empty where there is none.</summary>
    public static PathString Of(Settings settings)
    {
        var prefix = $"/{settings.PathBase?.Trim().Trim('/')}".TrimEnd('/');
        return !PlainPath().IsMatch(prefix)
                ? throw new SetupException(
                    "Igwo__PathBase must be a path of letters, digits and - . _ ~, as in /tools/igwo."
                )
            : OwnPath().IsMatch(prefix)
                ? throw new SetupException($"Igwo__PathBase cannot be {prefix}, since routes of the service begin so.")
            : new PathString(prefix);
    }

    /// <summary>Routes are matched after it, without the prefix.</summary>
    public static void UsePathPrefix(this WebApplication app, PathString prefix)
    {
        app.Use(
            (context, next) =>
            {
                var request = context.Request;
                if (request.Path.StartsWithSegments(prefix, out var rest))
                {
                    request.Path = rest.HasValue ? rest : "/";
                }

                request.PathBase = prefix;
                return next(context);
            }
        );
        app.UseRouting();
    }

    [GeneratedRegex(@"^(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*\z")]
    private static partial Regex PlainPath();

    [GeneratedRegex("^/(v1|ui|health|metrics|swagger|hangfire)$", RegexOptions.IgnoreCase)]
    private static partial Regex OwnPath();
}
