using System.Text.Json;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Problems;

public class ProblemFormatTests
{
    private const string X = "'variables': [{ 'name': 'x', 'min': 0, 'max': 9 }]";

    [Theory]
    [InlineData("'min': 0, 'max': 0.7, 'step': 0.1", new[] { 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7 })]
    [InlineData("'min': -0.15, 'max': 0.5, 'step': 0.2", new[] { -0.15, 0.05, 0.25, 0.45 })]
    [InlineData("'min': 1, 'max': 2, 'step': 5", new[] { 1.0 })]
    [InlineData("'min': -1.5, 'max': 1.5, 'type': 'Integer'", new[] { -1.0, 0, 1 })]
    [InlineData("'min': 1, 'max': 6, 'type': 'integer', 'step': 2", new[] { 1.0, 3, 5 })]
    [InlineData("'values': [8, 1.5, 8, -4]", new[] { -4, 1.5, 8 })]
    public void A_discrete_variable_takes_exactly_its_allowed_values(string fields, double[] expected)
    {
        var axis = Json.Problem($"{{ 'variables': [{{ 'name': 'x', {fields} }}], 'minimize': 'x' }}").Space.Axes[0];

        Assert.Equal(
            expected,
            Enumerable
                .Range(0, 101)
                .Select(share => axis.ValueAt(axis.Lower + ((axis.Upper - axis.Lower) * share / 100)))
                .Distinct()
        );
        Assert.All(expected, value =>
            Assert.True(axis.Allows(value) && axis.ValueAt(axis.CoordinateOf(value)) == value)
        );
        Assert.False(axis.Allows(expected[0] + 0.01));
    }

    [Fact]
    public void Chains_and_families_are_spelled_out_with_their_sides()
    {
        var problem = Json.Problem(
            """
            { 'variables': [{ 'name': 'x', 'size': 3, 'min': 0, 'max': [9, 9, 5] }], 'maximize': 'x[1]',
              'constraints': [{ 'name': 'order', 'formula': 'x[i] <= x[i+1] for i in 1:2' }, '4 ≥ x[2] ≥ 3', 'x[3] = 1'] }
            """
        );

        var design = problem.Evaluate(Json.Design("{ 'x': [2, 4, 1] }"));

        Assert.Equal((false, 2, 3), (design.Feasible, design.Objective, design.Violation));
        Assert.Equal(
            [
                new("order [i=1]", 2, "<=", 4, 0, false),
                new("order [i=2]", 4, "<=", 1, 3, false),
                new("4 ≥ x[2] ≥ 3 [part 1]", 4, ">=", 4, 0, true),
                new("4 ≥ x[2] ≥ 3 [part 2]", 4, ">=", 3, 0, false),
                new ConstraintValue("x[3] = 1", 1, "==", 1, 0, true),
            ],
            design.Constraints
        );
    }

    [Theory]
    [InlineData("x <= 1", "", 1, true)]
    [InlineData("x <= 1", "", 1.0000000000000002, false)]
    [InlineData("x < 1", "", 1, false)]
    [InlineData("x > 1", "", 1, false)]
    [InlineData("x > 1", "", 1.0000000000000002, true)]
    [InlineData("x == 1", "", 1.0000009, true)]
    [InlineData("x == 1", "", 0.9999989, false)]
    [InlineData("x == 1", "'equalityTolerance': 0.5,", 1.5, true)]
    [InlineData("0.6^3 <= x^3 <= 0.6^3", "", 0.6, true)]
    [InlineData("sqrt(x - 2) <= 1", "", 1, false)]
    [InlineData("log(x) <= 1", "", 0, false)]
    public void An_inequality_holds_exactly_and_an_equality_within_its_tolerance(
        string constraint,
        string fields,
        double x,
        bool feasible
    ) =>
        Assert.Equal(
            feasible,
            Json.Problem($"{{ {X}, {fields} 'minimize': 'x', 'constraints': ['{constraint}'] }}").Evaluate([x]).Feasible
        );

    [Theory]
    [InlineData("1e6*x >= 2e6", 2.00001, true), InlineData("1e6*x >= 2e6", 2.01, false)]
    [
        InlineData("2e6 - 1e6*x <= 0", 2.00001, true),
        InlineData("0 >= 2e6 - 1e6*x", 2.00001, true),
        InlineData("g <= 0", 2.00001, true),
        InlineData("g <= 0", 2.01, false)
    ]
    [InlineData("1e-7*x - 2e-7 >= 0", 2.00001, true), InlineData("1e-7*x - 2e-7 >= 0", 3, false)]
    [InlineData("x >= 0", 1e-9, true), InlineData("x >= 0", 0.01, false)]
    public void Whether_a_constraint_is_active_does_not_depend_on_its_unit_or_form(
        string constraint,
        double x,
        bool active
    ) =>
        Assert.Equal(
            active,
            Json.Problem(
                    $"{{ {X}, 'definitions': {{ 'g': '2e6 - 1e6*x' }}, 'minimize': 'x', 'constraints': ['{constraint}'] }}"
                )
                .Evaluate([x])
                .Constraints[0]
                .Active
        );

