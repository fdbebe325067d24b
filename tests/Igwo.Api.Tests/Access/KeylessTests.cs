namespace Igwo.Api.Tests.Access;

[Slow]
public class KeylessTests
{
    [Theory]
    [InlineData("Host: rebound.example", 403)]
    [InlineData("Host: localhost.example:5080", 403)]
    [InlineData("Origin: https://other.example", 403)]
    [InlineData("Origin: null", 403)]
    [InlineData("X-Forwarded-For: 192.0.2.7", 403)]
    [InlineData("Host: localhost:5080", 200)]
    [InlineData("Host: [::1]:5080", 200)]
    public async Task Without_keys_only_this_machines_own_calls_are_served(string header, int status)
    {
        Assert.Equal(status, (await Stage.Http.CallAsync("GET", "/v1/jobs", body: (string)null, header)).Status);
        Assert.Equal(status, (await Stage.Http.CallAsync("GET", "/hangfire", body: (string)null, header)).Status);
    }

    [Theory]
    [InlineData("Igwo__AllowAnonymous=true to serve", "ASPNETCORE_URLS=http://0.0.0.0:0")]
    [InlineData("Igwo__ApiKeys__admin", "ASPNETCORE_URLS=", "ASPNETCORE_HTTP_PORTS=8080")]
    [InlineData("Igwo__ApiKeys__admin", "Kestrel__Endpoints__Http__Url=http://+:0")]
    [InlineData("Igwo__ApiKeys__ann must be", "Igwo__ApiKeys__ann= ")]
    [InlineData("have the same key", "Igwo__ApiKeys__ann=same", "Igwo__ApiKeys__ben=same")]
    [InlineData("needs an owner", "Igwo__ApiKeys=lonely")]
    [InlineData("any web page could use it", "Igwo__AllowedOrigins=*")]
    [InlineData("which is no origin", "Igwo__AllowedOrigins=https://example.com/app")]
    [InlineData("Igwo__PathBase must be a path", "Igwo__PathBase=https://example.com/igwo")]
    [InlineData("which is no network", "Igwo__Webhooks__AllowedNetworks=intranet")]
    public async Task An_unsafe_setting_stops_the_start(string words, params string[] settings)
    {
        await using var service = new ServiceProcess(settings);

        Assert.Equal(1, await service.ExitCodeAsync());
        Assert.Contains(words, service.Log);
    }
}
