namespace Igwo.Api.Tests.Clients;

[Slow]
public sealed class ExampleTests : IDisposable
{
    /// <summary>The least can of volume V has r = (V / 2π)^(1/3), h = 2r and the area 6πr².</summary>
    public const string BestCan = "area 300.53 at r = 3.99, h = 7.99";

    private readonly Workplace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Curl_solves_the_can_and_saves_its_report()
    {
        var job = JsonNode.Parse(
            await user.RunAsync("sh", Workplace.Checkout("examples/clients/solve.sh"), Workplace.ServiceAddress)
        );

        Assert.Equal("succeeded", (string)job["status"]);
        Assert.Equal(300.53, (double)job["result"]["best"]["objective"], tolerance: 0.005);
        Assert.Contains("300.53", File.ReadAllText(user["report.html"]));
    }

    [Fact]
    public async Task A_client_generated_by_Kiota_solves_the_can()
    {
        foreach (var file in new[] { "Client.csproj", "Program.cs" })
        {
            File.Copy(Workplace.Checkout($"examples/clients/generated/{file}"), user[file]);
        }

        File.WriteAllText(user["openapi.json"], (await Stage.Http.CallAsync("GET", "/swagger/v1/swagger.json")).Text);
        await user.RunInAsync(ServiceProcess.Root, "dotnet", "tool", "restore");
        await user.RunInAsync(
            ServiceProcess.Root,
            "dotnet",
            "kiota",
            "generate",
            "-l",
            "CSharp",
            "-d",
            user["openapi.json"],
            "-o",
            user["Igwo"],
            "-c",
            "IgwoClient",
            "-n",
            "Igwo.Client"
        );
        await user.RunAsync("dotnet", "build", "-o", "out", "-p:RunAnalyzers=false");

        Assert.Equal(BestCan, await user.RunAsync("dotnet", "out/Client.dll", Workplace.ServiceAddress));
    }

    [Fact]
    public async Task Every_example_compiles_as_strict_TypeScript_and_its_client_solves_the_can()
    {
        foreach (var file in new[] { "package.json", "tsconfig.json", "solve.ts" })
        {
            File.Copy(Workplace.Checkout($"examples/clients/typescript/{file}"), user[file]);
        }

        var examples = Directory
            .GetFiles(Workplace.Checkout("examples"), "*.json")
            .Select(file => (Kind: Path.GetFileName(file).Split('-')[0], Text: File.ReadAllText(file)))
            .Concat(
                Directory
                    .GetFiles(Workplace.Checkout("examples/paper"), "*.json")
                    .Select(file => (Kind: "comparison", Text: File.ReadAllText(file)))
            )
            .Append(
                (
                    Kind: "job",
                    Text: """{ "problem": "F9", "algorithm": { "parameters": { "wolves": false } }, "webhook": "https://example.com" }"""
                )
            );
        File.WriteAllLines(
            user["examples.ts"],
            [
                """import type { components } from "./igwo.js";""",
                .. examples.Select(
                    (example, index) =>
                        $"""export const e{index}: components["schemas"]["{char.ToUpperInvariant(example.Kind[0])}{example.Kind[1..]}Request"] = {example.Text};"""
                ),
                "// @ts-expect-error: the types are not so loose that anything fits.",
                """export const wrong: components["schemas"]["JobRequest"] = { problem: { constraints: [4] } };""",
            ]
        );
        await user.RunAsync("npm", "install", "--no-audit", "--no-fund", "--ignore-scripts");
        await user.RunAsync(
            "npx",
            "--no",
            "--",
            "openapi-typescript",
            Workplace.Checkout("docs/openapi.json"),
            "-o",
            "igwo.d.ts"
        );
        await user.RunAsync("npx", "--no", "--", "tsc");

        Assert.Equal($"{BestCan}, by 5 runs", await user.RunAsync("node", "out/solve.js", Workplace.ServiceAddress));
    }

    [Fact]
    public async Task Python_drives_a_study_to_the_lightest_spring()
    {
        var best = JsonNode.Parse(
            await user.RunAsync(
                "python3",
                "-I",
                "-S",
                Workplace.Checkout("examples/clients/study.py"),
                Workplace.ServiceAddress
            )
        );

        Assert.True((bool)best["feasible"]);
        Assert.Equal(1, (double)best["objective"] / 0.012665232788, tolerance: 1e-4);
    }
}
