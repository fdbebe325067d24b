using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Igwo.Optimization;

namespace Igwo.Benchmarks.Commits;

/// <summary>Runs through the library's public surface alone, so that the same code serves any commit of it.</summary>
internal static class Solving
{
    // Numbers are written with every digit, so equal text means equal bits.
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter() },
    };

    /// <summary>A run for a given seed. What it returns gives a hash of all of its result but the time.</summary>
    public static Func<long, Func<string>> Prepare(string problemJson, string algorithm, long evaluations)
    {
        var problem = Problem.FromFormulas(Read(problemJson));
        var options = new SolveOptions
        {
            Algorithm = algorithm,
            Stop = new() { MaxEvaluations = evaluations },
        };
        return seed =>
        {
            var result = Optimizer.Solve(problem, options with { Seed = seed });
            return () => Fingerprint(result);
        };
    }

    private static ProblemDefinition Read(string json)
    {
        var problem = JsonNode.Parse(json)!;
        var constraints = problem["constraints"]?.AsArray() ?? [];
        for (var i = 0; i < constraints.Count; i++)
        {
            if (constraints[i] is JsonValue formula)
            {
                constraints[i] = new JsonObject { ["formula"] = (string?)formula };
            }
        }

        return problem.Deserialize<ProblemDefinition>(Json)!;
    }

    private static string Fingerprint(RunResult result)
    {
        var fields = JsonSerializer.SerializeToNode(result, Json)!.AsObject();
        fields.Remove("seconds");

        // Earlier commits have no codes, and the sentences say the same.
        fields.Remove("warningCodes");
        fields["optimality"]?.AsObject().Remove("basis");
        return Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(fields)));
    }
}
