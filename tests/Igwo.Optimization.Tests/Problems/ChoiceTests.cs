using System.Text.Json;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Problems;

public class ChoiceTests
{
    private const string Names = """
        'tables': { 'stock': 'name,area,Load (kN),family\nB,20,7,I\nA,10,5,U\nC,30,9,I', 'prices': [{ 'name': 'oak', 'each': 3 }, { 'name': 'ash', 'each': 2 }],
                    'plain': 'w\n4\n6', 'road': ',oak,ash\nash,1,2\noak,3,4' },
        'variables': [{ 'name': 'wood', 'values': ['ash', 'oak'] }, { 'name': 'bar', 'rowOf': 'stock', 'size': 2 }, { 'name': 'row', 'rowOf': 'plain' },
                      { 'name': 'p', 'type': 'permutation', 'size': 3 }, { 'name': 'z', 'type': 'binary', 'size': [1, 2] }]
        """;

    private const string Design = "{ 'wood': 'oak', 'bar': ['C', 'A'], 'row': 2, 'p': [2, 3, 1], 'z': [[0, 1]] }";

    public static TheoryData<string> Algorithms => [.. AlgorithmCatalog.All.Select(algorithm => algorithm.Name)];

    [Theory]
    [InlineData("(wood == `oak`) + 10*(wood != `oak`) + 100*(`ash` == wood)", 1)]
    [InlineData("[10, 20][wood] + prices.each[wood] + prices.each[`ash`] + road[wood, wood]", 20 + 3 + 2 + 3)]
    [InlineData(
        "bar[1].area + bar.area[2] + sum(bar[`Load (kN)`]) + stock.area[bar[2]] + row.w",
        30 + 10 + 14 + 10 + 6
    )]
    [InlineData("(bar[1] == `C`) + 10*(bar[1].family == bar[2].family) + 100*(bar[1] != bar[2])", 101)]
    [InlineData("sum(stock.area*(stock.family == bar[1].family)) + length(stock) + stock.AREA[p[1]]", 50 + 3 + 10)]
    public void Choices_are_compared_and_looked_up_by_name(string formula, double expected) =>
        Assert.Equal(expected, Json.Problem(Minimize(formula)).Evaluate(Json.Design(Design)).Objective);

    [Fact]
    public void A_design_is_shown_as_it_is_given() =>
        Assert.Equal(
            Design.Replace('\'', '"').Replace(" ", ""),
            JsonSerializer.Serialize(Json.Problem(Minimize("z[1, 2]")).Evaluate(Json.Design(Design)).Variables)
        );

    [Theory]
    [InlineData("2*wood", "no order and no size")]
    [InlineData("if(wood < `oak`, 1, 0)", "no order and no size")]
    [InlineData("if(wood == 1, 1, 0)", "no order and no size")]
    [InlineData("if(wood == `oaks`, 1, 0)", "Did you mean 'oak'?")]
    [InlineData("if(bar[1] == B, 1, 0)", "goes in quotes")]
    [InlineData("[1, 2, 3][wood]", "has 2 choices")]
    [InlineData("stock.area[wood]", "'ash' is not among 'B', 'A' and 'C'")]
    [InlineData("sum(bar)", "use one of its columns")]
    [InlineData("bar[1].aera", "Did you mean 'area'?")]
    [InlineData("sum(area)", "Did you mean 'stock.area'?")]
    [InlineData("sum(stok.area)", "Did you mean 'stock'?")]
    public void A_choice_is_no_number(string formula, string words) =>
        Assert.Contains(words, Assert.Single(Json.Faults(Minimize(formula))).Detail);

    [Theory]
    [InlineData("'oak'", "'elm'", "/wood", "not among 'ash' and 'oak'")]
    [InlineData("'oak'", "2", "/wood", "given by name")]
    [InlineData("[2, 3, 1]", "[2, 2, 1]", "/p", "each of the numbers from 1 to 3 once")]
    [InlineData("[[0, 1]]", "[0, 1]", "/z", "a table of 1 by 2 numbers")]
    [InlineData("[[0, 1]]", "[[0, 2]]", "/z/0/1", "from 0 to 1")]
    public void A_design_that_is_not_allowed_is_refused(string right, string wrong, string place, string words)
    {
        var fault = Assert.Single(
            Assert
                .Throws<InvalidInputException>(() =>
                    Json.Problem(Minimize("p[1]")).Evaluate(Json.Design(Design.Replace(right, wrong)))
                )
                .Faults
        );

        Assert.Equal(place, fault.Pointer);
        Assert.Contains(words, fault.Detail);
    }

    [Theory]
    [InlineData("'values': ['a', 'a']", "/values", "twice")]
    [InlineData("'values': ['a', 1]", "/values", "Entry 1")]
    [InlineData("'values': ['a'], 'min': 0", "/min", "no order")]
    [InlineData("'values': ['a'], 'start': 'b'", "/start", "not among")]
    [InlineData("'rowOf': 't'", "/rowOf", "no table 't'")]
    [InlineData("'type': 'permutation'", "/size", "needs one size")]
    [InlineData("'type': 'permutation', 'size': 2, 'start': [1, 1]", "/start", "once")]
    [InlineData("'type': 'binary', 'max': 5", "/type", "0 or 1")]
    [InlineData("'size': [2, 3, 4]", "/size", "[rows, columns]")]
    [InlineData("'size': [2, 2], 'min': [0, 0]", "/min", "a table of 2 by 2")]
    [InlineData("'size': [100000, 100000]", "/size", "Igwo__Limits__Variables")]
    public void A_faulty_variable_gets_one_fault(string fields, string place, string words)
    {
        var fault = Assert.Single(Json.Faults($"{{ 'variables': [{{ 'name': 'v', {fields} }}], 'minimize': '1' }}"));

        Assert.Equal($"/variables/0{place}", fault.Pointer);
        Assert.Contains(words, fault.Detail);
    }

