using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Tree;
using Igwo.Optimization.Problems.Variables;
using Igwo.Optimization.Tests.Support;
using static Igwo.Optimization.Tests.Formulas.OperatorCase;

namespace Igwo.Optimization.Tests.Formulas;

/// <summary>Walks the table of operators, and holds each to one value in all evaluators.</summary>
public class OperatorValueTests
{
    private static readonly double[] Operands =
    [
        .. Landmarks,
        1e-200,
        -1e-9,
        25,
        -800,
        800,
        1e200,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.NaN,
    ];

    // Operands, each with its value by mpmath at 40 digits.
    private static readonly Dictionary<string, (double X, double Y)[]> References = new()
    {
        ["Sin"] = [(-0.3, -0.29552020666133955), (3.14, 0.0015926529164868282), (1000, 0.8268795405320025)],
        ["Cos"] = [(-0.3, 0.955336489125606), (1.57, 0.0007963267107332633), (1000, 0.5623790762907029)],
        ["Tan"] = [(-0.3, -0.30933624960962325), (1.57, 1255.7655915007897), (1000, 1.4703241557027185)],
        ["Asin"] = [(-0.3, -0.3046926540153975), (1e-9, 1e-9), (0.999, 1.526071239626163)],
        ["Acos"] = [(-0.3, 1.8754889808102941), (1e-9, 1.5707963257948967), (0.999, 0.044725087168733454)],
        ["Atan"] = [(-0.3, -0.2914567944778671), (1e-9, 1e-9), (1000, 1.5697963271282298)],
        ["Sinh"] = [(-0.3, -0.3045202934471426), (1e-9, 1e-9), (700, 5.0711602736750225e+303)],
        ["Cosh"] = [(-0.3, 1.0453385141288605), (2.5, 6.132289479663686), (700, 5.0711602736750225e+303)],
        ["Tanh"] = [(-0.3, -0.2913126124515909), (1e-9, 1e-9), (9.7, 0.9999999924886664)],
        ["Exp"] = [(-700, 9.85967654375977e-305), (0.3, 1.3498588075760032), (700, 1.0142320547350045e+304)],
        ["Log"] = [(1e-300, -690.7755278982137), (1.001, 0.0009995003330834232), (700, 6.551080335043404)],
        ["Cbrt"] = [(-0.3, -0.6694329500821695), (1e-9, 0.001), (700, 8.879040017426007)],
        ["Erf"] = [(-0.3, -0.3286267594591274), (1e-9, 1.1283791670955127e-9), (3.7, 0.9999998328489421)],
        ["Erfc"] =
        [
            (-2.1, 1.997020533343667),
            (0.3, 0.6713732405408726),
            (0.7, 0.32219880616258156),
            (3.3, 3.0577097964381654e-06),
            (9.9, 1.5431200214053075e-44),
            (19.1, 1.0834990761703294e-160),
            (26.3, 8.590249058794049e-303),
        ],
    };

    public static TheoryData<string> All => Names(_ => true);

    public static TheoryData<string> WithGraph => Names(each => each.HasGraph());

    public static TheoryData<string> Named => Names(each => each.Entry.Naming.Spellings is [_, ..]);

    public static TheoryData<string> SmoothPrimitives =>
        Names(each => each.Entry is UnaryPrimitive { Smoothness: Smoothness.Smooth });

    [Theory, MemberData(nameof(SmoothPrimitives))]
    public void A_primitive_is_as_accurate_as_intervals_assume(string name) =>
        Assert.All(References[name], reference =>
            Assert.Equal(
                reference.Y,
                new OperatorCase(name).At(reference.X, 0),
                4 * (Math.BitIncrement(Math.Abs(reference.Y)) - Math.Abs(reference.Y))
            )
        );

    [Theory, MemberData(nameof(All))]
    public void Interpreted_and_compiled_code_give_each_lane_its_own_value(string name)
    {
        // So many that the later ones find no room to be inlined.
        const int Copies = 50;
        var each = new OperatorCase(name);
        Node[] values = [.. Enumerable.Repeat(each.Node, Copies), Nodes.Choose(each.Node, A, B)];
        var compiled = ProgramOf(values);
        compiled.Compile();
        foreach (var points in Pairs(Operands).Chunk(8).Where(points => points.Length == 8))
        {
            var expected = Array.ConvertAll(points, point => each.At(point.A, point.B));
            var chosen = points.Zip(expected, (point, y) => double.IsNaN(y) ? y
                : y != 0 ? point.A
                : point.B);
            double[] all = [.. Enumerable.Repeat(expected, Copies).SelectMany(lanes => lanes), .. chosen];

            Assert.Equal(all, Run(ProgramOf(values), points, values.Length));
            Assert.Equal(all, Run(compiled, points, values.Length));
        }
    }

    [Theory, MemberData(nameof(All))]
    public void Constants_and_the_rounding_interpreter_give_that_value_too(string name)
    {
        var each = new OperatorCase(name);
        var interpreter = new RoundingInterpreter(ProgramOf(each.Node), constraintCount: 0);
        foreach (var (a, b) in Pairs(Operands))
        {
            interpreter.Walk([new(Rounded.Given(a)), new(Rounded.Given(b))], withObjective: true);

            Assert.Equal(each.At(a, b), ((Constant)each.Of(new Constant(a), new Constant(b))).Value);
            Assert.Equal(each.Entry == Operators.Strict ? a : each.At(a, b), interpreter.Objective.Number.Value);
        }
    }

