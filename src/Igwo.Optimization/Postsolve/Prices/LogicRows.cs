using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;
using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Postsolve.Prices;

/// <summary>Tells the rows that show how far some logic is missed, against a 0 that is no user's limit.</summary>
internal static class LogicRows
{
    public static IEnumerable<int> In(FormulaProblem problem, Design design)
    {
        var end = design.Constraints.Count;
        foreach (var statement in problem.Program.Statements.Where(each => each.Target == Memory.Constraints).Reverse())
        {
            var rows = Enumerable
                .Range(statement.Offset, end - statement.Offset)
                .Where(row => design.Constraints[row] is { Relation: "<=", Right: 0 })
                .ToList();
            end = statement.Offset;
            var budget = new FormulaBudget(SizeLimits.Unlimited);
            foreach (var row in rows is [] || IsPlain(Parser.Parse(statement.Place.Formula, budget, [])) ? [] : rows)
            {
                yield return row;
            }
        }
    }

    // The sides of an 'and' are rows of their own.
    private static bool IsPlain(Expression constraint) =>
        constraint switch
        {
            FamilyExpression family => IsPlain(family.Body),
            ChainExpression { Operators: ["and", ..] } chain => chain.Operands.TrueForAll(IsPlain),
            _ => constraint is ChainExpression { IsComparison: true },
        };
}
