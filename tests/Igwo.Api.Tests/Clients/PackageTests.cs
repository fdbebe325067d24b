using System.Diagnostics;
using System.IO.Compression;
using Igwo.Optimization;

namespace Igwo.Api.Tests.Clients;

/// <summary>The packages of the build under test, and the tool installed from them.</summary>
public sealed class Packages : IAsyncLifetime
{
    private readonly Workplace packer = new();

    public string Feed => packer["feed"];

    public string Tool => packer["tools/igwo"];

    public async ValueTask InitializeAsync()
    {
        foreach (var project in new[] { "src/Igwo.Optimization", "src/Igwo.Api" })
        {
            await packer.RunInAsync(
                ServiceProcess.Root,
                "dotnet",
                "pack",
                project,
                "--no-build",
                "-c",
                ServiceProcess.Configuration,
                "-o",
                Feed
            );
        }

        await packer.RunAsync("dotnet", "tool", "install", "igwo", "--tool-path", "tools", "--source", Feed);
    }

    public ValueTask DisposeAsync()
    {
        packer.Dispose();
        return default;
    }
}

[Slow]
public sealed class PackageTests(Packages packages) : IClassFixture<Packages>, IDisposable
{
    private readonly Workplace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task The_installed_tool_solves_a_problem_and_serves_swagger_ui_and_reports()
    {
        user.Settings["Igwo__DataDirectory"] = user.Folder;
        using var tool = user.Start(user.Folder, packages.Tool, "--urls", "http://127.0.0.1:0");
        try
        {
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = await AddressAsync(tool),
            };
            var job = await http.SolveAsync(File.ReadAllText(Workplace.Checkout("examples/job-can.json")));

            Assert.Equal(300.53, (double)job["result"]["best"]["objective"], tolerance: 0.005);
            var integers = await http.SolveAsync(
                """{ "problem": { "variables": [{ "name": "n", "size": 30, "min": 0, "max": 9, "type": "integer" }], "maximize": "sum(n)", "constraints": ["2*sum(n) <= 101"] } }"""
            );
            Assert.Contains("SCIP", (string)integers["result"]["optimality"]["method"]);
            Assert.Contains("<svg", (await http.CallAsync("GET", $"/v1/jobs/{job["id"]}/report")).Text);
            Assert.Contains("export", (await http.CallAsync("GET", "/ui/form.js")).Text);
            Assert.Contains("swagger-ui", (await http.CallAsync("GET", "/")).Text);
            Assert.Equal(200, (await http.CallAsync("GET", "/swagger/swagger-ui-bundle.js")).Status);
            Assert.Equal(
                (await Stage.Http.CallAsync("GET", "/swagger/v1/swagger.json")).Text,
                (await http.CallAsync("GET", "/swagger/v1/swagger.json")).Text
            );
        }
        finally
        {
            // Only a polite end stops its private PostgreSQL.
            await user.TryAsync(user.Folder, "sh", "-c", $"kill {tool.Id}");
            await tool.WaitForExitAsync(TestContext.Current.CancellationToken);
        }
    }

    [Fact]
    public async Task The_installed_tool_solves_and_proves_the_can_with_no_database()
    {
        user.Settings["Igwo__PostgresDirectory"] = user.Folder;
        File.Copy(Workplace.Checkout("examples/job-can.json"), user["job.json"]);

        var answer = await user.RunAsync(packages.Tool, "solve", "job.json");

        // The area is 3 · (2π)^(1/3) · V^(2/3), whose slope at V = 400 is 0.501.
        Assert.Contains("r = 3.99295, h = 7.98589, where the objective is 300.53", answer);
        Assert.Contains("capacity (each unit more on its right adds 0.501)", answer);
        Assert.Contains("Proved", answer);
    }

    [Fact]
    public void The_library_has_a_readme_of_its_own()
    {
        using var archive = ZipFile.OpenRead(Directory.GetFiles(packages.Feed, "Igwo.Optimization.*.nupkg").Single());
        using var readme = new StreamReader(archive.GetEntry("README.md").Open());

        Assert.StartsWith("# Igwo.Optimization", readme.ReadToEnd());
    }

    [Fact]
    public async Task Without_PostgreSQL_the_tool_says_what_to_install_and_still_gives_help()
    {
        user.Settings["Igwo__DataDirectory"] = user.Folder;
        user.Settings["Igwo__PostgresDirectory"] = user.Folder;

        var (exitCode, _, errors) = await user.TryAsync(user.Folder, packages.Tool);

        Assert.Equal(1, exitCode);
        Assert.Contains("apt-get install postgresql", errors);
        Assert.Contains("Usage: igwo", await user.RunAsync(packages.Tool, "--help"));
        Assert.Contains(
            $"igwo.{await user.RunAsync(packages.Tool, "--version")}.nupkg",
            Directory.GetFiles(packages.Feed).Select(Path.GetFileName)
        );
    }

    [Fact]
    public async Task The_library_example_runs_on_the_packed_library()
    {
        // A folder of its own keeps this build out of the user's package cache, which serves the library's
        // dependencies.
        var cache = (await user.RunAsync("dotnet", "nuget", "locals", "global-packages", "--list")).Split(": ", 2)[1];
        File.WriteAllText(
            user["nuget.config"],
            $"""
            <configuration>
              <packageSources><clear /><add key="feed" value="{packages.Feed}" /><add key="cache" value="{cache}" /></packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="feed"><package pattern="Igwo.*" /></packageSource>
                <packageSource key="cache"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """
        );
        user.Settings["NUGET_PACKAGES"] = user["packages"];
        var example = File.ReadAllText(Workplace.Checkout("examples/clients/library.cs"));
        File.WriteAllText(
            user["library.cs"],
            example.Replace("#:project ../../src/Igwo.Optimization", "#:package Igwo.Optimization@*")
        );

        Assert.Equal(
            ExampleTests.BestCan,
            await user.RunAsync("dotnet", "run", "library.cs", "--artifacts-path", user["build"])
        );
    }

    [Fact]
    public void The_tool_carries_only_the_native_files_that_it_uses_and_the_library_none()
    {
        string[] NativeFolderOf(string package)
        {
            using var archive = ZipFile.OpenRead(Directory.GetFiles(packages.Feed, package).Single());
            Assert.DoesNotContain(archive.Entries, entry => entry.Name.Contains("ortools"));
            return
            [
                .. archive
                    .Entries.Where(entry => entry.FullName.Contains("/scip/"))
                    .Select(entry => entry.Name.Split('.')[0])
                    .Order(StringComparer.Ordinal),
            ];
        }

        Assert.Equal(["libscip", "libz"], NativeFolderOf("igwo.0*"));
        Assert.Empty(NativeFolderOf("Igwo.Optimization.*"));
    }

    // The tool's folder is what dotnet publish writes, and so also what the image holds.
    [Theory]
    [InlineData("igwo.0*", "tools/net10.0/any/"), InlineData("Igwo.Optimization.*", "")]
    public void A_package_carries_the_notices_and_every_licence_that_they_name(string package, string folder)
    {
        using var archive = ZipFile.OpenRead(Directory.GetFiles(packages.Feed, package).Single());

        Assert.All(NoticeTests.Licences.Append(NoticeTests.Notices), file =>
        {
            using var packed = new StreamReader(
                Assert.Single(archive.Entries, entry => entry.FullName == folder + file).Open()
            );
            Assert.Equal(File.ReadAllText(Workplace.Checkout(file)), packed.ReadToEnd());
        });
    }

    [Fact]
    public void The_library_makes_public_only_what_is_meant_to_be()
    {
        string[] meant =
        [
            "AlgorithmOptions",
            "BlockedValue",
            "BoundPrice",
            "ConstraintDefinition",
            "ConstraintPrice",
            "ConstraintValue",
            "Definition",
            "Design",
            "Direction",
            "EqualityMode",
            "Fault",
            "FitDefinition",
            "FitStatistics",
            "Front",
            "InvalidInputException",
            "NamedObjective",
            "Numbers",
            "ObjectiveDefinition",
            "ObjectiveFunction",
            "ObjectivesFunction",
            "Optimality",
            "OptimalityStatus",
            "Optimizer",
            "Problem",
            "ProblemDefinition",
            "ProofOptions",
            "RunResult",
            "Sensitivity",
            "SolveOptions",
            "StageUse",
            "StopReason",
            "StopRules",
            "TableDefinition",
            "TableFile",
            "TracePoint",
            "VariableDefinition",
            "VariableScale",
            "VariableType",
        ];

        Assert.Equal(
            meant.Select(name => $"Igwo.Optimization.{name}"),
            typeof(Optimizer).Assembly.GetExportedTypes().Select(type => type.FullName).Order(StringComparer.Ordinal)
        );
    }

    private static async Task<Uri> AddressAsync(Process tool)
    {
        while (await tool.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split("Now listening on: ") is [_, var address])
            {
                return new(address.Trim('"'));
            }
        }

        throw new InvalidOperationException($"The tool did not start: {await tool.StandardError.ReadToEndAsync()}");
    }
}
