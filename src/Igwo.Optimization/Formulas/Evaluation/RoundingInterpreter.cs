using System.Diagnostics;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>
/// Walks a program at one design and keeps track of rounding. It is far slower than an evaluation, so it is for the few
/// designs at which rounding may decide.
/// </summary>
internal sealed class RoundingInterpreter : ProgramWalker<Precision>
{
    // Only a size is wanted of rand().
    private const double TypicalRand = 0.5;

    // The bound ignores signs, so through a recurrence that swings it doubles with each step while the error does not.
    // An entry gets at most the rounding of this many steps.
    private const double MostStepsOfRounding = 1e5;

    private readonly IReadOnlyList<Statement> statements = [];
    private readonly RoundedData data;
    private readonly Dictionary<string, double> roundingsPerStep = [];
    private Precision[] variables = [];

    public RoundingInterpreter(FormulaProgram program, int constraintCount)
        : base(program.SlotCount, new long[program.CounterCount], constraintCount)
    {
        statements = program.Statements;
        data = program.RoundedData;
    }

    /// <summary>For what does not vary. It notes the rounding of the data that a statement writes.</summary>
    public RoundingInterpreter(RoundedData data, long[] counters)
        : base(slotCount: 0, counters, constraintCount: 0) => this.data = data;

    /// <summary>Of the latest walk that included it.</summary>
    public Precision Objective => Slots[Frame.ObjectiveSlot];

    /// <summary>Whether some step of the latest walk was infinite, though the results may not be.</summary>
    public bool HasOverflowed { get; private set; }

    public void Walk(Precision[] design, bool withObjective)
    {
        variables = design;
        HasOverflowed = false;
        roundingsPerStep.Clear();
        foreach (var statement in statements)
        {
            if (withObjective || statement is not { Target: Memory.Slots, Offset: Frame.ObjectiveSlot })
            {
                Run(statement);
            }
        }
    }

    public Rounded Measure(Node constant) => Evaluate(constant).Number;

    private static Precision Given(double value) => new(Rounded.Given(value));

    protected override void Write(Memory target, int position, Precision value)
    {
        if (target == Memory.Data)
        {
            data.Note(position, value.Number.Error);
        }
        else
        {
            base.Write(target, position, value);
        }
    }

    protected override long Whole(Node node) => (long)Evaluate(node).Number.Value;

    protected override Precision Evaluate(Node node)
    {
        var result = Compute(node);
        HasOverflowed |= double.IsInfinity(result.Number.Value);
        return result;
    }

    private Precision Compute(Node node) =>
        node switch
        {
            Fold fold => Evaluate(fold),
            Element element => Read(element),
            Constant constant => new(constant.Number),
            Unary unary => Evaluate(unary.Children[0]).Apply(unary.Operation),
            Counter counter => Given(Counters[counter.Id]),
            Argument argument => Slots[argument.Slot],
            Let let => Evaluate(let),
            Reduction reduction => Evaluate(reduction),
            Choice => Choose(node.Children),
            Store store => Evaluate(store, zero: Given(0)),
            RoutineCall call => Evaluate(call),
            Noise => Given(TypicalRand) with { Varies = true },
            _ => throw new UnreachableException(),
        };

    private Precision Evaluate(Fold fold)
    {
        var result = Evaluate(fold.Children[0]);
        for (var i = 1; i < fold.Children.Length; i++)
        {
            result = result.Combine(fold.Operations[i - 1], Evaluate(fold.Children[i]));
        }

        return result;
    }

    private Precision Evaluate(RoutineCall call)
    {
        var area = Slots[call.Offset..(call.Offset + call.Routine.AreaLength)];
        var isContinuous = Array.Exists(area, entry => entry.IsContinuous);
        foreach (var (i, result) in Rounded.Apply(call.Routine, Array.ConvertAll(area, entry => entry.Number)).Index())
        {
            Slots[call.Offset + call.Routine.ResultOffset + i] = new(result, isContinuous) { Varies = true };
        }

        return Given(0);
    }

    private Precision Evaluate(Reduction reduction)
    {
        var result = Given(reduction.Start);
        for (long i = Whole(reduction.Loop.From), last = Whole(reduction.Loop.To); i <= last; i++)
        {
            Counters[reduction.Loop.Counter.Id] = i;
            result = result.Combine(reduction.Operation, Evaluate(reduction.Body));
        }

        return result;
    }

    private Precision Choose(Node[] parts)
    {
        var condition = Evaluate(parts[0]);
        var chosen = double.IsNaN(condition.Number.Value)
            ? condition
            : Evaluate(parts[condition.Number.Value != 0 ? 1 : 2]);
        return chosen with
        {
            IsContinuous = chosen.IsContinuous || condition.IsContinuous,
            Varies = chosen.Varies || condition.Varies,
        };
    }

    private Precision Read(Element element)
    {
        var block = element.Block;
        var entry =
            block.PlaceAt(Index(0), Index(1)) is not { } place ? Given(double.NaN)
            : block.Memory == Memory.Data ? new(data[place])
            : (block.Memory == Memory.Slots ? Slots : variables)[place];
        return block.FirstUnfilled is null ? entry : entry with { Number = WithinRecurrence(block, entry.Number) };

        double Index(int dimension) =>
            dimension < element.Children.Length ? Evaluate(element.Children[dimension]).Number.Value : 1;
    }

    // One step rounds as much as the first did, or as the largest entry so far does.
    private Rounded WithinRecurrence(Block block, Rounded entry)
    {
        var perStep = roundingsPerStep.GetValueOrDefault(block.Name) is > 0 and var known ? known : entry.Error;
        roundingsPerStep[block.Name] = perStep = double.MaxNumber(perStep, Rounded.Unit * Math.Abs(entry.Value));
        return entry with { Error = Math.Min(entry.Error, MostStepsOfRounding * perStep) };
    }
}
