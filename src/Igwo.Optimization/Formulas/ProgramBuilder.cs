using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas;

/// <summary>Gathers checked statements into a program, and reports each formula's fault at its place.</summary>
internal sealed class ProgramBuilder
{
    // More faults than this would not be listed, and each costs an exception and a search for the nearest name.
    private const int MostFailures = 200;
    private readonly List<Statement> statements = [];
    private readonly List<Doubt> doubts = [];
    private (int First, int Count) objectiveSlots = (Frame.ObjectiveSlot, 1);
    private int failures;
    private double costOfObjectives;

    public ProgramBuilder(SizeLimits limits)
    {
        Limits = limits;
        Budget = new FormulaBudget(limits);
        Symbols = new Symbols(Budget);
        Binder = new Binder(Symbols, Budget);
        Names = new NameCheck(Symbols);
    }

    public SizeLimits Limits { get; }

    public Symbols Symbols { get; }

    public FormulaBudget Budget { get; }

    public Binder Binder { get; }

    public NameCheck Names { get; }

    /// <summary>Warnings about what the formulas so far may have been meant to say.</summary>
    public IEnumerable<Warning> Doubts =>
        doubts
            .Where(doubt => doubt.Function is null || !Symbols.DeclaredFunctions.Contains(doubt.Function))
            .Select(doubt => doubt.Warning)
            .Concat(Binder.ColumnDoubts.Warnings)
            .Concat(Binder.Tables.Warnings);

    /// <summary>
    /// A definition's formula, or its list of formulas and numbers, each of which has its own faults.
    /// </summary>
    public Expression Parse(Definition definition, Faults at)
    {
        var shape = definition.Shape;
        var place = FormulaText.OfData(at);
        return shape.Rank switch
        {
            _ when (definition.Fault ?? (shape.Count == 0 ? "The list is empty: give it at least one number." : null))
                    is { } fault => throw place.Fault(fault),
            0 => Entry(0, at),
            1 => Row(0, shape.Rows, at),
            _ => new ListExpression(
                place,
                [.. Enumerable.Range(0, shape.Rows).Select(row => Row(row * shape.Columns, shape.Columns, at[row]))]
            ),
        };

        Expression Row(int first, int count, Faults within) =>
            new ListExpression(place, [.. Enumerable.Range(0, count).Select(i => Entry(first + i, within[i]))]);

        Expression Entry(int position, Faults here) =>
            definition.Formulas?[position] is { } text
                ? Parse(text, here)
                : new NumberExpression(place, definition.Values[position]);
    }

    public Expression Parse(string text, Faults at)
    {
        var formula = new FormulaText(text, at);
        var expression = Parser.Parse(formula, Budget, doubts);
        Binder.ColumnDoubts.NoteText(formula);
        return expression;
    }

    /// <summary>Runs the work on one formula, and returns whether it had no fault.</summary>
    public bool Try(Action work)
    {
        try
        {
            if (!Budget.IsSpent && failures < MostFailures)
            {
                work();
                return true;
            }
        }
        catch (FormulaException fault)
        {
            fault.Report();
        }
        catch (FaultyNameException)
        {
            // That name's own fault is enough.
        }

        failures++;
        return false;
    }

    /// <summary>Checks a statement's size, ranges and indices, and returns how many values it writes.</summary>
    public long Check(Statement statement)
    {
        Array.ForEach(statement.Values, value => Binder.Check(value, statement.Place));
        return Symbols.Check(statement);
    }

    public void Add(Statement checkedStatement) => statements.Add(checkedStatement);

    /// <summary>Checks a definition, and adds it or, if its place is among the data, works it out at once.</summary>
    public void AddDefinition(Statement statement)
    {
        if (statement.Target == Memory.Data)
        {
            Array.ForEach(statement.Values, value => Binder.Check(value, statement.Place));
            Symbols.WorkOut(statement);
            return;
        }

        Check(statement);
        Add(statement);
    }

    /// <summary>The shape of a definition with these loops. Its indices are its counters, so they run from 1.</summary>
    public Shape ShapeOfDefinition(Loop[] loops)
    {
        var shape = Binder.Arrays.ShapeOf(loops);
        return
            shape.Count > 0
            && Array.TrueForAll(loops, loop => Symbols.Settle(loop.From, loop.Place) is Constant { Value: 1 })
            ? shape
            : throw loops[0]
                .Place.Fault(
                    "A definition with a range is a vector, and with two a table. Each runs from 1 to its length."
                );
    }

    /// <summary>Makes room for several objectives.</summary>
    public void ReserveObjectives(int count) => objectiveSlots = (Symbols.TakeSlots(count), count);

    public void AddObjective(string text, Faults at, int index = 0) =>
        Try(() =>
        {
            var expression = Parse(text, at);
            if (expression is ChainExpression { IsComparison: true })
            {
                throw expression.Place.Fault(
                    "The objective is a comparison. "
                        + "Give only the formula to optimize, without 'f =', and put comparisons under constraints."
                );
            }

            Names.Check(expression);
            var firstDoubt = Binder.ColumnDoubts.Count;
            AddObjective(Binder.Number(expression, null), expression.Place, index);
            Binder.ColumnDoubts.ClearTerms(firstDoubt, expression);
        });

    public void AddObjective(Node objective, Place place, int index = 0)
    {
        var statement = new Statement(Memory.Slots, objectiveSlots.First + index, [], [objective], place);
        var before = Budget.Operations;
        Check(statement);
        costOfObjectives += Budget.Operations - before;
        Add(statement);
    }

    public FormulaProgram Build()
    {
        if (failures > 0)
        {
            throw new InvalidOperationException(
                "A formula was left out without a fault: solving the rest would give a wrong answer."
            );
        }

        Statement[] quickened = [.. statements.Select(new Tabulator(Symbols, Budget).Apply)];
        return new(quickened, [.. Symbols.Data], Symbols.SlotCount, Symbols.CounterCount, Budget.Operations)
        {
            ObjectiveSlots = objectiveSlots,
            DataErrors = Symbols.RoundedData.Errors,
            CostOfObjectives = costOfObjectives,
            UsesRand = Symbols.UsesRand,
            UsesMatrixRoutine = Symbols.UsesMatrixRoutine,
            Definitions = Symbols.Formulas,
        };
    }
}
