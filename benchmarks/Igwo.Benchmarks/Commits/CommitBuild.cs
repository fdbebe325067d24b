namespace Igwo.Benchmarks.Commits;

/// <summary>A project as an earlier commit had it, built in a temporary folder.</summary>
internal sealed class CommitBuild : IDisposable
{
    private readonly string scratch = Directory.CreateTempSubdirectory("igwo-").FullName;

    public CommitBuild(string commit, string project)
    {
        var archive = Path.Combine(scratch, "source.tar");
        ExternalProgram.Run("git", "archive", "--output", archive, "--end-of-options", commit);
        ExternalProgram.Run("tar", "-xf", archive, "-C", scratch);
        ExternalProgram.Run(
            "dotnet",
            "build",
            Path.Combine(scratch, "src", project),
            "-c",
            "Release",
            "-o",
            Folder,
            "-p:NuGetAudit=false"
        );
    }

    public string Folder => Path.Combine(scratch, "built");

    public void Dispose() => Directory.Delete(scratch, recursive: true);
}
