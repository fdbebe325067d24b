using Igwo.Optimization.Pareto;

namespace Igwo.Optimization.Algorithms.Fronts;

/// <summary>MOGWO's archive: unbeaten designs on a grid over their objectives, which tells the crowded ones.</summary>
internal sealed class GridArchive(int capacity, int cellsPerObjective, double inflation, RandomSource random)
{
    private readonly List<Individual> members = [];
    private List<List<Individual>> cells = [];

    /// <summary>Takes what nothing beats. What overflows leaves the cells, by their count to a power.</summary>
    public void Update(IEnumerable<Individual> candidates, double removalPressure)
    {
        foreach (var candidate in candidates)
        {
            if (!members.Exists(member => member.Beats(candidate)))
            {
                members.RemoveAll(candidate.Beats);
                members.Add(candidate);
            }
        }

        var scale = ObjectiveScale.Of(members);
        cells = [.. members.GroupBy(member => CellOf(scale.Apply(member.Objectives))).Select(cell => cell.ToList())];
        while (members.Count > capacity)
        {
            var cell = cells[random.Spin(cells.ConvertAll(each => Weight(each.Count, removalPressure)))];
            var leaver = cell[random.Below(cell.Count)];
            cell.Remove(leaver);
            members.Remove(leaver);
        }
    }

    /// <summary>A source of three leaders at a time, which are distinct as far as the archive allows.</summary>
    public Func<Individual[]> Leaders(double pressure)
    {
        var weights = cells.ConvertAll(cell => Weight(cell.Count, -pressure));
        return () =>
        {
            const int Count = 3;
            var leaders = new Individual[Count];
            var taken = new List<int>(Count);
            for (var place = 0; place < Count; place++)
            {
                var cell = random.Spin(weights);
                var within = random.Below(cells[cell].Count);
                leaders[place] = cells[cell][within];
                if (taken.Count + 1 < members.Count)
                {
                    taken.Add(cell);
                    cells[cell].RemoveAt(within);
                    weights[cell] = Weight(cells[cell].Count, -pressure);
                }
            }

            foreach (var (cell, leader) in taken.Zip(leaders))
            {
                cells[cell].Add(leader);
                weights[cell] = Weight(cells[cell].Count, -pressure);
            }

            return leaders;
        };
    }

    private static double Weight(int count, double power) =>
        count <= 1 ? count : ScalarMath.Exp(power * ScalarMath.Log(count));

    private long CellOf(double[] scaled) =>
        scaled.Aggregate(0L, (cell, value) =>
            (cell * cellsPerObjective)
            + Math.Min(cellsPerObjective - 1, (int)(cellsPerObjective * (value + inflation) / (1 + (2 * inflation))))
        );
}
