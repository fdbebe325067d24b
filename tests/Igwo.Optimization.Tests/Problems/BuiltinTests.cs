using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Problems;

public class BuiltinTests
{
    private static readonly Dictionary<string, double> Published = new()
    {
        ["F8"] = -12569.487,
        ["F14"] = 0.998004,
        ["F15"] = 0.000307486,
        ["F16"] = -1.0316285,
        ["F17"] = 0.397887,
        ["F18"] = 3,
        ["F19"] = -3.862782,
        ["F20"] = -3.322368,
        ["F21"] = -10.1532,
        ["F22"] = -10.40294,
        ["F23"] = -10.53641,
        ["pressure-vessel"] = 5885.3327736,
        ["pressure-vessel-discrete"] = 6059.714335,
        ["spring"] = 0.012665232788,
        ["welded-beam"] = 1.724852308597,
        ["three-bar-truss"] = 263.8958433765,
    };

    public static TheoryData<string> Names => [.. BuiltinProblem.All.Select(builtin => builtin.Name)];

    public static TheoryData<string> Movable =>
        [
            .. BuiltinProblem
                .All.Where(builtin => builtin.Movable && builtin.Name != "F7")
                .Select(builtin => builtin.Name),
        ];

    [Fact]
    public void The_catalogue_has_the_23_functions_in_order_and_five_designs() =>
        Assert.Equal(
            [
                .. Enumerable.Range(1, 23).Select(number => $"F{number}"),
                "pressure-vessel",
                "pressure-vessel-discrete",
                "spring",
                "three-bar-truss",
                "welded-beam",
            ],
            BuiltinProblem.All.Select(builtin => builtin.Name)
        );

    [Theory, MemberData(nameof(Names))]
    public void The_known_point_is_feasible_and_gives_the_published_optimum(string name)
    {
        var builtin = BuiltinProblem.Find(name)!;
        var optimum = builtin.OptimumAt(builtin.DefaultDimension());
        var published = Published.GetValueOrDefault(name);

        var design = Json.Builtin(name).Evaluate(builtin.Instance(new()).Point);

        Assert.True(design.Feasible);
        Assert.Equal(optimum, design.Objective - Noise(name), 1e-15 + (1e-10 * Math.Abs(optimum)));
        Assert.Equal(published, optimum, 1e-6 * Math.Abs(published));
    }

    // From NumPy, at the share 0.5 + w·sin(i) of each side of the standard box, for w = 0.45 and 0.01.
    [Theory]
    [InlineData("F1", 125849.9624997, 62.148129629483)]
    [InlineData("F2", 5.4363000127723e+19, 3.9042828283754)]
    [InlineData("F3", 351477.46704001, 173.56911952593)]
    [InlineData("F4", 89.999118589563, 1.9999804131014)]
    [InlineData("F5", 574149103.25607, 693.34187081731)]
    [InlineData("F6", 125882.66703177, 70.208230342027)]
    [InlineData("F7", 324.68163623528, 7.9178573079781e-05)]
    [InlineData("F8", -570.23289601342, -1.7052866605845)]
    [InlineData("F9", 676.7872818524, 31.491530783447)]
    [InlineData("F10", 21.385086631224, 3.8204988307844)]
    [InlineData("F11", 1133.6496624971, 1.5593331667281)]
    [InlineData("F12", 1547503402.6934, 3.4400143552705)]
    [InlineData("F13", 2831794873.7423, 6.5624831945063)]
    [InlineData("F14", 499.99772740787, 17.063211883943)]
    [InlineData("F15", 801.67878486265, 0.75014816188362)]
    [InlineData("F16", 1678.0901794856, 0.003069823110816)]
    [InlineData("F17", 151.22846165079, 25.902356775541)]
    [InlineData("F18", 19385.881039847, 650.16537575983)]
    [InlineData("F19", -0.56706610087493, -0.64945151271806)]
    [InlineData("F20", -0.020187305173141, -0.52384993222585)]
    [InlineData("F21", -0.085002573884557, -0.57157736217818)]
    [InlineData("F22", -0.1185326029457, -0.71499008013932)]
    [InlineData("F23", -0.17443483131074, -0.86657625735526)]
    public void Values_elsewhere_match_an_independent_calculation(string name, double far, double near)
    {
        var problem = Json.Builtin(name);
        var space = problem.Space;
        foreach (var (width, expected) in new[] { (0.45, far), (0.01, near) })
        {
            double[] x =
            [
                .. space.Lower.Select(
                    (lower, i) => lower + ((space.Upper[i] - lower) * (0.5 + (width * Math.Sin(i + 1))))
                ),
            ];

            Assert.Equal(expected, problem.Evaluate(x).Objective - Noise(name), 1e-10 * Math.Abs(expected));
        }
    }

