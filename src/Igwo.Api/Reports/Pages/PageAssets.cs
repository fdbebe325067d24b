using System.Security.Cryptography;
using System.Text;

namespace Igwo.Api.Reports.Pages;

/// <summary>A page's style and script, and the content security policy that lets only those take effect.</summary>
internal static class PageAssets
{
    public const string LoadNothing = "default-src 'none'; base-uri 'none'; form-action 'none'";

    public static string Style { get; } = Asset("report.css");

    /// <summary>The part of the script that the workbench uses too.</summary>
    public static string Picking { get; } = Asset("pick.js");

    public static string Script { get; } = Picking + Asset("report.js");

    /// <summary>Also stands in the page, so that a saved copy keeps it.</summary>
    public static string Policy { get; } =
        $"{LoadNothing}; style-src {Hash(Style)}; script-src {Hash(Script)}; connect-src 'self'; img-src data:";

    // Browsers hash the text after they have made its line ends alike.
    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream($"reports/{name}")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static string Hash(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
}