    [Theory, MemberData(nameof(Algorithms))]
    public void Every_algorithm_finds_the_best_choices_and_order(string algorithm)
    {
        // By the rearrangement inequality, the largest weight goes with the least number.
        const string Best = "ash [A, A] 1 [3, 1, 2] [[0, 0]]";
        var problem = Minimize("prices.each[wood] + sum(bar.area) + row.w + p @ [1, 3, 2] + sum(z)");
        var hits = algorithm switch
        {
            "ba" => 50,
            "pso" => 103,
            "mvo" => 172,
            "ssa" => 183,
            "woa" => 190,
            "gsa" => 194,
            _ => 200,
        };

        new SuccessRate(hits, of: 200).Check(hits < 200 ? 60 : 10, seed =>
            string.Join(' ', Solve.Once(problem, 6000, algorithm, seed).Best.Variables.Values) == Best
        );
    }

    [Theory, Slow, MemberData(nameof(Algorithms))]
    public void A_function_of_ones_own_sees_only_permutations_and_places(string algorithm)
    {
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "p",
                    Type = VariableType.Permutation,
                    Size = 9,
                },
                new() { Name = "m", Choices = ["a", "b", "c"] },
                new()
                {
                    Name = "x",
                    Min = -1e6,
                    Max = 1e6,
                },
            ],
            (values, _) =>
            {
                Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 9], values[..9].ToArray().Order());
                return values[0] + Math.Abs(values[9] - 2) + Math.Abs(values[10] / 1e6);
            }
        );

        Assert.Equal(
            "b",
            Optimizer
                .Solve(
                    problem,
                    new()
                    {
                        Algorithm = algorithm,
                        Stop = new() { MaxEvaluations = 3000 },
                        Seed = 1,
                    },
                    TestContext.Current.CancellationToken
                )
                .Best.Variables["m"]
                .Name
        );
    }

    [Fact]
    public void The_order_of_a_tables_rows_changes_nothing()
    {
        var rows = Enumerable.Range(1, 40).Select(k => $"R{k},{k * k},{(k * k * k) + (k % 3 * 50)}").ToArray();
        var inOrder = Run();
        new Random(1).Shuffle(rows);

        Assert.Equal(inOrder, Run());

        string Run() =>
            JsonSerializer.Serialize(
                Solve
                    .Once(
                        $"{{ 'tables': {{ 't': 'name,area,I\\n{string.Join("\\n", rows)}' }}, 'variables': [{{ 'name': 's', 'rowOf': 't', 'size': 5 }}], 'minimize': 'sum(s.area)', 'constraints': ['sum(1/s.I) <= 0.001'] }}",
                        600,
                        "gwo"
                    )
                    .Trace
            );
    }

    [Fact]
    public void No_place_in_a_list_of_names_is_favoured()
    {
        // A pack's first steps land in the middle of a range, or on its ends, far more often than elsewhere.
        var counts = new int[7];
        var problem = Problem.FromFunction(
            [new() { Name = "m", Choices = [.. "abcdefg".Select(name => $"{name}")] }],
            (values, _) => 0 * counts[(int)values[0] - 1]++
        );
        for (var seed = 0; seed < 2000; seed++)
        {
            Optimizer.Solve(
                problem,
                new()
                {
                    Algorithm = "gwo",
                    Stop = new() { MaxEvaluations = 150 },
                    Seed = seed,
                },
                TestContext.Current.CancellationToken
            );
        }

        Assert.All(counts, count => Assert.Equal(1, count / counts.Average(), 0.12));
    }

    [Fact]
    public void A_short_permutation_is_proved_by_trying_every_order()
    {
        var run = Solve.AndProve(
            "{ 'variables': [{ 'name': 'p', 'type': 'permutation', 'size': 6 }], 'minimize': 'p @ [6, 1, 5, 2, 4, 3]' }",
            budget: null
        );

        Assert.Equal((56, OptimalityStatus.Proved), (run.Best.Objective, run.Optimality.Status));
        Assert.InRange(run.Evaluations, 720, 5000);
    }

    [Fact]
    public void The_default_finds_the_tour_around_a_circle()
    {
        // City k stands at 17k/40 of a turn, so the tour is the regular polygon.
        var run = Solve.Once(
            """
            { 'variables': [{ 'name': 'p', 'type': 'permutation', 'size': 40 }],
              'definitions': { 'D': '2*abs(sin(17*pi*(i - j)/40)) for i in 1:40 for j in 1:40' }, 'minimize': 'sum(D[p[i], p[mod(i, 40) + 1]] for i in 1:40)' }
            """,
            50_000
        );

        Assert.Equal(80 * Math.Sin(Math.PI / 40), run.Best.Objective, 1e-9);
    }

    [Fact]
    public void Rows_that_share_a_name_are_told_apart() =>
        Assert.Equal(
            "IPE (3)",
            Solve
                .Once(
                    "{ 'tables': { 't': 'kind,a\\nIPE,5\\nHEA,4\\nIPE,3' }, 'variables': [{ 'name': 's', 'rowOf': 't' }], 'minimize': 's.a' }"
                )
                .Best.Variables["s"]
                .Name
        );

    private static string Minimize(string formula) => $"{{ {Names}, 'minimize': '{formula.Replace("`", "\\u0022")}' }}";
}
