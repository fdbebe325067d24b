using Igwo.Optimization.Input;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Tests.Algorithms;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Problems;

public class SizeLimitTests
{
    private const string X = "'variables': [{ 'name': 'x', 'min': 0, 'max': 1 }]";

    private static readonly Dictionary<string, (string Words, Func<string> Problem)> TooLarge = new()
    {
        ["vector"] = ("__Variables", () =>
            "'variables': [{ 'name': 'x', 'size': 2000000000, 'min': 0, 'max': 1 }], 'minimize': '1'"
        ),
        ["dimension"] = ("__Variables", () => "'builtin': 'F1', 'dimension': 2000000000"),
        ["rotation"] = ("__DataValues", () => "'builtin': 'F1', 'dimension': 50000, 'rotate': 1"),
        ["data by formula"] = ("__DataValues", () =>
            $"{X}, 'definitions': {{ 'a': 'x*i for i in 1:3000000' }}, 'minimize': 'x'"
        ),
        ["brackets"] = ("__FormulaNesting", () => Minimize(Times(100_000, _ => "(", "") + "x")),
        ["signs"] = ("__FormulaNesting", () => Minimize(Times(100_000, _ => "-", "") + "x")),
        ["powers"] = ("__FormulaNesting", () => Minimize(Times(100_000, _ => "x", "^"))),
        ["nots"] = ("__FormulaNesting", () => Minimize(Times(100_000, _ => "not ", "") + "x")),
        ["indices"] = ("__FormulaNesting", () => Minimize(Times(100_000, _ => "x[", ""))),
        ["ands"] = ("__FormulaNesting", () => Minimize(Times(50_000, _ => "x", " and "))),
        ["nested ranges"] = ("__FormulaNesting", () => Minimize($"sum(x {Times(10_000, _ => "for i in 1:1", " ")})")),
        ["chained functions"] = ("__FormulaNesting", () => Functions(5000, i => $"sin(f{i}(t))")),
        ["doubling functions"] = ("__FormulaTerms", () => Functions(60, i => $"f{i}(t) + f{i}(t + 1)")),
        ["doubling arguments"] = ("__FormulaTerms", () =>
            $"{X}, 'definitions': {{ 'f(t)': 't*t' }}, 'minimize': 'sum({Times(80, _ => "f(", "")}i{Times(80, _ => ")", "")} for i in 1:2)'"
        ),
        ["terms"] = ("__FormulaTerms", () => Minimize(Times(1_000_000, _ => "x", "+"))),
        ["range"] = ("__FormulaSize", () => Minimize("sum(x for i in 1:1e15)")),
        ["square range"] = ("__FormulaSize", () => Minimize("sum(x for i in 1:100000 for j in 1:100000)")),
        ["empty inner ranges"] = ("__FormulaSize", () =>
            Minimize("sum(x for i in 1:3000 for j in 1:3000 for k in 1:0)")
        ),
        ["range in a range's end"] = ("__FormulaSize", () => Minimize("sum(x for i in 1:sum(1 for j in 1:1e9))")),
        ["costly indices"] = ("__FormulaSize", () =>
            $"{X}, 'definitions': {{ 'c': [1, 2] }}, 'minimize': 'sum(c[mod(i, 2) + 1] for i in 1:90000000)'"
        ),
        ["costly constant"] = ("__FormulaSize", () =>
            $"{X}, 'definitions': {{ 'a': 'sum(tan(i)^1.5 for i in 1:1e6)' }}, 'minimize': 'a*x'"
        ),
        ["slow functions"] = ("__FormulaSize", () => Minimize("sum(tan(x*i) for i in 1:1e7)")),
        ["chained comparisons"] = ("__FormulaNesting", () => Minimize($"if({Times(100_000, _ => "x", "<")}, 1, 2)")),
        ["family"] = ("__Constraints", () => $"{X}, 'minimize': 'x', 'constraints': ['x <= i for i in 1:1000000']"),
        ["constraints"] = ("__Constraints", () =>
            $"{X}, 'minimize': 'x', 'constraints': [{Times(100_001, _ => "'x<1'", ",")}]"
        ),
        ["unknown names"] = ("Unknown name", () =>
            $"{X}, 'minimize': 'x', 'constraints': [{Times(100_000, i => $"'y{i}<1'", ",")}]"
        ),
        ["wrong items"] = ("Expected an object", () => $"'variables': [{Times(1_000_000, _ => "1", ",")}]"),
        ["unknown fields"] = ("Unknown field", () => Times(200_000, i => $"'a{i}': 1", ",")),
    };

    public static TheoryData<string> Cases => [.. TooLarge.Keys];

