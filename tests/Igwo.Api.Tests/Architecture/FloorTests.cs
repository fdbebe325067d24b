using System.Collections.Concurrent;

namespace Igwo.Api.Tests.Architecture;

[Slow]
public class FloorTests
{
    private static readonly ConcurrentDictionary<string, FolderGraph> Graphs = [];

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Path.Combine(ServiceProcess.Root, "src")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_use_each_other_in_a_circle(string project)
    {
        var graph = Graphs.GetOrAdd(project, FolderGraph.OfProject);

        Assert.NotEmpty(graph.Uses);
        Assert.True(!graph.Circles().Any(), string.Join('\n', graph.Circles()));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_the_floors_that_the_docs_put_below_it(string project)
    {
        var graph = Graphs.GetOrAdd(project, FolderGraph.OfProject);
        var depths = DocumentedDepths(project);

        Assert.Equal(depths.Keys.Order(), graph.Folders.Select(TopFolder).Distinct().Order());
        var upward = graph
            .Uses.Where(use =>
                TopFolder(use.From) != TopFolder(use.To) && depths[TopFolder(use.To)] <= depths[TopFolder(use.From)]
            )
            .ToList();
        Assert.True(upward.Count == 0, string.Join('\n', upward));
    }

    [Fact]
    public void A_circle_is_found_through_a_constant_an_extension_and_a_subfolder_in_one_namespace()
    {
        var graph = new FolderGraph(
            "Sample",
            [
                ("Top.cs", "class Top { A a; }"),
                ("A/A.cs", "class A { public const int Limit = 1; int Twice() => 2.Doubled(); }"),
                ("B/B.cs", "static class B { public static int Doubled(this int n) => new Inner().Size * n; }"),
                ("A/Inner/Inner.cs", "class Inner { public int Size => A.Limit; }"),
            ]
        );

        Assert.Equal(
            [("A", "B"), ("B", "A/Inner"), ("A/Inner", "A")],
            graph.Circles().Select(use => (use.From, use.To))
        );
    }

    private static string TopFolder(string folder) => folder.Split('/')[0];

    // The project's table in the docs has a row for each floor, from the top, with its folders in the first cell.
    private static Dictionary<string, int> DocumentedDepths(string project) =>
        File.ReadLines(Path.Combine(ServiceProcess.Root, "docs/architecture.md"))
            .SkipWhile(line => !line.StartsWith($"| {project} |", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith('|'))
            .Skip(2)
            .SelectMany(
                (row, depth) => row.Split('|')[1].Split(',').Select(name => (Folder: name.Trim(' ', '`'), Depth: depth))
            )
            .ToDictionary(
                floor => floor.Folder.EndsWith(".cs", StringComparison.Ordinal) ? FolderGraph.Root : floor.Folder,
                floor => floor.Depth
            );
}
