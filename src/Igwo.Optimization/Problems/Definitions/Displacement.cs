using System.Text.RegularExpressions;

namespace Igwo.Optimization.Problems.Definitions;

/// <summary>Moves and turns a built-in function of x: f(x) becomes f(z) with z = origin + turn·(x − moved).</summary>
internal static partial class Displacement
{
    public static (ProblemDefinition, IReadOnlyDictionary<string, Numbers>) Apply(
        ProblemDefinition formulas,
        double[] optimum,
        long? shift,
        long? rotate
    )
    {
        var moved = shift is { } seed ? InMiddleHalf(formulas.Variables![0], new Xoshiro(seed)) : optimum;
        var definitions = new OrderedDictionary<string, Definition> { ["origin"] = optimum, ["moved"] = moved };
        if (rotate is { } turnSeed)
        {
            // The complement keeps one seed for both from tying the turn to the move.
            definitions["turn"] = RandomRotation(optimum.Length, new Xoshiro(~turnSeed));
            definitions["away"] = "x[i] - moved[i] for i in 1:length(x)";
            definitions["z"] = "origin[i] + sum(turn[i, j]*away[j] for j in 1:length(x)) for i in 1:length(x)";
        }
        else
        {
            definitions["z"] = "x[i] - moved[i] + origin[i] for i in 1:length(x)";
        }

        foreach (var (name, definition) in formulas.Definitions ?? new Dictionary<string, Definition>())
        {
            definitions[name] = definition.Formulas is [{ } formula] ? TheVariable().Replace(formula, "z") : definition;
        }

        return (
            formulas with
            {
                Definitions = definitions,
                Minimize = TheVariable().Replace(formulas.Minimize!, "z"),
            },
            new Dictionary<string, Numbers> { ["x"] = moved }
        );
    }

    [GeneratedRegex(@"\bx\b")]
    private static partial Regex TheVariable();

    private static double[] InMiddleHalf(VariableDefinition x, RandomSource random) =>
        [
            .. Enumerable
                .Range(0, x.Size!.Value)
                .Select(i =>
                {
                    var (min, max) = (x.Min!.ForComponent(i), x.Max!.ForComponent(i));
                    return min + ((max - min) * (0.25 + (0.5 * random.Uniform())));
                }),
        ];

    // Gram-Schmidt on normal vectors is uniform over the orthogonal matrices.
    private static double[][] RandomRotation(int dimension, RandomSource random)
    {
        var rows = new double[dimension][];
        for (var i = 0; i < dimension; i++)
        {
            var row = rows[i] = [.. Enumerable.Range(0, dimension).Select(_ => random.Normal())];
            for (var j = 0; j < i; j++)
            {
                Dense.AddScaled(row, -Dense.Dot(row, rows[j]), rows[j]);
            }

            Dense.Scale(row, 1 / Dense.Norm(row));
        }

        return rows;
    }
}