    [Theory, MemberData(nameof(All))]
    public void An_undefined_operand_gives_an_undefined_value_but_to_one_side_of_an_or(string name)
    {
        var each = new OperatorCase(name);
        foreach (var other in Landmarks)
        {
            var expected = each.Entry == Operators.Either ? other : double.NaN;

            Assert.Equal(expected, each.At(double.NaN, other));
            Assert.Equal(expected, each.At(each.Entry is UnaryOperator ? double.NaN : other, double.NaN));
        }
    }

    [Theory, MemberData(nameof(WithGraph))]
    public void A_graph_gives_its_value_wherever_that_is_finite(string name)
    {
        var each = new OperatorCase(name);
        var graph = each.Graph;
        var isPrimitive = each.Entry is UnaryPrimitive or BinaryPrimitive;

        // A primitive has the very bits. Others may overflow or underflow on the way.
        foreach (var (a, b) in Pairs(isPrimitive ? Operands : Landmarks))
        {
            var expected = each.At(a, b);
            var actual = graph.Evaluate([a, b])[graph.Objective];
            if (isPrimitive)
            {
                Assert.Equal(expected, actual);
            }
            else if (double.IsFinite(expected))
            {
                Assert.Equal(expected, actual, 1e-14 * Math.Max(1, Math.Abs(expected)));
            }
        }
    }

    [Fact]
    public void Only_gamma_has_no_graph() =>
        Assert.Equal([nameof(Operators.Gamma)], Names(each => !each.HasGraph()).Select(row => row.Data));

    [Theory, MemberData(nameof(All))]
    public void The_bound_on_rounding_is_what_the_operands_errors_can_do(string name)
    {
        const double Error = 1e-12;
        var each = new OperatorCase(name);
        var interpreter = new RoundingInterpreter(ProgramOf(each.Node), constraintCount: 0);
        foreach (var (a, b) in (IEnumerable<(double, double)>)[(0.37, 0.81), (2.13, -0.66), (-0.71, 1.9)])
        {
            interpreter.Walk([new(new Rounded(a, Error)), new(new Rounded(b, Error))], withObjective: true);
            var effect = Pairs([-Error, Error]).Max(by => Math.Abs(each.At(a + by.A, b + by.B) - each.At(a, b)));

            Assert.Equal(double.IsNaN(effect) ? 0 : effect, interpreter.Objective.Number.Error, Error / 20);
        }
    }

    [Theory, MemberData(nameof(All))]
    public void What_counts_as_whole_is_whole(string name)
    {
        var each = new OperatorCase(name);
        Node whole = new Element(new Block("n", Memory.Variables, Offset: 0, Rank: 0) { IsWhole = true }, default);
        var isWhole = each.Node.HasWholeValues();
        var keepsWhole = each.Of(whole, whole).HasWholeValues();

        Assert.All(Pairs(Landmarks).Where(point => double.IsFinite(each.At(point.A, point.B))), point =>
            Assert.True(
                double.IsInteger(each.At(point.A, point.B))
                    || !(isWhole || (keepsWhole && double.IsInteger(point.A) && double.IsInteger(point.B)))
            )
        );
    }

    [Theory, MemberData(nameof(All))]
    public void The_check_of_a_lookup_gives_an_indexs_true_bounds_or_is_silent(string name)
    {
        var each = new OperatorCase(name);
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'a', 'min': -2, 'max': 3, 'type': 'integer' }, { 'name': 'b', 'min': -4, 'max': 1, 'type': 'integer' }], 'minimize': 'a' }"
        );
        var list = new Block("c", Memory.Data, Offset: 0, Rank: 1);
        var lookup = new Element(list, problem.Program.Statements[0].Place, each.Node);
        var indices = Enumerable.Range(-2, 6).SelectMany(_ => Enumerable.Range(-4, 6), (a, b) => each.At(a, b) + 0.0);

        var warnings = LookupCheck.FindWarnings(ProgramOf(lookup), problem.Space);

        Assert.Equal(each.Entry.Has(Traits.BoundsIndices) ? 1 : 0, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains($"runs from {indices.Min()} to {indices.Max()},", warning));
    }

    [Theory, MemberData(nameof(Named))]
    public void Each_spelling_reaches_its_entry(string name)
    {
        var each = new OperatorCase(name);
        foreach (var spelling in each.Entry.Naming.Spellings)
        {
            var formula =
                each.Entry is UnaryOperator ? $"{spelling}(a)"
                : char.IsLetter(spelling[0]) ? $"{spelling}(a, b)"
                : $"a {spelling} b";
            var problem = Json.Problem(
                $"{{ 'variables': [{{ 'name': 'a' }}, {{ 'name': 'b' }}], 'minimize': '1*({formula})' }}"
            );

            Assert.All(Pairs(Landmarks), point =>
                Assert.Equal(each.At(point.A, point.B), problem.EvaluateRaw([point.A, point.B]).Objective)
            );
        }
    }

    private static IEnumerable<double> Run(FormulaProgram program, (double A, double B)[] points, int count)
    {
        var slots = new Vector512<double>[program.SlotCount];
        var constraints = new Vector512<double>[count - 1];
        Vector512<double>[] variables =
        [
            Vector512.Create(Array.ConvertAll(points, point => point.A)),
            Vector512.Create(Array.ConvertAll(points, point => point.B)),
        ];
        var frame = new Frame(variables, slots, constraints, []);
        program.Run(ref frame);
        return constraints.Prepend(slots[Frame.ObjectiveSlot]).SelectMany(_ => Enumerable.Range(0, 8), (y, i) => y[i]);
    }
}
