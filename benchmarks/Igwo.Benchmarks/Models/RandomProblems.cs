using System.Text.Json;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Numerics;
using static System.FormattableString;

namespace Igwo.Benchmarks.Models;

/// <summary>
/// Small problems of random formulas, with coefficients over ten orders of magnitude and every kind of variable. They
/// are made to trip a proof. The tests use them too.
/// </summary>
internal sealed class RandomProblems(long seed)
{
    private static readonly double[] Scales = [1, 1, 1, 1, 1, 10, 0.1, 100, 0.01, 1e3, 1e-3, 1e5, 1e-5];
    private static readonly double[] Reaches = [1, 1, 3, 10, 10, 100];
    private static readonly string[] Exponents = ["2", "2", "2", "3", "4", "0.5", "0.6", "1.5"];
    private static readonly string[] Relations = ["<=", ">=", "<=", ">=", "==", "<"];

    /// <summary>A call of each operator that formulas can name. A and B stand for formulas.</summary>
    public static readonly string[] Calls =
    [
        .. Operators.All.Where(entry => entry.Naming.Spellings is [_, ..]).Select(Call),
        .. BuiltinFunctions.Reductions.Keys.Select(name => $"{name}(A, B)"),
    ];

    // Forms that the exact solver takes.
    private static readonly string[] TameForms =
    [
        "(A + B)",
        "(A - B)",
        "(A*B)",
        "(A*B)",
        "(A/((B)^2 + 0.1))",
        "sin(A)",
        "cos(A)",
        "abs(A)",
        "sqrt(A)",
        "max(A, B)",
        "min(A, B)",
        "exp(-(A)^2)",
        "log(1 + (A)^2)",
    ];

    private static readonly string[] AllForms =
    [
        .. TameForms,
        .. Calls,
        "(A/B)",
        "(A)^(-2)",
        "if(A < B, A, 1)",
        "if(A >= 0, B, A)",
    ];

    private readonly Xoshiro random = new(seed);
    private string[] names = [];
    private string[] forms = [];

    /// <summary>A problem as JSON. A wild one may have poles, jumps and any function.</summary>
    public string Next(bool isWild)
    {
        names = [.. Enumerable.Range(1, 1 + random.Below(7)).Select(i => $"x{i}")];
        forms = isWild ? AllForms : TameForms;
        var terms = Enumerable.Range(0, 1 + random.Below(4)).Select(_ => $"{Number()}*{Formula(random.Below(4))}");
        var constraints = Enumerable
            .Range(0, random.Below(4))
            .Select(_ => $"{Formula(random.Below(3))} + {Number()}*{Pick(names)} {Pick(Relations)} {Number()}");
        return JsonSerializer.Serialize(
            new
            {
                variables = Array.ConvertAll(names, Variable),
                minimize = string.Join(" + ", terms),
                constraints,
            }
        );
    }

    private static string Call(Operator entry) =>
        entry.Naming.Spellings[0] switch
        {
            var name when entry is UnaryOperator => $"({name}(A))",
            var name when char.IsLetter(name[0]) => $"{name}(A, B)",
            var symbol => $"(A {symbol} B)",
        };

    private T Pick<T>(T[] choices) => choices[random.Below(choices.Length)];

    private string Number() => Invariant($"({Pick([1, -1]) * (0.2 + (3 * random.Uniform())) * Pick(Scales):G4})");

    private object Variable(string name)
    {
        var max = Pick(Reaches);
        var min = Pick([0, -max, max / 10]);
        return random.Below(20) switch
        {
            < 5 => new
            {
                name,
                min = Math.Floor(min),
                max,
                type = "integer",
            },
            5 => new
            {
                name,
                min,
                max,
                step = max / 20,
            },
            6 => new
            {
                name,
                values = Enumerable
                    .Range(0, 6)
                    .Select(k => double.Lerp(min, max, (k + random.Uniform()) / 6))
                    .ToArray(),
            },
            7 => new { name, min },
            _ => new
            {
                name,
                min,
                max,
            },
        };
    }

    private string Formula(int depth) =>
        depth == 0 ? Pick([Pick(names), Pick(names), $"({Pick(names)} + {Number()})", $"({Number()}*{Pick(names)})"])
        : random.Below(6) == 0 ? $"({Formula(depth - 1)})^{Pick(Exponents)}"
        : Pick(forms).Replace("A", Formula(depth - 1)).Replace("B", Formula(random.Below(depth)));
}
