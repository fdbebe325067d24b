using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Problems;

namespace Igwo.Api.Studies;

/// <summary>A checked result. Values that were not given are NaN.</summary>
internal sealed record Outcome(int Trial, double[] Objectives, double[] Constraints, bool Failed)
{
    private const int MostFaults = 20;

    // Every page of trials carries these.
    private const int LongestReason = 10_000;
    private const int LongestOutputs = 100_000;

    public string? Reason { get; private init; }

    /// <summary>As JSON.</summary>
    public string? Outputs { get; private init; }

    /// <summary>Earlier results, numbered from 1, each with its design.</summary>
    public static List<(double[] Values, Outcome Outcome)> Of(
        IReadOnlyList<EarlierResult> results,
        CallerProblem problem,
        Faults at
    ) =>
        [
            .. Of(results, problem, at, (_, index) => index + 1)
                .Select(
                    (outcome, index) =>
                        (
                            problem.Space.Read(
                                results[index].Variables ?? new Dictionary<string, Numbers>(),
                                at[index]["variables"]
                            ),
                            outcome
                        )
                ),
        ];

    public static List<Outcome> Of(TellRequest request, CallerProblem problem, Faults at)
    {
        if (request.Results is null)
        {
            at["results"].Add("Give the results, as in { \"results\": [{ \"id\": 1, \"objective\": 4.2 }] }.");
        }

        return Of(request.Results ?? [], problem, at["results"], (result, index) =>
        {
            at["results"][index]["id"].AddIf(result.Id is null, "Give the id that ask gave the trial.");

            return result.Id ?? 0;
        });
    }

    private static List<Outcome> Of<T>(
        IReadOnlyList<T> results,
        CallerProblem problem,
        Faults at,
        Func<T, int, int> numberOf
    )
        where T : Measurement
    {
        var objectives = problem.ObjectiveSet is { } objectiveSet ? new Names("objective", objectiveSet.Names) : null;
        var constraints = new Names("constraint", problem.ConstraintNames);
        return
        [
            .. results
                .TakeWhile(_ => !at.IsFull)
                .Select((result, index) => Of(numberOf(result, index), result, objectives, constraints, at[index])),
        ];
    }

    private static Outcome Of(int trial, Measurement result, Names? objectiveNames, Names constraintNames, Faults at)
    {
        var outputs = result.Outputs is { Count: > 0 } ? Json.Write(result.Outputs) : null;
        at["reason"]
            .AddIf(result.Reason?.Length > LongestReason, $"A reason may have at most {LongestReason} characters.");
        at["outputs"]
            .AddIf(
                outputs?.Length > LongestOutputs,
                $"A trial's outputs may take at most {LongestOutputs} characters of JSON."
            );

        var objectives = objectiveNames is null ? ReadOne(result, at) : ReadSeveral(result, objectiveNames, at);
        var hasValues = result.Failed != true && Array.TrueForAll(objectives, double.IsFinite);

        // A constraint that the caller forgets must not count as met.
        var constraints = constraintNames.Read(result.Constraints, areNeeded: hasValues, at["constraints"]);
        var isDefined =
            hasValues
            && Array.TrueForAll(constraints, double.IsFinite)
            && double.IsFinite(constraints.Sum(value => Math.Max(value, 0)));
        return new(trial, objectives, constraints, !isDefined) { Reason = result.Reason, Outputs = outputs };
    }

    private static double[] ReadOne(Measurement result, Faults at)
    {
        if (result.Objectives is not null)
        {
            at["objectives"].Add("The study has one objective: give it as objective.");
        }
        else if (result is { Objective: null, Failed: not true })
        {
            at["objective"].Add("Give the objective, or \"failed\": true.");
        }

        return [result.Objective?.Value ?? double.NaN];
    }

    private static double[] ReadSeveral(Measurement result, Names names, Faults at)
    {
        var hasOne = double.IsFinite(result.Objective?.Value ?? double.NaN);
        at["objective"].AddIf(hasOne, "The study has several objectives: give each by its name, under objectives.");

        return names.Read(result.Objectives, areNeeded: !hasOne && result.Failed != true, at["objectives"]);
    }

    // Those of a study's objectives, or of its constraints.
    private sealed class Names(string kind, string[] names)
    {
        private readonly HashSet<string> known = [.. names];

        public double[] Read(IReadOnlyDictionary<string, Reading>? given, bool areNeeded, Faults at)
        {
            given ??= new Dictionary<string, Reading>();
            foreach (var name in given.Keys.Where(name => !known.Contains(name)).Take(MostFaults))
            {
                at[name]
                    .Add($"The study has no {kind} {Spelling.Quote(name)}.{Spelling.Suggest(name, names.Take(2000))}");
            }

            foreach (var name in names.Where(name => areNeeded && !given.ContainsKey(name)).Take(MostFaults))
            {
                at[name].Add($"The value of the {kind} {Spelling.Quote(name)} is missing.");
            }

            return Array.ConvertAll(names, name =>
                given.TryGetValue(name, out var reading) ? reading.Value : double.NaN
            );
        }
    }
}
