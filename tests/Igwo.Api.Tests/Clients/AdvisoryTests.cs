using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Igwo.Api.Tests.Clients;

[Slow]
public class AdvisoryTests
{
    [Fact]
    public async Task An_advisory_on_a_package_fails_only_the_audit()
    {
        await using var feed = await StartFeedAsync();
        using var place = new Workplace();
        place.Settings.Remove("NuGetAudit");
        File.Copy(Workplace.Checkout("Directory.Build.props"), place["Directory.Build.props"]);
        File.Copy(Workplace.Checkout("Directory.Packages.props"), place["Directory.Packages.props"]);

        // The package is in the cache, since the service uses it.
        File.WriteAllText(
            place["probe.csproj"],
            """<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><PackageReference Include="System.CommandLine" /></ItemGroup></Project>"""
        );
        File.WriteAllText(
            place["nuget.config"],
            $"""
            <configuration>
              <packageSources><clear /></packageSources>
              <auditSources><clear /><add key="a" value="{feed.Urls.Single()}/index.json" allowInsecureConnections="true" /></auditSources>
            </configuration>
            """
        );

        var ordinary = await place.RunAsync("dotnet", "restore", "--no-http-cache");
        var audit = await place.TryAsync(
            place.Folder,
            "dotnet",
            "restore",
            "--no-http-cache",
            "--force",
            "-p:FailOnAdvisories=true"
        );

        Assert.Contains("warning NU1901", ordinary);
        Assert.Equal(1, audit.ExitCode);
        Assert.Contains("error NU1901", audit.Output);
    }

    private static async Task<WebApplication> StartFeedAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var feed = builder.Build();
        feed.Run(context =>
            context.Response.WriteAsync(
                context.Request.Path.Value switch
                {
                    "/index.json" =>
                        $$"""{ "version": "3.0.0", "resources": [{ "@id": "{{feed.Urls.Single()}}/pages.json", "@type": "VulnerabilityInfo/6.7.0" }] }""",
                    "/pages.json" =>
                        $$"""[{ "@name": "base", "@id": "{{feed.Urls.Single()}}/base.json", "@updated": "2026-01-01T00:00:00Z" }]""",
                    _ =>
                        $$"""{ "system.commandline": [{ "url": "{{feed.Urls.Single()}}/advisory", "severity": 0, "versions": "[1.0.0, )" }] }""",
                }
            )
        );
        await feed.StartAsync();
        return feed;
    }
}
