using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas;
using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Input;
using Igwo.Optimization.Numerics;

namespace Igwo.Optimization.Problems;

/// <summary>A problem whose objective and constraints are formulas.</summary>
internal sealed class FormulaProblem(ProblemDefinition given, ProblemDefinition formulas, VariableSpace space, FormulaProgram program, List<CompiledConstraint> constraints)
    : Problem(space, formulas.Maximize is not null, Equalities(constraints), formulas.EqualityTolerance!.Value)
{
    /// <summary>The problem as the user gave it, with its defaults filled in.</summary>
    public ProblemDefinition Given => given;

    /// <summary>The same, or what a built-in's name stands for.</summary>
    public ProblemDefinition Formulas => formulas;

    public FormulaProgram Program => program;

    internal override bool IsCheap => program.Cost < 2000;

    internal override Evaluator NewEvaluator(long seed) => new FormulaEvaluator(program, seed);

    internal override string NameOutput(int? constraint)
    {
        if (constraint is not { } index)
        {
            return $"The objective {Spelling.Quote(formulas.Minimize ?? formulas.Maximize!)}";
        }

        var (name, formula, _, _, _) = constraints.FindLast(candidate => candidate.Statement.Offset <= index)!;
        return $"The constraint {Spelling.Quote(name)}{(name == formula.Trim() ? "" : $", {Spelling.Quote(formula)},")}";
    }

    private protected override ConstraintValue[] DescribeConstraints(EvaluatedPoint point)
    {
        if (ConstraintCount == 0)
        {
            return [];
        }

        var slots = new Lanes[program.SlotCount];
        slots[Frame.NoiseSlot] = NoiseState(NoiseKey(point.Seed), point.Evaluation);
        var interpreter = new Interpreter(new Frame(point.Values.Select(Vector512.Create).ToArray(), slots, [], program.Data), new long[program.CounterCount]);
        foreach (var definition in program.Statements.TakeWhile(statement => statement.Target == Memory.Slots))
        {
            interpreter.Run(definition);
        }

        var described = new List<ConstraintValue>(ConstraintCount);
        foreach (var constraint in constraints)
        {
            Describe(constraint, 0, interpreter, point, described);
        }

        return [.. described];
    }

    private static bool[] Equalities(List<CompiledConstraint> constraints) =>
        [.. constraints.SelectMany(constraint => Enumerable.Range(0, constraint.Count).Select(i => constraint.Comparisons[i % constraint.Comparisons.Length].Relation == "=="))];

    private static ulong NoiseKey(long seed) => Seeds.Nth(seed, ulong.MaxValue);

    // rand() follows from the seed and the evaluation's number, so a noisy design can be described afterwards.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes NoiseState(ulong key, long evaluation) =>
        ((Vector512.Create((ulong)evaluation) + Vector512.Create(0UL, 1, 2, 3, 4, 5, 6, 7)) << 28 ^ Vector512.Create(key)).AsDouble();

    private void Describe(CompiledConstraint constraint, int level, Interpreter interpreter, EvaluatedPoint point, List<ConstraintValue> described)
    {
        var loops = constraint.Statement.Loops;
        if (level < loops.Length)
        {
            for (long i = (long)interpreter.Scalar(loops[level].From), last = (long)interpreter.Scalar(loops[level].To); i <= last; i++)
            {
                interpreter.Counters[loops[level].Counter.Id] = i;
                Describe(constraint, level + 1, interpreter, point, described);
            }

            return;
        }

        var labels = new List<string>();
        foreach (var loop in loops)
        {
            labels.Add(FormattableString.Invariant($"{loop.Counter.Name}={interpreter.Counters[loop.Counter.Id]}"));
        }

        foreach (var (part, (left, relation, right)) in constraint.Comparisons.Index())
        {
            // The sides are taken in the program's order, which matters to rand().
            var flipped = relation[0] == '>';
            var (first, second) = (interpreter.Evaluate(flipped ? right : left)[0], interpreter.Evaluate(flipped ? left : right)[0]);
            var label = string.Join(", ", constraint.Comparisons.Length > 1 ? labels.Append($"part {part + 1}") : labels);
            var name = label.Length == 0 ? constraint.Name : $"{(constraint.Name.Length > 200 ? Spelling.Quote(constraint.Name) : constraint.Name)} [{label}]";
            described.Add(DescribeConstraint(name, flipped ? second : first, relation, flipped ? first : second, point.Constraints[described.Count]));
        }
    }

    private sealed class FormulaEvaluator(FormulaProgram program, long seed) : Evaluator
    {
        private readonly LaneBuffer memory = new(program.SlotCount);
        private readonly ulong noiseKey = NoiseKey(seed);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Lanes Evaluate(Span<Lanes> values, Span<Lanes> constraints, int points, long firstEvaluation)
        {
            var slots = memory.Vectors;
            if (program.UsesRand)
            {
                slots[Frame.NoiseSlot] = NoiseState(noiseKey, firstEvaluation);
            }

            var frame = new Frame(values, slots, constraints, program.Data);
            program.Run(ref frame);
            return slots[Frame.ObjectiveSlot];
        }
    }
}
