using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas;

/// <summary>
/// One comparison of a constraint. Its excess is at most 0 where it is met, or near 0 for an equality.
/// </summary>
/// <param name="Left">What is shown as its left side.</param>
/// <param name="Relation">As results show it.</param>
/// <param name="Right">What is shown as its right side.</param>
/// <param name="Excess">What is evaluated.</param>
/// <param name="IsStrict">Whether sides that only rounding tells apart miss it.</param>
internal sealed record Comparison(Node Left, string Relation, Node Right, Node Excess, bool IsStrict = false);

/// <summary>
/// Turns conditions into how far they are missed. A search is led by that, where true or false would tell it nothing:
/// an 'or' is missed by the least of its sides' misses, and an 'and' by the most.
/// </summary>
internal sealed class Conditions(Binder binder, double equalityTolerance, double inequalityTolerance)
{
    // Of its sides. Within logic a strict comparison is not judged by its own rounding, so it keeps clear of any.
    private const double StrictMargin = 1e-12;

    private static readonly Constant Met = new(-1);
    private static readonly Dictionary<string, string> Opposites = new()
    {
        ["<="] = ">",
        [">="] = "<",
        ["<"] = ">=",
        [">"] = "<=",
        ["=="] = "!=",
        ["!="] = "==",
    };

    /// <summary>The language's function that an expression calls, if any.</summary>
    public string? BuiltinOf(Expression expression) =>
        expression is CallExpression call && (call.IsQualified || !binder.Symbols.DeclaredFunctions.Contains(call.Name))
            ? BuiltinFunctions.Canonical(call.Name)
            : null;

    public Comparison Compare(Node left, string relation, Node right)
    {
        if (relation == "!=")
        {
            // Whole numbers that differ do so by 1, which gives a miss a size.
            return AreWhole(left, right)
                ? new(left, relation, right, new Constant(1).Minus(Distance(left, right)))
                : new(
                    left,
                    relation,
                    right,
                    Nodes.Apply(Operators.Strict, Nodes.Apply(Operators.Negate, Distance(left, right))),
                    IsStrict: true
                );
        }

        var excess = relation[0] == '>' ? right.Minus(left) : left.Minus(right);
        excess = inequalityTolerance > 0 && relation != "==" ? excess.Minus(new Constant(inequalityTolerance)) : excess;
        return relation.Length == 1
            ? new(left, relation, right, Nodes.Apply(Operators.Strict, excess), IsStrict: true)
            : new(left, relation, right, excess);
    }

    /// <summary>At most 0 where the condition holds or, if it is negated, where it does not.</summary>
    public Value Miss(Expression condition, Scope? scope, bool isNegated = false)
    {
        var place = condition.Place;
        switch (condition)
        {
            case ChainExpression { IsLogic: true } chain:
                return Join(
                    [.. chain.Operands.Select(part => Miss(part, scope, isNegated))],
                    chain.Operators[0] == "or" != isNegated,
                    place
                );
            case ChainExpression { IsComparison: true } chain:
                return Join(
                    [.. Links(chain, scope).Select(link => Miss(link, isNegated, place))],
                    isEither: isNegated,
                    place
                );
            case CallExpression { Arguments: [var opposite] } when BuiltinOf(condition) == "not":
                return Miss(opposite, scope, !isNegated);
            case CallExpression { Arguments: [_, ..] } call when BuiltinOf(condition) is "and" or "or":
                var isEither = BuiltinOf(condition) == "or" != isNegated;
                return Join(
                    [.. call.Arguments.Select(argument => MissOfAll(argument, scope, isNegated, isEither))],
                    isEither,
                    place
                );
            default:
                return binder.Arrays.Map(place, [binder.Numbers(condition, scope)], x =>
                    MissInLogic(Nodes.Truth(x[0]), isNegated ? "==" : "!=", new Constant(0))
                );
        }
    }

