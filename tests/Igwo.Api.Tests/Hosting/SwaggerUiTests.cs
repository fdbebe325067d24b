namespace Igwo.Api.Tests.Hosting;

[Slow]
public class SwaggerUiTests
{
    [Fact]
    public async Task With_a_key_given_to_Authorize_Try_it_out_solves_the_ready_example()
    {
        await using var service = await Stage
            .Postgres.NewDatabase()
            .StartAsync("Igwo__Workers=1", "Igwo__ApiKeys__ada=ada-key");
        await using var browser = await Browser.OpenAsync();
        await browser.Page.GoToAsync(service.Http.BaseAddress.ToString());
        const string Operation = "#operations-Jobs-CreateJob",
            Response = $"{Operation} .live-responses-table .highlight-code pre";

        await browser.WaitForAsync(".opblock-summary-description");
        Assert.Equal(
            "Solve a problem",
            await browser.EvaluateAsync<string>(".opblock-summary-description", "([first]) => first.textContent")
        );
        Assert.Contains(
            $"{service.Http.BaseAddress}ui",
            await browser.EvaluateAsync<string[]>(".info a", "all => all.map(link => link.href)")
        );
        await browser.ClickAsync(".auth-wrapper .authorize");
        await browser.WaitForAsync(".modal-ux input");
        await browser.Page.TypeAsync(".modal-ux input", "ada-key");
        await browser.ClickAsync(".modal-ux .authorize");
        await browser.WaitForAsync(".modal-ux button", "Logout");
        await browser.ClickAsync(".modal-ux .btn-done");
        await browser.ClickAsync($"{Operation} .opblock-summary-control");
        await browser.WaitForAsync($"{Operation} .opblock-section-request-body", "soup can");
        await browser.ClickAsync($"{Operation} .try-out__btn");
        await browser.ClickAsync($"{Operation} .execute");
        await browser.WaitForAsync(Response);
        var job = JsonNode.Parse(await browser.EvaluateAsync<string>(Response, "([body]) => body.innerText"));

        Assert.Equal(("soup can", "succeeded"), ((string)job["name"], (string)job["status"]));
        Assert.Equal(300.53, (double)job["result"]["best"]["objective"], tolerance: 0.05);
    }
}
