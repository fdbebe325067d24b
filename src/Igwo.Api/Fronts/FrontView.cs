using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Pareto;
using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Api.Fronts;

/// <summary>What a front comes to.</summary>
/// <param name="Size">The designs that it lists.</param>
/// <param name="Hypervolume">The volume between them and the reference point, in the objectives' own units.</param>
/// <param name="ReferencePoint">By objective. The statistics and the traces are measured from it too.</param>
internal sealed record FrontSummary(int Size, double Hypervolume, IReadOnlyDictionary<string, double> ReferencePoint)
{
    /// <summary>The reference is as it is minimized. Without one it follows from the points.</summary>
    public static FrontSummary Of(
        ObjectiveSet objectiveSet,
        IReadOnlyList<FrontPoint> points,
        double[]? reference = null
    )
    {
        reference ??= ObjectiveScale.Of(points).ReferencePoint(objectiveSet.Reference);
        return new(
            points.Count,
            UndominatedRegion.Hypervolume(points.Select(point => point.Objectives), reference),
            objectiveSet.Name(objectiveSet.Signed(reference))
        );
    }

    public double[] Reference(ObjectiveSet objectiveSet) =>
        objectiveSet.Signed([.. objectiveSet.Names.Select(name => ReferencePoint[name])]);
}

/// <summary>One page of a front.</summary>
/// <param name="Items">Feasible designs that no other beats, from the best in the first objective to the worst.</param>
/// <param name="NextPageToken">Pass it as pageToken for the next page; null on the last.</param>
/// <param name="Front">What all its pages come to; null while no design is feasible.</param>
internal sealed record FrontView(IReadOnlyList<Design> Items, string? NextPageToken, FrontSummary? Front);

/// <summary>A whole front of a job, a run or a study. It is empty while no design is feasible.</summary>
internal sealed record ListedFront(
    ObjectiveSet ObjectiveSet,
    IReadOnlyList<FrontPoint> Points,
    IReadOnlyList<Stored<Design>> Designs,
    FrontSummary? Summary
)
{
    public Design? Compromise => Points is [] ? null : Designs[FrontChoice.Compromise(Points)].Read();

    public static Refusal HasOneObjective(string kind) =>
        new(409, $"This {kind} has one objective, and so no front. Its design is under result.best.");

    /// <summary>For each design, whether it is the compromise and in which objectives it is the best.</summary>
    public string[] Roles()
    {
        if (Points is [])
        {
            return [];
        }

        var compromise = FrontChoice.Compromise(Points);
        var ends = ObjectiveScale.Of(Points).Ends(Points);
        return
        [
            .. Points.Select(
                (point, place) =>
                    string.Join(
                        ", ",
                        ObjectiveSet
                            .Names.Where((_, k) => ends[k] == point)
                            .Select(name => $"best {name}")
                            .Concat(place == compromise ? ["compromise"] : [])
                    )
            ),
        ];
    }

    public IResult As(string? format, Paging paging, string fileName)
    {
        var after = paging.After();
        var size = paging.Size();
        if (CsvDownload.IsWanted(format))
        {
            return CsvDownload.Of(fileName, Rows(after).Take(paging.PageSize + 1 ?? int.MaxValue).ToAsyncEnumerable());
        }

        var page = paging.Of([.. Designs.Skip(after).Take(size + 1)], _ => after + size);
        return TypedResults.Ok(
            new FrontView([.. page.Items.Select(design => design.Read())], page.NextPageToken, Summary)
        );
    }

    private IEnumerable<IEnumerable<object?>> Rows(int after)
    {
        yield return
        [
            .. ObjectiveSet.Names,
            .. Designs
                .Take(1)
                .Select(stored => stored.Read())
                .SelectMany(design =>
                    CsvDownload.Columns(design.Variables).Concat(CsvDownload.Columns(design.Outputs))
                ),
            "role",
        ];
        foreach (var (stored, role) in Designs.Zip(Roles()).Skip(after))
        {
            var design = stored.Read();
            yield return
            [
                .. ObjectiveSet.Names.Select(name => design.Objectives![name]),
                .. CsvDownload.Cells(design.Variables),
                .. CsvDownload.Cells(design.Outputs),
                role,
            ];
        }
    }
}
