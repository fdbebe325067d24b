using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid.Scaling;

/// <summary>
/// Finds the size of each wide variable at a design: its magnitude or, where moving by that changes next to nothing, as
/// near zero, the shortest move that does have an effect. It bisects over orders of magnitude.
/// </summary>
internal sealed class SizeProbe(Search search, int[] wide)
{
    // The first move is this share of the magnitude. Its effects show how large each output's terms are.
    private const double FirstMove = 0.1;

    // A move has an effect if it changes some output by this share of that.
    private const double LeastEffect = 1e-3;

    // Decades about a variable's guess within which its size is sought.
    private const double Reach = 24;

    // Probes in one batch hold at most about this many numbers.
    private const int MostNumbers = 100_000;

    private readonly Search whole = search.Within(search.Region, []);

    /// <summary>One entry for each variable. Only those of the wide ones mean anything, and they are above 0.</summary>
    public async ValueTask<double[]> Measure(double[] values)
    {
        whole.Stage = search.Stage;
        var outputs = new Outputs(
            whole,
            values,
            Math.Clamp(MostNumbers / (values.Length + whole.ConstraintCount), 1, wide.Length)
        );
        double[] sizes = [.. values.Select((value, i) => whole.Region.Axes[i].SizeOf(value))];
        if (!await outputs.MeasureOrigin())
        {
            return sizes;
        }

        int[] continuous = [.. wide.Where(i => !whole.Region.Axes[i].IsDiscrete)];
        int[] nonzero = [.. continuous.Where(i => values[i] != 0)];
        await outputs.LearnTerms(nonzero, i => FirstMove * sizes[i]);
        var effective = await outputs.FindEffective(nonzero, i => sizes[i]);
        await Bisect([.. continuous.Except(effective)], outputs, values, sizes);
        return sizes;
    }

    private async ValueTask Bisect(int[] variables, Outputs outputs, double[] values, double[] sizes)
    {
        var ten = ScalarMath.Log(10);
        var tooShort = variables.ToDictionary(
            i => i,
            i => ScalarMath.Log(sizes[i]) - (values[i] == 0 ? Reach * ten : 0)
        );
        var enough = variables.ToDictionary(
            i => i,
            i =>
                Math.Min(
                    Math.Max(ScalarMath.Log(sizes[i]), 0) + (Reach * ten),
                    ScalarMath.Log(whole.Region.Axes[i].LargestMagnitude)
                )
        );
        var found = new HashSet<int>();
        while (variables.Where(i => enough[i] - tooShort[i] > ten).ToArray() is [_, ..] open)
        {
            var effective = await outputs.FindEffective(open, i => ScalarMath.Exp((tooShort[i] + enough[i]) / 2));
            foreach (var i in open)
            {
                (effective.Contains(i) ? enough : tooShort)[i] = (tooShort[i] + enough[i]) / 2;
            }

            found.UnionWith(effective);
        }

        // One that has no effect at all keeps its size, or it would drift without limit.
        foreach (var i in found)
        {
            sizes[i] = Math.Max(Math.Abs(values[i]), ScalarMath.Exp(enough[i]));
        }
    }

    /// <summary>The objective and the constraints about one design, as single variables move.</summary>
    private sealed class Outputs(Search search, double[] values, int capacity)
    {
        private readonly Batch batch = search.NewBatch(capacity);
        private readonly double[] coordinates = search.Region.CoordinatesOf(values);

        // The objective comes last in both.
        private readonly double[] origin = new double[search.ConstraintCount + 1];
        private readonly double[] terms = new double[search.ConstraintCount + 1];

        /// <summary>Returns whether it is defined.</summary>
        public async ValueTask<bool> MeasureOrigin()
        {
            batch.Count = 1;
            batch.Points.Write(0, coordinates);
            await search.Evaluate(batch);
            for (var output = 0; output < origin.Length; output++)
            {
                origin[output] = Output(0, output);
                terms[output] = Math.Abs(origin[output]);
            }

            return double.IsFinite(batch.Objectives[0]);
        }

        // A binding constraint is 0, and only the changes of its terms show its scale.
        public ValueTask LearnTerms(int[] variables, Func<int, double> move) =>
            Probe(origin.Length > 1 ? variables : [], move, (_, slot) =>
            {
                for (var row = 0; row < origin.Length - 1 && double.IsFinite(batch.Objectives[slot]); row++)
                {
                    terms[row] = Math.Max(terms[row], Change(slot, row) / FirstMove);
                }
            });

        public async ValueTask<HashSet<int>> FindEffective(int[] variables, Func<int, double> move)
        {
            var effective = new HashSet<int>();
            await Probe(variables, move, (variable, slot) =>
            {
                if (Enumerable.Range(0, origin.Length).Any(output => HasEffect(slot, output)))
                {
                    effective.Add(variable);
                }
            });
            return effective;
        }

        // An output that is 0 and has no terms gives no measure. An undefined one has changed enough.
        private bool HasEffect(int slot, int output) =>
            terms[output] > 0 && !(Change(slot, output) <= LeastEffect * terms[output]);

        private double Change(int slot, int output) => Math.Abs(Output(slot, output) - origin[output]);

        private double Output(int slot, int output) =>
            output < search.ConstraintCount ? batch.Constraints[slot, output] : batch.Objectives[slot];

        private async ValueTask Probe(int[] variables, Func<int, double> move, Action<int, int> read)
        {
            foreach (var chunk in variables.Chunk(batch.Capacity))
            {
                batch.Count = chunk.Length;
                foreach (var (slot, i) in chunk.Index())
                {
                    var goesUp =
                        values[i] + move(i) <= search.Upper[i]
                        || search.Upper[i] - values[i] > values[i] - search.Lower[i];
                    batch.Points.Write(slot, coordinates);
                    batch.Points[slot, i] += goesUp ? move(i) : -move(i);
                }

                await search.Evaluate(batch);
                foreach (var (slot, i) in chunk.Index())
                {
                    read(i, slot);
                }
            }
        }
    }
}
