using System.Collections.Concurrent;
using IPage = PuppeteerSharp.IPage;

namespace Igwo.Api.Tests.Workbench;

/// <summary>Uses the workbench in a browser. It must load from its own service only, throw nothing and fit.</summary>
public sealed class Newcomer : IAsyncLifetime
{
    private readonly ConcurrentQueue<string> requests = [];
    private readonly ConcurrentQueue<string> errors = [];
    private string root;

    public Browser Browser { get; private set; }

    public IPage Page => Browser.Page;

    public async ValueTask InitializeAsync()
    {
        Browser = await Browser.OpenAsync();
        Page.Request += (_, request) => requests.Enqueue(request.Request.Url);
        Page.PageError += (_, error) => errors.Enqueue(error.Message);
        Page.Dialog += (_, dialog) => errors.Enqueue(dialog.Dialog.Message);
    }

    public ValueTask DisposeAsync() => Browser.DisposeAsync();

    public async Task OpenAsync(int width = 1300, string service = null, string place = "")
    {
        await Page.GoToAsync("about:blank");
        requests.Clear();
        errors.Clear();
        root = service ?? Stage.Http.BaseAddress.ToString();
        await Page.SetViewportAsync(new() { Width = width, Height = 800 });
        await Page.GoToAsync($"{root}ui{place}");
    }

    public async Task AssertSoundAsync()
    {
        Assert.Empty(errors);
        Assert.DoesNotContain(requests, url => url != "data:," && !url.StartsWith(root, StringComparison.Ordinal));
        Assert.Equal(
            0,
            await Page.EvaluateExpressionAsync<int>(
                "document.documentElement.scrollWidth - document.documentElement.clientWidth"
            )
        );
        Assert.Equal(0, await Browser.EvaluateAsync<int>("body b, #trouble:not([hidden])", "all => all.length"));
    }

    public async Task ChooseExampleAsync(string name)
    {
        await Page.WaitForSelectorAsync($"#example option[value={name}]");
        await Page.SelectAsync("#example", name);
    }

    /// <summary>In place of what the field holds.</summary>
    public async Task TypeAsync(string selector, string text)
    {
        await Browser.WaitForAsync(selector);
        await Page.EvaluateFunctionAsync("selector => document.querySelector(selector).select()", selector);
        await Page.TypeAsync(selector, text);
    }

    /// <summary>Returns the answer's first line, once the work has ended.</summary>
    public async Task<string> SolveAsync()
    {
        var before = Page.Url;
        await Browser.ClickAsync("#solve");
        await Requests.UntilAsync(() => Page.Url != before);
        await Browser.WaitForAsync("#answer footer", Page.Url.Split('/')[^1]);
        return await AnswerAsync();
    }

    public async Task<string> AnswerAsync()
    {
        await Browser.WaitForAsync("#answer header", "Ended");
        return await TextAsync("#lead > :first-child dd");
    }

    public async Task<string> TextAsync(string selector) =>
        (
            await Browser.EvaluateAsync<string>(
                selector,
                "all => all.map(element => element.value ?? element.textContent).join('\\n')"
            )
        ).Replace('\u00a0', ' ');
}

[CollectionDefinition(nameof(Newcomer))]
public sealed class Newcomers : ICollectionFixture<Newcomer>;