    /// <summary>The comparisons of a chain, with names as numbers that are equal where they are.</summary>
    public IEnumerable<(Value Left, string Relation, Value Right)> Links(ChainExpression chain, Scope? scope)
    {
        var sides = chain.Operands.ConvertAll(side => binder.Bind(side, scope));
        foreach (var (i, symbol) in chain.Operators.Index())
        {
            var relation = symbol == "=" ? "==" : symbol;
            var (left, right) = Texts.Comparable(binder, sides[i], relation, sides[i + 1], chain.Place);
            yield return Texts.IsText(sides[i])
                ? (
                    binder.Arrays.Map(chain.Place, [left, right], x =>
                        Nodes.Apply(BuiltinFunctions.Binary[relation], x)
                    ),
                    ">=",
                    Value.Of(new Constant(1))
                )
                : (left, relation, right);
        }
    }

    private static bool AreWhole(Node left, Node right) => left.HasWholeValues() && right.HasWholeValues();

    private static Node Distance(Node left, Node right) => Nodes.Apply(Operators.Abs, left.Minus(right));

    // A side that is the same for all designs guards the next, as in "i == 1 or x[i-1] <= x[i]".
    private static Node Join(Node[] misses, bool isEither) =>
        Enumerable
            .Reverse(misses)
            .Aggregate(
                (rest, first) =>
                    first.Varies ? Nodes.Apply(isEither ? Operators.Either : Operators.Max, first, rest)
                    : isEither ? Nodes.Choose(Nodes.Apply(Operators.LessOrEqual, first, new Constant(0)), Met, rest)
                    : Nodes.Choose(Nodes.Apply(Operators.LessOrEqual, first, new Constant(0)), rest, first)
            );

    private Value Join(Value[] misses, bool isEither, Place place)
    {
        binder.Budget.CheckDepth(misses.Length, place);
        return binder.Arrays.Map(place, misses, nodes => Join(nodes, isEither));
    }

    // Within AND() and OR(), a list or a range counts with all its entries.
    private Value MissOfAll(Expression argument, Scope? scope, bool isNegated, bool isEither)
    {
        var ranges = argument is FamilyExpression family ? binder.BindRanges(family.Ranges, ref scope) : [];
        var miss = Miss((argument as FamilyExpression)?.Body ?? argument, scope, isNegated);
        BinaryOperator operation = isEither ? Operators.Either : Operators.Max;
        var start = isEither ? double.PositiveInfinity : Met.Value;
        var ofOnePass = binder.Arrays.Reduce(operation, start, miss, argument.Place);
        return Value.Of(Aggregate.Over(ranges, operation, start, ofOnePass));
    }

    private Value Miss((Value Left, string Relation, Value Right) link, bool isNegated, Place place) =>
        binder.Arrays.Map(place, [link.Left, link.Right], x =>
            MissInLogic(x[0], isNegated ? Opposites[link.Relation] : link.Relation, x[1])
        );

    private Node MissInLogic(Node left, string relation, Node right)
    {
        if (!left.Varies && !right.Varies)
        {
            return Nodes.Choose(Nodes.Apply(BuiltinFunctions.Binary[relation], left, right), Met, new Constant(1));
        }

        var areWhole = AreWhole(left, right);
        return relation switch
        {
            "==" => areWhole ? Distance(left, right).Times(2).Plus(-1) : Distance(left, right).Plus(-equalityTolerance),
            "!=" => areWhole
                ? Compare(left, relation, right).Excess
                : Nodes.Apply(Operators.Strict, new Constant(equalityTolerance).Minus(Distance(left, right))),
            "<" or ">" when areWhole => Compare(left, relation + "=", right).Excess.Plus(1),
            "<" or ">" => binder.Share(left, a =>
                binder.Share(right, b =>
                    Nodes.Apply(
                        Operators.Strict,
                        Compare(a, relation + "=", b)
                            .Excess.Plus(
                                Nodes.Apply(Operators.Abs, a).Plus(Nodes.Apply(Operators.Abs, b)).Times(StrictMargin)
                            )
                    )
                )
            ),
            _ => Compare(left, relation, right).Excess,
        };
    }
}
