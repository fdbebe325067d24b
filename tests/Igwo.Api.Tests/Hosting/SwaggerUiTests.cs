namespace Igwo.Api.Tests.Hosting;

public class SwaggerUiTests
{
    [Fact]
    public async Task With_a_key_given_to_Authorize_Try_it_out_solves_the_ready_example()
    {
        await using var service = await Stage.Postgres.NewDatabase().StartAsync("Igwo__Workers=1", "Igwo__ApiKeys__ada=ada-key");
        await using var browser = await Browser.OpenAsync();
        await browser.Page.GotoAsync(service.Http.BaseAddress.ToString());
        var operation = browser.Page.Locator("#operations-Jobs-CreateJob");

        await browser.Page.Locator(".auth-wrapper .authorize").ClickAsync();
        await browser.Page.Locator(".modal-ux input").FillAsync("ada-key");
        await browser.Page.Locator(".modal-ux .authorize").ClickAsync();
        await browser.Page.Locator(".modal-ux .btn-done").ClickAsync();
        await operation.Locator(".opblock-summary-control").ClickAsync();
        await operation.GetByText("Try it out").ClickAsync();
        await operation.GetByText("Execute").ClickAsync();
        var job = JsonNode.Parse(await operation.Locator(".live-responses-table .highlight-code pre").First.InnerTextAsync());

        Assert.Equal(("soup can", "succeeded"), ((string)job["name"], (string)job["status"]));
        Assert.Equal(300.53, (double)job["result"]["best"]["objective"], tolerance: 0.05);
    }
}