    // From the textbook forms g(x) ≤ 0, worked in Python: the objective, then each constraint's left side.
    [Theory]
    [InlineData("pressure-vessel", new double[] { 1, 0.5, 50, 120 }, new[] { 7328.957, 1, 0.5, 1466076.5717, 120 })]
    [InlineData(
        "pressure-vessel-discrete",
        new double[] { 1, 0.5, 50, 120 },
        new[] { 7328.957, 1, 0.5, 1466076.5717, 120 }
    )]
    [InlineData(
        "spring",
        new double[] { 0.06, 0.5, 9 },
        new[] { 0.0198, 1.209243652, 0.86659077602, 3.7453333333, 0.56 }
    )]
    [InlineData(
        "three-bar-truss",
        new double[] { 0.7, 0.5 },
        new[] { 247.98989873, 2.1392495472, 0.71789330992, 1.4213562373 }
    )]
    [InlineData(
        "welded-beam",
        new double[] { 0.3, 4, 8, 0.4 },
        new[] { 3.1688316, 9130.4707611, 19687.5, 0.3, 0.3, 0.01071875, 40575.421341, 2.7805599 }
    )]
    public void A_design_and_its_constraints_match_an_independent_calculation(
        string name,
        double[] point,
        double[] expected
    )
    {
        var design = Json.Builtin(name).Evaluate(point);

        Assert.Equal(
            expected,
            [design.Objective, .. design.Constraints.Select(constraint => constraint.Left)],
            (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a)
        );
    }

    [Theory, MemberData(nameof(Movable))]
    public void Shift_and_rotate_keep_the_optimum_and_put_it_in_the_middle_half(string name)
    {
        var problem = Json.Problem($"{{ 'builtin': '{name}', 'shift': 7, 'rotate': 7 }}");
        var builtin = BuiltinProblem.Find(name)!;
        var point = builtin.Instance(problem.Given).Point;

        Assert.Equal(builtin.Optimum, problem.Evaluate(point).Objective, 1e-10);
        Assert.All(point["x"].Values.Index(), x =>
            Assert.InRange(
                (x.Item - problem.Space.Lower[x.Index]) / (problem.Space.Upper[x.Index] - problem.Space.Lower[x.Index]),
                0.25,
                0.75
            )
        );
        Assert.True(
            Algorithms.RecipeTests.Plan("gwo", problem, new() { MaxEvaluations = 6000 }).Execute(1).Best!.Objective
                >= builtin.Optimum - 1e-10
        );
    }

    [Fact]
    public void A_rotation_keeps_distances_but_mixes_the_variables()
    {
        double[] x = [1, -2, 3, 0.5];
        double At(string options) => Json.Problem($"{{ 'dimension': 4, {options} }}").Evaluate(x).Objective;

        Assert.Equal(14.25, At("'builtin': 'f1', 'rotate': 3"), 1e-12);
        Assert.Equal(At("'builtin': 'F1', 'shift': 1"), At("'builtin': 'F1', 'shift': 1, 'rotate': 3"), 1e-9);
        Assert.Distinct([
            3,
            At("'builtin': 'F4', 'rotate': 3"),
            At("'builtin': 'F4', 'rotate': 4"),
            At("'builtin': 'F4', 'shift': 3"),
            At("'builtin': 'F4', 'shift': 4"),
        ]);
    }

    [Theory]
    [InlineData("'builtin': 'F8', 'shift': 1", "/shift", "would change its optimum")]
    [InlineData("'builtin': 'spring', 'rotate': 1", "/rotate", "would change its optimum")]
    [InlineData("'builtin': 'F14', 'dimension': 3", "/dimension", "always has 2")]
    [InlineData("'builtin': 'F1', 'dimension': 0", "/dimension", "needs more")]
    [InlineData("'builtin': 'F5', 'dimension': 1", "/dimension", "needs more")]
    [InlineData("'builtin': 'sprng'", "/builtin", "Did you mean 'spring'?")]
    [InlineData("'builtin': 'F1', 'minimize': 'x'", "/minimize", "brings its own")]
    public void Options_that_do_not_fit_are_refused(string fields, string place, string words)
    {
        var fault = Assert.Single(Json.Faults($"{{ {fields} }}"));

        Assert.Equal(place, fault.Pointer);
        Assert.Contains(words, fault.Detail);
    }

    // What F7's rand() adds to a single evaluation.
    private static double Noise(string name) =>
        name == "F7"
            ? Json.Problem("{ 'variables': [{ 'name': 'x', 'values': [0] }], 'minimize': 'rand()' }")
                .Evaluate([0.0])
                .Objective
            : 0;
}