    [Theory]
    [InlineData("{ 'name': 'x', 'min': 2, 'max': 1 }", "/min", "swap them")]
    [InlineData("{ 'name': 'x', 'min': 2e200 }", "", "give the other bound too")]
    [InlineData("{ 'name': 'x', 'min': 0, 'max': 1, 'scale': 'log' }", "/min", "bounds above 0")]
    [InlineData("{ 'name': 'x', 'values': [1, 2], 'scale': 'log' }", "/values", "remove the scale")]
    [InlineData("{ 'name': 'x', 'min': 0, 'max': 1, 'start': 2 }", "/start", "numbers from 0 to 1")]
    [InlineData("{ 'name': 'x', 'type': 'integer', 'start': 0.5 }", "/start", "whole numbers")]
    [InlineData("{ 'name': 'x', 'start': [1, 2] }", "/start", "needs a vector")]
    [InlineData("{ 'name': 'x', 'min': '1,5', 'max': 2 }", "/min", "decimal point")]
    [InlineData("{ 'name': 'x', 'min': 0, 'max': 1e999 }", "/max", "too large")]
    [InlineData("{ 'name': 'x', 'min': 0, 'max': 1, 'step': 0 }", "/step", "greater than 0")]
    [InlineData("{ 'name': 'x', 'min': 0, 'max': 1, 'step': 1e-300 }", "", "too many steps")]
    [InlineData("{ 'name': 'x', 'min': 0.2, 'max': 0.8, 'type': 'integer' }", "", "No whole number")]
    [InlineData("{ 'name': 'x', 'min': 0, 'max': 1, 'type': 'int' }", "/type", "Did you mean 'integer'?")]
    [InlineData("{ 'name': 'x', 'min': 0, 'max': 1, 'stepp': 1 }", "/stepp", "Did you mean 'step'?")]
    [InlineData("{ 'name': 'x', 'min': 0, 'max': 1, 'MAX': 2 }", "/MAX", "duplicate")]
    [InlineData("{ 'name': 'x', 'values': [] }", "/values", "empty")]
    [InlineData("{ 'name': 'x', 'values': [1], 'min': 0 }", "/values", "not both")]
    [InlineData("{ 'name': 'x', 'min': [0, 0], 'max': 1 }", "/min", "\"size\": 2")]
    [InlineData("{ 'name': 'x', 'size': 3, 'min': [0, 0], 'max': 1 }", "/min", "size is 3")]
    [InlineData("{ 'name': 'x', 'size': '3', 'min': 0, 'max': 1 }", "/size", "a whole number, not text")]
    [InlineData("{ 'name': 'x', 'size': 0, 'min': 0, 'max': 1 }", "/size", "at least 1")]
    [InlineData("{ 'name': 'wall thickness', 'min': 0, 'max': 1 }", "/name", "is no name")]
    [InlineData("{ 'name': 'x\\u0000', 'min': 0, 'max': 1 }", "/name", "NUL")]
    [InlineData("{ 'name': 'x\\ud800', 'min': 0, 'max': 1 }", "/name", "surrogate")]
    [InlineData("null", "", "Expected an object")]
    public void A_faulty_variable_gets_one_fault_with_its_fix(string variable, string place, string words) =>
        AssertOneFault($"{{ 'variables': [{variable}], 'minimize': '1' }}", "/variables/0" + place, words);

