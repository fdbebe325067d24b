using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace Igwo.Benchmarks.Service;

/// <summary>The built service as a real process on loopback, for benchmarks and tests.</summary>
internal sealed class ServiceProcess : IAsyncDisposable
{
    private const string Listening = "Now listening on: ";
    private readonly Process process;
    private readonly ConcurrentQueue<string> log = [];
    private readonly TaskCompletionSource<string> address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly string? scratch;

    /// <summary>
    /// Settings are environment variables, as "Igwo__Workers=1". Unless they name a database, it gets a private one
    /// that is deleted afterwards.
    /// </summary>
    public ServiceProcess(params string[] settings)
        : this(new DirectoryInfo(BuiltFolder), settings) { }

    /// <summary>The same for another build.</summary>
    public ServiceProcess(DirectoryInfo build, params string[] settings)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(build.FullName, "Igwo.Api.dll")])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            var inherited in start
                .Environment.Keys.Where(name => name.Contains("Igwo", StringComparison.OrdinalIgnoreCase))
                .ToList()
        )
        {
            start.Environment.Remove(inherited);
        }

        if (
            !settings.Any(setting =>
                setting.StartsWith("ConnectionStrings__Igwo=", StringComparison.Ordinal)
                || setting.StartsWith("Igwo__DataDirectory=", StringComparison.Ordinal)
            )
        )
        {
            start.Environment["Igwo__DataDirectory"] = scratch = Directory.CreateTempSubdirectory("igwo-").FullName;
        }

        foreach (
            var parts in settings.Prepend("ASPNETCORE_URLS=http://127.0.0.1:0").Select(setting => setting.Split('=', 2))
        )
        {
            start.Environment[parts[0]] = parts[1];
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Record(line.Data);
        process.ErrorDataReceived += (_, line) => Record(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>The checkout.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    public static string BuiltFolder => Path.Combine(Root, "src/Igwo.Api/bin", Configuration, "net10.0");

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(3) };

    public string Log => string.Join('\n', log);

    public long PeakMemoryBytes => Refreshed().PeakWorkingSet64;

    public TimeSpan ProcessorTime => Refreshed().TotalProcessorTime;

    public static Task<ServiceProcess> StartAsync(params string[] settings) =>
        new ServiceProcess(settings).StartedAsync();

    /// <summary>Returns once it listens.</summary>
    public async Task<ServiceProcess> StartedAsync()
    {
        if (await Task.WhenAny(address.Task, ExitCodeAsync()) != address.Task)
        {
            await DisposeAsync();
            throw new InvalidOperationException($"The service did not start:\n{Log}");
        }

        Http.BaseAddress = new Uri(await address.Task);
        return this;
    }

    public async Task<int> ExitCodeAsync()
    {
        await process.WaitForExitAsync();
        return process.ExitCode;
    }

    /// <summary>Sends a signal by name, such as TERM, KILL, STOP or CONT.</summary>
    public void Signal(string name)
    {
        using var kill = Process.Start(
            "sh",
            ["-c", "kill -s \"$0\" \"$1\"", name, process.Id.ToString(CultureInfo.InvariantCulture)]
        );
        kill.WaitForExit();
    }

    public Task<int> StopAsync(string signal = "TERM")
    {
        if (!process.HasExited)
        {
            Signal("CONT");
            Signal(signal);
        }

        return ExitCodeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        var stopped = StopAsync();
        if (await Task.WhenAny(stopped, Task.Delay(TimeSpan.FromSeconds(40))) != stopped)
        {
            await StopAsync("KILL");
        }

        Http.Dispose();
        process.Dispose();
        if (scratch is not null)
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static string FindRoot(string directory) =>
        File.Exists(Path.Combine(directory, "Igwo.sln"))
            ? directory
            : FindRoot(
                Path.GetDirectoryName(directory)
                    ?? throw new InvalidOperationException("This must run inside the checkout.")
            );

    private Process Refreshed()
    {
        process.Refresh();
        return process;
    }

    private void Record(string? line)
    {
        log.Enqueue(line ?? "");
        if (line?.Split(Listening) is [_, var url])
        {
            address.TrySetResult(url.Trim('"'));
        }
    }
}
