using System.Text;
using Igwo.Api.Reports.Pages;
using Igwo.Api.Reports.Plots;
using Igwo.Optimization.Running;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Igwo.Api.Reports;

/// <summary>
/// Sends pages and plots. They may load nothing, and only the page's own style and script take effect.
/// </summary>
internal static class ReportResults
{
    public static IResult Page(RenderFragment page) =>
        new WithPolicy(services => RenderAsync(page, services), "text/html", PageAssets.Policy);

    public static IResult Svg(Plot plot) =>
        new WithPolicy(_ => Task.FromResult(plot.Svg), "image/svg+xml", PageAssets.LoadNothing);

    public static async Task<string> RenderAsync(RenderFragment page, IServiceProvider services)
    {
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        var html = await renderer.Dispatcher.InvokeAsync(async () =>
            (
                await renderer.RenderComponentAsync<Root>(
                    ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(Root.Page)] = page })
                )
            ).ToHtmlString()
        );
        return "<!DOCTYPE html>\n" + html;
    }

    private sealed class WithPolicy(Func<IServiceProvider, Task<string>> write, string type, string policy) : IResult
    {
        public async Task ExecuteAsync(HttpContext httpContext)
        {
            var text = await write(httpContext.RequestServices);
            httpContext.Response.Headers.ContentSecurityPolicy = policy;
            httpContext.Response.Headers.CacheControl = "private, no-cache";
            await Results.Text(text, type, Encoding.UTF8).ExecuteAsync(httpContext);
        }
    }

    /// <summary>
    /// The pages are fragments and not components, since a component's parameters would have to be public types.
    /// </summary>
    private sealed class Root : ComponentBase
    {
        [Parameter]
        public RenderFragment? Page { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Page);
    }
}
