using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas;

/// <summary>A constraint as the user gave it. It stands for Count comparisons.</summary>
internal sealed record CompiledConstraint(
    string Name,
    string Formula,
    Statement Statement,
    Comparison[] Comparisons,
    int Count
);

/// <summary>
/// Adds a problem's constraints to its program, each comparison as a value that is met when at most 0.
/// </summary>
internal sealed class ConstraintCompiler(ProgramBuilder program, Conditions conditions)
{
    // In place of a relation, for logic whose left side is already how far it is missed.
    private const string Holds = "holds";

    private readonly Arrays arrays = program.Binder.Arrays;
    private readonly List<CompiledConstraint> compiled = [];
    private int count;

    public List<CompiledConstraint> Add(IReadOnlyList<ConstraintDefinition> constraints, Faults at)
    {
        if (constraints.Count > program.Limits.Constraints)
        {
            at.Add("There are more constraints than " + $"{SizeLimits.Name(program.Limits.Constraints)}.");
            return compiled;
        }

        var names = new HashSet<string>();
        foreach (var (index, constraint) in constraints.Index().TakeWhile(_ => !at.IsFull))
        {
            var name = string.IsNullOrWhiteSpace(constraint.Name) ? null : constraint.Name;
            if (name is not null && !names.Add(name))
            {
                at[index]["name"].Add($"Another constraint is named {Spelling.Quote(name)} too: rename one of them.");
            }

            if (constraint.Formula is not { } formula)
            {
                at[index]["formula"].Add("A constraint needs a formula, such as \"x + y <= 10\".");
                continue;
            }

            program.Try(() => Add(name ?? formula.Trim(), formula, program.Parse(formula, at[index])));
        }

        return compiled;
    }

    // Both sides of an 'and' must hold, so each is reported as a part of its own.
    private IEnumerable<(Value Left, string Relation, Value Right)> Parts(Expression condition, Scope? scope) =>
        condition switch
        {
            ChainExpression { IsComparison: true } chain => conditions.Links(chain, scope),
            ChainExpression { Operators: ["and", ..] } chain when chain.Operands.TrueForAll(IsCondition) =>
                chain.Operands.SelectMany(part => Parts(part, scope)),
            _ when IsCondition(condition) => [(conditions.Miss(condition, scope), Holds, Value.Of(new Constant(0)))],
            _ => throw condition.Place.Fault(
                "A constraint needs a comparison with <=, >=, ==, <, > or !=, such as \"x + y <= 10\"."
            ),
        };

    private bool IsCondition(Expression expression) =>
        expression is ChainExpression { IsComparison: true } or ChainExpression { IsLogic: true }
        || conditions.BuiltinOf(expression) is "and" or "or" or "not" or "alldifferent";

    // Returns the loops over the entries too, where the sides are lists or tables.
    private (Loop[] Loops, Comparison[] Comparisons) Compare(
        Expression condition,
        Scope? scope,
        IEnumerable<string> counters
    )
    {
        if (condition is CallExpression call && conditions.BuiltinOf(call) == "alldifferent")
        {
            var (pairs, first, second) = new Sequences(program.Binder, call).Pairs(
                new CallBinder(program.Binder, call, scope).Compared(),
                counters
            );
            return (pairs, [conditions.Compare(arrays.EntryIn(pairs, first), "!=", arrays.EntryIn(pairs, second))]);
        }

        var doubts = program.Binder.ColumnDoubts;
        var firstDoubt = doubts.Count;
        var parts = Parts(condition, scope).ToList();
        var sides = arrays.Align(condition.Place, [.. parts.SelectMany(part => (Value[])[part.Left, part.Right])]);
        doubts.NoteUse(firstDoubt, sides[0]);
        doubts.ClearLimit(firstDoubt, condition);
        var loops = arrays.LoopsOver(sides[0], condition.Place, counters);
        var entries = Array.ConvertAll(sides, side => arrays.EntryIn(loops, side));
        var comparisons = parts.Zip(entries.Chunk(2), (part, pair) =>
            part.Relation == Holds
                ? new Comparison(pair[0], "<=", pair[1], pair[0])
                : conditions.Compare(pair[0], part.Relation, pair[1])
        );
        return (loops, [.. comparisons]);
    }

    private void Add(string name, string formula, Expression expression)
    {
        program.Names.Check(expression);
        var place = expression.Place;
        var family = expression as FamilyExpression;
        Scope? scope = null;
        var ranges = family is null ? [] : program.Binder.BindLoops(family.Ranges, ref scope);
        var (own, comparisons) = Compare(family?.Body ?? expression, scope, ranges.Select(loop => loop.Counter.Name));
        Loop[] loops = [.. ranges, .. own];
        var statement = new Statement(
            Memory.Constraints,
            count,
            loops,
            [.. comparisons.Select(comparison => comparison.Excess)],
            place
        );
        var added = program.Check(statement);
        if (count + added > program.Limits.Constraints)
        {
            throw program.Budget.Spent(
                place,
                "With their ranges written out, there are more constraints than "
                    + $"{SizeLimits.Name(program.Limits.Constraints)}."
            );
        }

        // A reversed range would drop the constraint without a word.
        if (added == 0)
        {
            throw loops[0]
                .Place.Fault(
                    "The range is empty, so this constraint would demand nothing: a range runs from low to high."
                );
        }

        count += (int)added;
        program.Add(statement);
        compiled.Add(new CompiledConstraint(name, formula, statement, comparisons, (int)added));
    }
}
