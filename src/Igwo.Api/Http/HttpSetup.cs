using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using Igwo.Api.Background;
using Igwo.Api.Configuration;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Persistence;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Igwo.Api.Http;

/// <summary>What all routes share: JSON, errors and the check of the query.</summary>
internal static partial class HttpSetup
{
    public static IServiceCollection AddHttp(this IServiceCollection services, Settings settings) =>
        services
            .ConfigureHttpJsonOptions(options => Json.Configure(options.SerializerOptions))
            .Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
            .Configure<KestrelServerOptions>(options =>
            {
                options.Limits.MaxRequestBodySize = settings.Limits.BodyBytes;
                options.AddServerHeader = false;
            })
            .AddSingleton<EndSignals>()
            .AddHostedService(provider => provider.GetRequiredService<EndSignals>())
            .AddHttpContextAccessor()
            .AddScoped<Creation>();

    public static RouteGroupBuilder MapVersion1(this WebApplication app) =>
        app.MapGroup("/v1")
            .AddEndpointFilterFactory(
                (endpoint, next) =>
                {
                    var known = QueryNames(endpoint.MethodInfo);
                    return call =>
                        call.HttpContext.Request.Query.Keys.FirstOrDefault(name =>
                            !known.Contains(name, StringComparer.OrdinalIgnoreCase) && !name.StartsWith('_')
                        )
                            is { } unknown
                            ? throw Refusal.InvalidParameter(
                                unknown,
                                $"Unknown query parameter {Spelling.Quote(unknown)}.{Spelling.Suggest(unknown, known)}"
                            )
                            : next(call);
                }
            );

    public static void UseErrors(this WebApplication app) =>
        app.Use(
            async (context, next) =>
            {
                var response = context.Response;
                response.Headers.XContentTypeOptions = "nosniff";
                try
                {
                    await next(context);
                    if (response is { HasStarted: false, StatusCode: 404 or 405 })
                    {
                        await new Refusal(
                            response.StatusCode,
                            response.StatusCode == 404
                                ? "There is nothing at this address. "
                                    + $"{context.Request.PathBase}/swagger lists the routes."
                                : $"This route takes {response.Headers.Allow}."
                        ).WriteAsync(response);
                    }
                }
                catch (Exception) when (context.RequestAborted.IsCancellationRequested)
                {
                    // Nobody is left to tell.
                }
                catch (Exception failure) when (!response.HasStarted)
                {
                    response.Headers.Remove("Location");
                    response.Headers.Remove("Content-Disposition");
                    await Explain(failure, app).WriteAsync(response);
                }
            }
        );

    private static Refusal Explain(Exception failure, WebApplication app)
    {
        switch (failure)
        {
            case Refusal refusal:
                return refusal;
            case InvalidInputException invalid:
                return Refusal.Invalid(invalid.Faults);
            case Microsoft.AspNetCore.Http.BadHttpRequestException { StatusCode: 413 }:
                var most = app.Services.GetRequiredService<Limits>().BodyBytes;
                return new(413, $"The body has more bytes than {SizeLimits.Name(most, nameof(Limits.BodyBytes))}.");
            case Microsoft.AspNetCore.Http.BadHttpRequestException bad:
                return
                    UnboundParameter().Match(bad.Message) is { Success: true, Groups: [_, var type, var written] }
                    && JsonNamingPolicy.CamelCase.ConvertName(written.Value) is var name
                    ? Refusal.InvalidParameter(
                        name,
                        $"{name} must be {(!type.Value.Contains("double") ? "a whole number" : "a number")}."
                    )
                    : new(bad.StatusCode, bad.Message);
            case var _ when Outage.Explains(failure):
                app.Services.GetRequiredService<OutageLog>().Note(failure);
                var cause = Outage.CauseOf(failure) is { } known ? $": {known}" : "";
                return new(
                    503,
                    $"The database is not available{cause}. Accepted work is safe: try again shortly.",
                    retryAfterSeconds: 5
                );
            default:
                LogFailure(app.Logger, failure);
                return new(500, "The service met a fault of its own. Its log has the details.");
        }
    }

    private static List<string> QueryNames(MethodInfo handler) =>
        [
            .. handler
                .GetParameters()
                .SelectMany(parameter =>
                    parameter.IsDefined(typeof(AsParametersAttribute))
                        ? parameter.ParameterType.GetConstructors()[0].GetParameters()
                        : [parameter]
                )
                .Where(parameter =>
                    parameter.ParameterType == typeof(string)
                    || Nullable.GetUnderlyingType(parameter.ParameterType) is not null
                )
                .Select(parameter => JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!)),
        ];

    [GeneratedRegex("""^Failed to bind parameter "(\S+) (\w+)" """)]
    private static partial Regex UnboundParameter();

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private static partial void LogFailure(ILogger logger, Exception failure);
}
