using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Npgsql;

namespace Igwo.Api.Tests.Support;

/// <summary>A real nginx or PgBouncer on loopback, in front of a server of the test's.</summary>
public sealed class Relay : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("igwo-relay-").FullName;
    private Process process;

    public int Port { get; } = FreePort();

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>With the given location blocks.</summary>
    public static async Task<Relay> StartNginxAsync(string locations)
    {
        var relay = new Relay();
        var file = relay.Write(
            "nginx.conf",
            $$"""
            daemon off; master_process off; pid nginx.pid; error_log stderr crit; events {}
            http {
                access_log off; client_body_temp_path .; proxy_temp_path .;
                fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
                server { listen 127.0.0.1:{{relay.Port}}; proxy_set_header X-Forwarded-For $remote_addr; {{locations}} }
            }
            """
        );
        return await relay.StartAsync("nginx", "-e", "stderr", "-p", relay.folder, "-c", file);
    }

    /// <summary>In session mode.</summary>
    public static async Task<Relay> StartPgBouncerAsync(string connectionString)
    {
        var relay = new Relay();
        var server = new NpgsqlConnectionStringBuilder(connectionString);
        var users = relay.Write("users.txt", $"\"{server.Username}\" \"{server.Password}\"\n");
        var file = relay.Write(
            "pgbouncer.ini",
            $"""
            [databases]
            * = host={server.Host} port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {relay.Port}
            unix_socket_dir =
            pool_mode = session
            default_pool_size = 50
            auth_type = scram-sha-256
            auth_file = {users}
            """
        );

        // It refuses to run as root.
        return await relay.StartAsync(
            "pgbouncer",
            ["--quiet", .. Environment.IsPrivilegedProcess ? ["--user=nobody"] : Array.Empty<string>(), file]
        );
    }

    public void Dispose()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    private string Write(string name, string text)
    {
        var path = Path.Combine(folder, name);
        File.WriteAllText(path, text);
        return path;
    }

    private async Task<Relay> StartAsync(string program, params string[] arguments)
    {
        // Debian keeps both off a user's PATH.
        process = Process.Start(File.Exists($"/usr/sbin/{program}") ? $"/usr/sbin/{program}" : program, arguments);
        await Requests.UntilAsync(() =>
            process.HasExited
            || IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(end => end.Port == Port)
        );
        Assert.False(process.HasExited, $"{program} did not start.");
        return this;
    }
}
