namespace Igwo.Api.Http;

/// <summary>The addresses that belong to a job, a study or a comparison, from the root of the host.</summary>
internal static class Links
{
    public const string Self = "self";

    /// <summary>Each part is named by its last segment, without an extension.</summary>
    public static OrderedDictionary<string, string> Of(
        Caller caller,
        string collection,
        Guid id,
        params IEnumerable<string?> parts
    )
    {
        var self = $"{caller.PathBase}/v1/{collection}/{id}";
        var links = new OrderedDictionary<string, string>
        {
            [Self] = self,
            ["report"] = $"{self}/report",
            ["workbench"] = $"{caller.PathBase}/ui#{collection}/{id}",
        };
        foreach (var part in parts.OfType<string>().Concat(["convergence.svg", "events", "cancel"]))
        {
            links[Path.GetFileNameWithoutExtension(part)] = $"{self}/{part}";
        }

        return links;
    }
}