    [Theory, Slow, MemberData(nameof(Cases))]
    public void Past_a_limit_the_fault_names_it_with_little_memory_and_stack(string name)
    {
        var (words, fields) = TooLarge[name];
        var json = $"{{ {fields()} }}";
        IReadOnlyList<Fault> faults = [];
        long allocated = 0;
        var thread = new Thread(
            () =>
            {
                faults = Json.Faults(json);
                allocated = GC.GetAllocatedBytesForCurrentThread();
            },
            maxStackSize: 1 << 20
        );

        thread.Start();
        thread.Join();

        Assert.Contains(words, faults[0].Detail);
        Assert.InRange(faults.Count, 1, 100);
        Assert.InRange(allocated, 0, 100_000_000);
    }

    [Fact]
    public void Limits_can_be_set()
    {
        var faults = Json.Faults(
            $"{{ {X}, 'definitions': {{ 'a': [1, 2, 3] }}, 'minimize': '((x))' }}",
            new SizeLimits { DataValues = 2, FormulaNesting = 2 }
        );

        Assert.Collection(
            faults,
            fault => Assert.Contains("of 2 (Igwo__Limits__DataValues)", fault.Detail),
            fault => Assert.Contains("of 2 (Igwo__Limits__FormulaNesting)", fault.Detail)
        );
    }

    [Fact]
    public void A_population_past_its_limit_is_refused() =>
        Assert.Contains(
            "Igwo__Limits__PopulationCells",
            Assert
                .Throws<InvalidInputException>(() =>
                    RecipeTests.Plan(new() { Name = "igwo", Population = 2_000_000_000 }, Json.Builtin("F1"), null)
                )
                .Message
        );

    [Fact]
    public void Ten_thousand_variables_with_as_many_constraints_and_100_000_data_values_are_solved()
    {
        var problem = Json.Problem(
            $$"""
            { 'variables': [{ 'name': 'x', 'size': 10000, 'min': 0, 'max': 9 }], 'definitions': { 'a': [{{Times(
                10_000,
                _ => "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]",
                ","
            )}}] },
              'minimize': 'sum((x[i] - a[i, j])^2 for i in 1:10000 for j in 1:10)', 'constraints': ['x[i] <= 9 for i in 1:10000'] }
            """
        );

        var best = RecipeTests.Plan("igwo", problem, new() { MaxEvaluations = 90 }).Execute(1).Best!;

        Assert.Equal(best.Variables["x"].Values.Sum(x => (10 * x * x) - (90 * x) + 285), best.Objective, 1e-4);
        Assert.Equal(10_000, best.Constraints.Count);
    }

    [Theory]
    [InlineData("sum(sum(x[j] for j in 1:i)^2 for i in 1:10000)", 333_383_335_000)]
    [InlineData("sum(if(i != j, x[3*i - 2]*x[3*j], 0) for i in 1:2000 for j in 1:2000)", 2000 * 1999)]
    public void Sums_over_all_pairs_of_thousands_are_within_the_limits(string formula, double atOnes) =>
        Assert.Equal(
            atOnes,
            Json.Problem(
                    $"{{ 'variables': [{{ 'name': 'x', 'size': 10000, 'min': 0, 'max': 1 }}], 'minimize': '{formula}' }}"
                )
                .Evaluate([.. Enumerable.Repeat(1.0, 10_000)])
                .Objective
        );

    [Theory, Slow]
    [InlineData(150), InlineData(490), InlineData(10_000)]
    public void Variables_written_out_one_by_one_are_solved_on_a_small_stack(int count)
    {
        var problem = Json.Problem(
            $$"""
            { 'variables': [{{Times(count, i => $"{{ 'name': 'v{i}', 'min': 0, 'max': 1 }}", ",")}}],
              'minimize': '{{Times(count, i => $"sin(v{i} - 0.5)^2", " + ")}}', 'constraints': [{{Times(
                count,
                i => $"'v{i} + v0 <= 2'",
                ","
            )}}] }
            """
        );
        Design? best = null;
        var thread = new Thread(
            () =>
            {
                problem.Program.Compile();
                best = RecipeTests.Plan("igwo", problem, new() { MaxEvaluations = 60 }).Execute(1).Best;
            },
            maxStackSize: 1 << 20
        );

        thread.Start();
        thread.Join();

        Assert.Equal(best!.Variables.Values.Sum(v => Math.Pow(Math.Sin(v.Value - 0.5), 2)), best.Objective, 1e-9);
    }

    private static string Times(int count, Func<int, string> item, string separator) =>
        string.Join(separator, Enumerable.Range(0, count).Select(item));

    private static string Minimize(string formula) => $"{X}, 'minimize': '{formula}'";

    private static string Functions(int count, Func<int, string> body) =>
        $"{X}, 'definitions': {{ 'f0(t)': 't', {Times(count, i => $"'f{i + 1}(t)': '{body(i)}'", ",")} }}, 'minimize': 'f{count}(x)'";
}
