namespace Igwo.Api.Http;

internal static class Endpoints
{
    /// <summary>Gives a route its operation's id and summary in the OpenAPI document.</summary>
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);
}
