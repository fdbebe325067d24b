using System.Diagnostics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Security.Cryptography;
using System.Text;
using Igwo.Benchmarks.Fronts;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Algorithms;

/// <summary>Instruction sets are switched off per process, so these tests start their own executable again.</summary>
public class SameBitsTests
{
    private const string FileVariable = "IGWO_TEST_FINGERPRINTS";

    private const string EveryFunction = """
        { 'variables': [{ 'name': 'x', 'size': 9, 'min': -2, 'max': 3 }, { 'name': 'n', 'min': 1, 'max': 3, 'type': 'integer' }, { 'name': 's', 'min': 0, 'max': 1, 'step': 0.1 }],
          'definitions': { 'c': [3, 1, 2],
            'f(t)': 'sin(t) + cos(1e10*t) + atan(tan(t)) + asin(t/3) + acos(t/3) + atan2(t, s) + sinh(t) + cosh(t) + tanh(t) + exp(t) + cbrt(t) + hypot(t, n)',
            'g(t)': 'log(t + 2) + log2(t + 3) + log10(t + 3) + sqrt(abs(t))^1.3 + sign(t) + min(t, 0) + max(t, -0*t) + floor(t) + ceil(t) + round(t) + mod(t, 0.7)' },
          'minimize': 'sum(if(x[i] > 1 and not s == 0, f(x[i]), g(x[i])) for i in 1:9) + c[n] + rand()/100', 'constraints': ['sum(x) == 2', 'x[1]*n < x[2]/(s + 1)'] }
        """;

    private static readonly Lazy<string[]> Ours = new(Fingerprints);

    [Theory, Slow]
    [InlineData("DOTNET_EnableAVX512", "AVX-512: False", "*_in_every_lane")]
    [InlineData("DOTNET_EnableHWIntrinsic", "AVX-512: False, any vectors: False", "*_interpreted_and_compiled")]
    public async Task Every_algorithm_gives_the_same_bits_with_instructions_switched_off(
        string setting,
        string confirmation,
        string formulaTests
    )
    {
        var file = Path.GetTempFileName();
        var cancellation = TestContext.Current.CancellationToken;

        // Formulas compile to other code there, so some of their tests run again too.
        string[] arguments =
        [
            "-noColor",
            "-explicit",
            "on",
            "-method",
            $"*.{nameof(Writes_fingerprints_for_the_process_that_started_it)}",
            "-method",
            formulaTests,
        ];
        var start = new ProcessStartInfo(
            Path.Combine(AppContext.BaseDirectory, typeof(SameBitsTests).Assembly.GetName().Name!),
            arguments
        )
        {
            Environment = { [setting] = "0", [FileVariable] = file },
            RedirectStandardOutput = true,
        };
        try
        {
            using var child = Process.Start(start)!;
            var output = await child.StandardOutput.ReadToEndAsync(cancellation);
            await child.WaitForExitAsync(cancellation);
            var theirs = await File.ReadAllLinesAsync(file, cancellation);

            Assert.True(child.ExitCode == 0, output);
            Assert.StartsWith(confirmation, theirs[0]);
            Assert.Equal(Ours.Value, theirs.Skip(1));
        }
        finally
        {
            File.Delete(file);
        }
    }

    [Fact(Explicit = true)]
    public void Writes_fingerprints_for_the_process_that_started_it()
    {
        var file = Environment.GetEnvironmentVariable(FileVariable);
        Assert.SkipWhen(file is null, "Only the test above runs this.");
        File.WriteAllLines(
            file!,
            [
                $"AVX-512: {Avx512F.IsSupported || Vector512.IsHardwareAccelerated}, any vectors: {Vector128.IsHardwareAccelerated}",
                .. Fingerprints(),
            ]
        );
    }

    private static string[] Fingerprints()
    {
        (string Name, FormulaProblem Problem)[] problems =
        [
            ("every function", Json.Problem(EveryFunction)),
            ("welded beam", Json.Builtin("welded-beam")),
            ("vessel", Json.Builtin("pressure-vessel-discrete")),
            ("chain", Json.Problem(Models.InteriorPointTests.Control(30))),
            ("turned Ackley", Json.Problem("{ 'builtin': 'F10', 'dimension': 11, 'shift': 1, 'rotate': 2 }")),
        ];
        Array.ForEach(problems, entry => entry.Problem.Program.Compile());
        return
        [
            .. AlgorithmCatalog.All.SelectMany(algorithm =>
                problems
                    .Concat<(string Name, FormulaProblem Problem)>(
                        algorithm.FindsFronts ? [("front", (FormulaProblem)TestSuites.Dtlz7)] : []
                    )
                    .Where(entry => !algorithm.NeedsBounds || entry.Problem.Space.Open.Length == 0)
                    .Select(entry =>
                    {
                        // An algorithm of stages needs a longer run to reach them all.
                        var run = RecipeTests
                            .Plan(
                                algorithm.Name,
                                entry.Problem,
                                new() { MaxEvaluations = algorithm.HasIterations ? 1500 : 10_000 }
                            )
                            .Execute(7);
                        return $"{algorithm.Name} on {entry.Name}: {Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Json.Exactly(run))))[..16]}";
                    })
            ),
        ];
    }
}
