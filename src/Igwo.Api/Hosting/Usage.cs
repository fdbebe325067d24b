namespace Igwo.Api.Hosting;

/// <summary>What the command says of itself, without starting the service.</summary>
internal static class Usage
{
    private const string Help = """
        Igwo: optimization as a service.

        Usage: igwo [--urls ADDRESS] [--version] [--help]
               igwo solve job.json [--table data=run7.csv]        (see igwo solve --help)
               igwo drive study.json [--parallel N] -- COMMAND    (see igwo drive --help)
               igwo health [--url ADDRESS]

        It serves http://localhost:5080, or the address given. Open /ui there for the workbench, or /swagger for the
        routes.

        Settings are environment variables:
          ConnectionStrings__Igwo   A PostgreSQL database. Without it Igwo runs a private server, which needs
                                    PostgreSQL's programs (on Debian or Ubuntu: sudo apt-get install postgresql)
          Igwo__DataDirectory       Where the private server keeps its data
          Igwo__Role                all (the default), api or worker
          Igwo__Workers             Threads that optimize; by default one per core
          Igwo__ApiKeys__<owner>    An owner's key. Without keys Igwo serves this machine only
        """;

    public static string? Answer(string[] arguments) =>
        arguments.Any(argument => argument is "--help" or "-h" or "-?") ? Help
        : arguments.Contains("--version") ? typeof(Usage).Assembly.GetName().Version!.ToString(3)
        : null;
}
