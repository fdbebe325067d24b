using System.Reflection;
using System.Runtime.Loader;

namespace Igwo.Benchmarks.Commits;

/// <summary>
/// One build of Igwo.Optimization, loaded beside any other, with its own copy of <see cref="Solving"/>.
/// </summary>
internal sealed class LibraryBuild : AssemblyLoadContext
{
    private const string Library = "Igwo.Optimization";
    private readonly Assembly library;

    private LibraryBuild(string folder)
    {
        using var file = File.OpenRead(Path.Combine(folder, $"{Library}.dll"));
        library = LoadFromStream(file);
        Prepare = LoadFromAssemblyPath(typeof(Solving).Assembly.Location)
            .GetType(typeof(Solving).FullName!)!
            .GetMethod(nameof(Solving.Prepare))!
            .CreateDelegate<Func<string, string, long, Func<long, Func<string>>>>();
    }

    /// <summary>See <see cref="Solving.Prepare"/>.</summary>
    public Func<string, string, long, Func<long, Func<string>>> Prepare { get; }

    public static LibraryBuild OfWorkingTree() => new(AppContext.BaseDirectory);

    public static LibraryBuild OfCommit(string commit)
    {
        using var build = new CommitBuild(commit, Library);
        return new(build.Folder);
    }

    protected override Assembly? Load(AssemblyName assemblyName) => assemblyName.Name == Library ? library : null;
}
