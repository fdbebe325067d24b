using Igwo.Optimization.Input;
using Igwo.Persistence.Hosting;

namespace Igwo.Api.Configuration;

internal static class SettingsSetup
{
    /// <summary>Keys stay out of the settings record, which could be printed.</summary>
    public const string KeysSection = "ApiKeys";

    public static Settings AddSettings(this WebApplicationBuilder builder)
    {
        var settings = Read(builder.Configuration);
        if (Addresses(builder.Configuration).Count == 0)
        {
            // Workers serve only health and metrics, and several may share a machine.
            builder.WebHost.UseUrls(settings.Role == Role.Worker ? "http://127.0.0.1:0" : "http://localhost:5080");
        }

        builder.Services.AddSingleton(settings).AddSingleton(settings.Limits);
        return settings;
    }

    public static Settings Read(IConfiguration configuration)
    {
        var section = configuration.GetSection("Igwo");
        CheckNames<Settings>(section, KeysSection);
        CheckNames<WebhookSettings>(section.GetSection(nameof(Settings.Webhooks)));
        CheckNames<Limits>(section.GetSection(nameof(Settings.Limits)));
        Settings settings;
        try
        {
            settings = section.Get<Settings>() ?? new();
        }
        catch (InvalidOperationException failure)
        {
            throw new SetupException($"A setting has a value that cannot be read. {failure.Message}", failure);
        }

        CheckNumbers(settings, "Igwo__");
        CheckNumbers(settings.Limits, "Igwo__Limits__");
        CheckNumbers(settings.Webhooks, "Igwo__Webhooks__");
        settings.Webhooks.Networks();
        return Enum.IsDefined(settings.Role)
            ? settings
            : throw new SetupException("Igwo__Role must be all, api or worker.");
    }

    /// <summary>The image names a bare port, which means all addresses. A worker needs only loopback.</summary>
    public static void KeepPortsOnLoopback(WebApplicationBuilder builder)
    {
        if (
            Settings.Split(builder.Configuration["urls"]) is []
            && Settings.Split(builder.Configuration["http_ports"]) is [_, ..] ports
        )
        {
            builder.WebHost.UseUrls([.. ports.Select(port => $"http://127.0.0.1:{port}")]);
        }
    }

    /// <summary>Every address that the configuration asks to listen on.</summary>
    public static List<string> Addresses(IConfiguration configuration)
    {
        var urls = List("urls") is { Length: > 0 } given
            ? given
            : List("http_ports").Concat(List("https_ports")).Select(port => $"http://*:{port}");
        return
        [
            .. urls,
            .. configuration
                .GetSection("Kestrel:Endpoints")
                .GetChildren()
                .Select(endpoint => endpoint["Url"])
                .OfType<string>(),
        ];

        string[] List(string key) =>
            (configuration[key] ?? "").Split(
                ';',
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            );
    }

    // A misspelt limit or key would otherwise be ignored without a word.
    private static void CheckNames<T>(IConfigurationSection section, params string[] others)
    {
        var names = typeof(T).GetProperties().Select(property => property.Name).Concat(others).ToList();
        var unknown = section
            .GetChildren()
            .FirstOrDefault(child => !names.Contains(child.Key, StringComparer.OrdinalIgnoreCase));
        if (unknown is not null)
        {
            throw new SetupException(
                $"There is no setting {unknown.Path.Replace(":", "__")}.{Spelling.Suggest(unknown.Key, names)}"
            );
        }
    }

    private static void CheckNumbers(object settings, string prefix)
    {
        foreach (var property in settings.GetType().GetProperties())
        {
            if (property.GetValue(settings) is int and <= 0 or long and <= 0 or double and not > 0)
            {
                throw new SetupException($"{prefix}{property.Name} must be greater than 0.");
            }
        }
    }
}