    [Theory]
    [InlineData(
        "'definitions': { 'a': 'b + 1', 'b': 'f(x)', 'f(t)': 'a*t', 'c': 'a' }",
        "/definitions/a",
        "a → b → f → a"
    )]
    [InlineData("'definitions': { 'x': 1 }", "/definitions/x", "already a variable")]
    [InlineData("'definitions': { 'a': [[1, 2], [3]] }, 'constraints': ['a[1, 1] <= x']", "/definitions/a", "Row 2")]
    [InlineData("'definitions': { 'a': [1, true] }, 'constraints': ['a[1] <= x']", "/definitions/a", "Entry 2")]
    [InlineData("'definitions': { 'a': [1, 'b'] }, 'constraints': ['a[1] <= x']", "/definitions/a/1", "Unknown name")]
    [InlineData("'definitions': { 'a/b': 1 }", "/definitions/a~1b", "is no name")]
    [InlineData("'definitions': { 'f(t, t)': 't' }", "/definitions/f(t, t)", "different names")]
    [InlineData("'definitions': { 'f(t)': 't + y' }", "/definitions/f(t)", "Unknown name 'y'")]
    [InlineData("'definitions': { 'a': 'a = x + 1' }", "/definitions/a", "right side")]
    [InlineData("'constraints': ['x <= 1', 'x + 1']", "/constraints/1", "needs a comparison")]
    [InlineData("'constraints': ['x <= i for i in 3:1']", "/constraints/0", "range is empty")]
    [InlineData("'constraints': [{ 'name': 'a' }]", "/constraints/0/formula", "needs a formula")]
    [InlineData("'constraints': 'x <= 1'", "/constraints", "Expected a list")]
    [InlineData("'constraints': [{ 'name': 'a\\u0000', 'formula': 'x <= 1' }]", "/constraints/0/name", "NUL")]
    [InlineData("'definitions': { 'a\\udc00': 1 }", "/definitions", "surrogate")]
    [InlineData("'label': '\\ud800'", "/label", "surrogate")]
    [InlineData("'maximize': 'x'", "/maximize", "exactly one")]
    [InlineData("'equalityTolerance': -1", "/equalityTolerance", "0 or more")]
    [InlineData("'shift': 1", "/shift", "built-in only")]
    public void A_faulty_problem_gets_one_fault_with_its_fix(string fields, string place, string words) =>
        AssertOneFault($"{{ {X}, 'minimize': 'x', {fields} }}", place, words);

    [Fact]
    public void Every_fault_is_listed_at_once() =>
        Assert.Equal(
            [
                "/colour",
                "/variables/0/min",
                "/variables/1/name",
                "/definitions/a",
                "/constraints/0",
                "/constraints/2",
                "/minimize",
            ],
            Json.Faults(
                    """
                    { 'variables': [{ 'name': 'x', 'min': 1, 'max': 0 }, { 'name': 'x', 'values': [1] }], 'colour': 1,
                      'definitions': { 'a': '2x' }, 'constraints': ['x', 'a <= 1', 'y <= 1'], 'minimize': 'x +' }
                    """
                )
                .Select(fault => fault.Pointer)
        );

    [Fact]
    public void A_problem_written_back_as_json_is_the_same_problem()
    {
        var given = Json.Problem(
            """
            { 'Variables': [{ 'NAME': 'x', 'size': 2, 'min': [0, 0.1], 'max': 9 }], 'Minimize': 'f(x[1]) + a[2, 1] + c[1]*k',
              'definitions': { 'f(t)': 't^2', 'a': [[1], [0.30000000000000004]], 'c': [2], 'k': 4 }, 'constraints': ['x[2] == 1'] }
            """
        ).Given;

        var again = Json.Problem(JsonSerializer.Serialize(given, JsonSerializerOptions.Web));

        Assert.Equal(9 + 0.30000000000000004 + 8, again.Evaluate([3.0, 1]).Objective);
        Assert.Equal(1e-6, again.Given.EqualityTolerance);
    }

    [Fact]
    public void A_constraint_undefined_everywhere_is_named() =>
        Assert.StartsWith(
            "The constraint 'root', 'sqrt(-1 - x) <= 1', is undefined",
            Algorithms
                .RecipeTests.Plan(
                    "gwo",
                    Json.Problem(
                        $"{{ {X}, 'minimize': 'x', 'constraints': ['x <= 5', {{ 'name': 'root', 'formula': 'sqrt(-1 - x) <= 1' }}] }}"
                    ),
                    null
                )
                .Execute(1)
                .Error
        );

    [Theory]
    [InlineData("sqrt(-1 - x)"), InlineData("1/0")]
    public void A_definition_that_leaves_the_objective_undefined_is_named(string formula) =>
        Assert.Contains(
            "so is the definition 'cause'",
            Algorithms
                .RecipeTests.Plan(
                    "gwo",
                    Json.Problem(
                        $"{{ {X}, 'definitions': {{ 'total': 'sound + cause', 'sound': '2*x', 'cause': '{formula}' }}, 'minimize': 'total' }}"
                    ),
                    null
                )
                .Execute(1)
                .Error
        );

    private static void AssertOneFault(string problem, string place, string words)
    {
        var fault = Assert.Single(Json.Faults(problem));

        Assert.Equal(place, fault.Pointer);
        Assert.Contains(words, fault.Detail);
    }
}
