using System.Text;
using Igwo.Api.Reports.Pages;

namespace Igwo.Api.Workbench;

/// <summary>Serves the files of Page, and the style and picker of the reports that it shows.</summary>
internal static partial class WorkbenchRoutes
{
    private const string Resources = "workbench/";
    private const string Policy =
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

    private static readonly Lazy<Dictionary<string, string>> Files = new(ReadFiles);

    public static void MapWorkbench(this WebApplication app, PathString prefix)
    {
        // The page's addresses are relative, so it has only one.
        app.MapGet("/ui", (HttpContext context) =>
                context.Request.Path.Value!.EndsWith('/') ? Results.Redirect("../ui") : Send(context, "index.html")
            )
            .ExcludeFromDescription();
        app.MapGet("/ui/{file:regex(\\.(js|css)$)}", Send).ExcludeFromDescription();
        app.Lifetime.ApplicationStarted.Register(() => LogAddress(app.Logger, $"{app.Urls.First()}{prefix}/ui"));
    }

    private static IResult Send(HttpContext context, string file)
    {
        context.Response.Headers.ContentSecurityPolicy = Policy;
        context.Response.Headers.CacheControl = "no-cache";
        var type = Path.GetExtension(file) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            _ => "text/html",
        };
        return Files.Value.TryGetValue(file, out var text)
            ? Results.Text(text, type, Encoding.UTF8)
            : Results.NotFound();
    }

    private static Dictionary<string, string> ReadFiles()
    {
        var files = new Dictionary<string, string>
        {
            ["report.css"] = PageAssets.Style,
            ["pick.js"] = PageAssets.Picking,
        };
        var assembly = typeof(WorkbenchRoutes).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(Resources, StringComparison.Ordinal))
        )
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            files[name[Resources.Length..]] = reader.ReadToEnd();
        }

        return files;
    }

    [LoggerMessage(LogLevel.Information, "Open the workbench at {Address}")]
    private static partial void LogAddress(ILogger logger, string address);
}
