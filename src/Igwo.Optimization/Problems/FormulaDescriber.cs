using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Problems;

/// <summary>
/// Works out what an evaluation does not keep of one design: its outputs, and each comparison's sides.
/// </summary>
internal readonly ref struct FormulaDescriber
{
    // A family repeats its name for each member, so a longer one is cut short.
    private const int LongestRepeatedName = 200;

    // Of the other side. A smaller one has lost too many digits in the difference of the two.
    private const double LeastDerivedShare = 1e-6;

    private readonly FormulaProblem problem;
    private readonly EvaluatedPoint point;
    private readonly Lanes[] slots;
    private readonly Interpreter interpreter;
    private readonly TermSizes terms;

    public FormulaDescriber(FormulaProblem problem, EvaluatedPoint point)
    {
        this.problem = problem;
        this.point = point;
        var program = problem.Program;
        slots = new Lanes[program.SlotCount];
        slots[Frame.NoiseSlot] = FormulaEvaluator.NoiseState(FormulaEvaluator.NoiseKey(point.Seed), point.Evaluation);
        interpreter = program.RunDefinitions(
            new Frame(Array.ConvertAll(point.Values, Vector512.Create), slots, [], program.Data)
        );
        terms = new TermSizes(program);
    }

    public string? FindUndefinedDefinition()
    {
        foreach (var block in problem.Program.Definitions)
        {
            if (!Array.TrueForAll(ValuesOf(block), double.IsFinite))
            {
                return block.Name;
            }
        }

        return null;
    }

    public OrderedDictionary<string, Numbers> Outputs()
    {
        var outputs = new OrderedDictionary<string, Numbers>();
        foreach (var (block, labels) in problem.Outputs)
        {
            var values = ValuesOf(block);
            outputs[block.Name] = new Numbers(block.Shape, values, labels?.NamesAt(values));
        }

        return outputs;
    }

    public ConstraintValue[] Describe(List<CompiledConstraint> constraints)
    {
        var described = new List<ConstraintValue>(problem.ConstraintCount);
        foreach (var constraint in constraints)
        {
            Describe(constraint, 0, described);
        }

        return [.. described];
    }

    private double[] ValuesOf(Block block)
    {
        var data = problem.Program.Data;
        var lanes = slots;
        return [.. block.Places.Select(place => block.Memory == Memory.Data ? data[place] : lanes[place][0])];
    }

    private void Describe(CompiledConstraint constraint, int level, List<ConstraintValue> described)
    {
        var loops = constraint.Statement.Loops;
        if (level < loops.Length)
        {
            var last = (long)interpreter.Scalar(loops[level].To);
            for (var i = (long)interpreter.Scalar(loops[level].From); i <= last; i++)
            {
                interpreter.Counters[loops[level].Counter.Id] = i;
                Describe(constraint, level + 1, described);
            }

            return;
        }

        var labels = new List<string>();
        foreach (var loop in loops.Where(loop => loop.Counter.Name.Length > 0))
        {
            labels.Add(FormattableString.Invariant($"{loop.Counter.Name}={interpreter.Counters[loop.Counter.Id]}"));
        }

        var repeatedName =
            constraint.Name.Length > LongestRepeatedName ? Spelling.Quote(constraint.Name) : constraint.Name;
        foreach (var (part, comparison) in constraint.Comparisons.Index())
        {
            var label = string.Join(
                ", ",
                constraint.Comparisons.Length > 1 ? labels.Append($"part {part + 1}") : labels
            );
            described.Add(
                Describe(
                    comparison,
                    label.Length == 0 ? constraint.Name : $"{repeatedName} [{label}]",
                    point.Constraints[described.Count]
                )
            );
        }
    }

    // The sides are taken in the program's order, which matters to rand().
    private ConstraintValue Describe(Comparison comparison, string name, double excess)
    {
        var (left, relation, right, _, _) = comparison;
        var flipped = relation[0] == '>';
        var (first, second) = flipped ? Sides(right, left, comparison, excess) : Sides(left, right, comparison, excess);
        var largestTerm =
            problem.IsTooLargeToGauge ? 0
            : right is Constant { Value: 0 } ? terms.Largest(left, interpreter)
            : left is Constant { Value: 0 } ? terms.Largest(right, interpreter)
            : 0;
        return problem.DescribeConstraint(
            name,
            flipped ? second : first,
            relation,
            flipped ? first : second,
            excess,
            largestTerm
        );
    }

    // Interpreting very large constraints takes seconds, so there the dearer side follows from the other.
    private (double First, double Second) Sides(Node first, Node second, Comparison comparison, double excess)
    {
        if (!problem.IsTooLargeToGauge || comparison.Relation is not ("<=" or ">=" or "==") || problem.Program.UsesRand)
        {
            return (interpreter.Evaluate(first)[0], interpreter.Evaluate(second)[0]);
        }

        var isFirstDearer = first.HasLoop || (!second.HasLoop && first.Cost > second.Cost);
        var difference = excess + (comparison.Relation == "==" ? 0 : problem.InequalityTolerance);
        var cheap = interpreter.Evaluate(isFirstDearer ? second : first)[0];
        var derived = isFirstDearer ? cheap + difference : cheap - difference;
        var dear =
            Math.Abs(derived) >= LeastDerivedShare * Math.Abs(cheap)
                ? derived
                : interpreter.Evaluate(isFirstDearer ? first : second)[0];
        return isFirstDearer ? (dear, cheap) : (cheap, dear);
    }
}
