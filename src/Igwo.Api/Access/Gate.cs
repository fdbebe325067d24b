using System.Threading.RateLimiting;
using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Optimization.Input;
using Igwo.Persistence.Hosting;
using Microsoft.Extensions.Primitives;

namespace Igwo.Api.Access;

/// <summary>
/// Decides whose request this is, before any route sees it. A route needs a key unless it is listed here as open.
/// </summary>
internal sealed class Gate(Keys keys, AllowedOrigins origins, Settings settings) : IMiddleware, IDisposable
{
    private static readonly PathString[] OpenPaths = ["/health", "/swagger", "/ui"];

    private readonly PartitionedRateLimiter<string> rates = PartitionedRateLimiter.Create<string, string>(owner =>
        RateLimitPartition.GetTokenBucketLimiter(owner, _ => new()
            {
                TokenLimit = settings.Limits.RequestsPerSecond,
                TokensPerPeriod = settings.Limits.RequestsPerSecond,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            })
    );

    public static void AddTo(WebApplicationBuilder builder, Settings settings)
    {
        var keys = new Keys(builder.Configuration.GetSection($"Igwo:{SettingsSetup.KeysSection}"));
        if (keys.Any && settings.AllowAnonymous)
        {
            throw new SetupException(
                "Igwo__AllowAnonymous is for a service without keys: remove either it or the keys."
            );
        }

        var origins = new AllowedOrigins(settings);
        var isLocal = !keys.Any && !settings.AllowAnonymous;
        if (isLocal && origins.AllowsAny)
        {
            throw new SetupException(
                "It has no keys, so with * in Igwo__AllowedOrigins any web page could use it. Name the origins. "
                    + Loopback.HowToOpen
            );
        }

        if (isLocal && settings.Role == Role.Worker)
        {
            SettingsSetup.KeepPortsOnLoopback(builder);
        }

        if (isLocal && SettingsSetup.Addresses(builder.Configuration).Find(url => !Loopback.Holds(url)) is { } open)
        {
            throw new SetupException(
                $"It has no keys, so it serves loopback only, and {open} can be reached from elsewhere. "
                    + Loopback.HowToOpen
            );
        }

        builder.Services.AddSingleton(keys).AddSingleton(origins).AddCors().AddSingleton<Gate>();
    }

    public static void UseIn(WebApplication app)
    {
        app.Services.GetRequiredService<AllowedOrigins>().UseIn(app);
        app.UseMiddleware<Gate>();
    }

    public static Task RequireAdministrator(HttpContext context, RequestDelegate next)
    {
        var settings = context.RequestServices.GetRequiredService<Settings>();
        var admitted = context.RequestServices.GetRequiredService<Keys>().Any
            ? Settings
                .Split(settings.Administrators)
                .Contains(context.Features.Get<Caller>()?.Owner, StringComparer.OrdinalIgnoreCase)
            : !settings.AllowAnonymous;
        return admitted
            ? next(context)
            : throw new Refusal(
                403,
                "The dashboard needs the key of an owner that Igwo__Administrators names, by default admin."
            );
    }

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        if (!keys.Any && !settings.AllowAnonymous)
        {
            Loopback.Check(context, origins);
        }

        var path = context.Request.Path;
        if (path == "/" || Array.Exists(OpenPaths, path.StartsWithSegments))
        {
            return next(context);
        }

        var caller = keys.Any ? Identify(context) : Caller.Local;
        using var permit = rates.AttemptAcquire(caller.Owner);
        if (!permit.IsAcquired)
        {
            var limit = SizeLimits.Name(settings.Limits.RequestsPerSecond);
            throw new Refusal(
                429,
                $"You send more requests a second than {limit}. To follow a job, use ?wait or its events.",
                retryAfterSeconds: 1
            );
        }

        context.Features.Set(caller);
        return next(context);
    }

    public void Dispose() => rates.Dispose();

    private Caller Identify(HttpContext context)
    {
        var (key, isBasic) = Keys.Read(context.Request.Headers.Authorization.ToString());
        if (key is null || keys.OwnerOf(key) is not { } owner)
        {
            // A page that asks for the key itself wants no dialog from the browser.
            context.Response.Headers.WWWAuthenticate =
                context.Request.Headers.XRequestedWith.Count > 0
                    ? "Bearer"
                    : new StringValues(["Bearer", "Basic realm=\"Igwo\""]);
            throw new Refusal(
                401,
                key is null
                    ? "Send your key as Authorization: Bearer KEY. "
                        + "In a browser, give it as the password, with any user name."
                    : "This key is not known."
            );
        }

        // A browser sends a remembered password on behalf of any page.
        return isBasic && Loopback.HasForeignOrigin(context.Request) && !origins.Names(context.Request)
            ? throw new Refusal(403, "A page of another Origin may not use your browser's password.")
            : new(owner);
    }
}
