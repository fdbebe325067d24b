using System.Text.RegularExpressions;

namespace Igwo.Api.Tests.Clients;

/// <summary>The notices against what the build ships. <see cref="PackageTests"/> looks into the packages.</summary>
public class NoticeTests
{
    public const string Notices = "THIRD-PARTY-NOTICES.md";

    private static readonly string Text = File.ReadAllText(Workplace.Checkout(Notices));

    /// <summary>The files that the notices link to.</summary>
    public static IEnumerable<string> Licences =>
        Regex.Matches(Text, @"\]\((licences/.+?)\)").Select(link => link.Groups[1].Value).Distinct().Order();

    [Fact]
    public void The_notices_name_every_package_and_native_library_of_the_service_and_no_other()
    {
        var packages = JsonNode
            .Parse(File.ReadAllText(Path.Combine(ServiceProcess.BuiltFolder, "Igwo.Api.deps.json")))["libraries"]
            .AsObject()
            .Where(library => (string)library.Value["type"] == "package")
            .Select(library => library.Key.Split('/')[0]);
        var native = Directory
            .GetFiles(Path.Combine(ServiceProcess.BuiltFolder, "scip"), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetFileName(file).Split('.')[0]);

        // The second cell of a row has the names.
        var named = Text.Split('\n')
            .Where(line => line.StartsWith('|'))
            .SelectMany(row => Regex.Matches(row.Split('|')[2], "`(.+?)`"))
            .Select(name => name.Groups[1].Value);

        Assert.Equal(packages.Concat(native).Distinct().Order(), named.Distinct().Order());
    }

    [Fact]
    public void Every_licence_that_the_notices_link_to_is_there_and_none_is_left_over() =>
        Assert.Equal(
            Licences,
            Directory
                .GetFiles(Workplace.Checkout("licences"))
                .Select(file => $"licences/{Path.GetFileName(file)}")
                .Order()
        );
}
