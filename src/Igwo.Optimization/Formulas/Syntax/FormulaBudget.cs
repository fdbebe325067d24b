using System.Runtime.CompilerServices;

namespace Igwo.Optimization.Formulas.Syntax;

/// <summary>Holds all the formulas of one problem, together, to the size limits.</summary>
internal sealed class FormulaBudget(SizeLimits limits)
{
    // What is done while a problem is read is interpreted, and keeps a caller waiting, so it gets only a share of the
    // limit.
    private const int PreparationShare = 10;
    private long tokens;
    private long nodes;
    private double values;
    private double operations;
    private double preparation;

    /// <summary>Once a limit is passed, later formulas would only repeat the fault.</summary>
    public bool IsSpent { get; private set; }

    public double Operations => operations;

    public void CheckDepth(int depth, Place place)
    {
        if (depth > limits.FormulaNesting || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw place.Fault(
                "The formula nests deeper than "
                    + $"{SizeLimits.Name(limits.FormulaNesting)}: "
                    + "move parts of it into definitions."
            );
        }
    }

    public void CountTerm(Place place) => CheckTerms(++tokens, place);

    public void CountNode(Place place) => CheckTerms(++nodes, place);

    public void CheckTerms(long terms, Place place)
    {
        if (terms > limits.FormulaTerms)
        {
            throw Spent(
                place,
                "With their functions written out, the formulas have more terms than "
                    + $"{SizeLimits.Name(limits.FormulaTerms)}."
            );
        }
    }

    public void CountOperations(double count, Place place)
    {
        operations += count;
        if (operations > limits.FormulaSize)
        {
            throw Spent(
                place,
                "With their ranges written out, the formulas take more operations than "
                    + $"{SizeLimits.Name(limits.FormulaSize)}."
            );
        }
    }

    /// <summary>Takes back what was counted for a constant, which is worked out only once.</summary>
    public void ResetOperations(double count) => operations = count;

    /// <summary>Counts numbers that are stored: data, definitions, and what vector formulas keep on the way.</summary>
    public void CountValues(double count, Place place)
    {
        if (TakeValues(count) is { } fault)
        {
            throw Spent(place, fault);
        }
    }

    /// <summary>The same for data that are in memory already, so that reading may go on. Returns any fault.</summary>
    public string? TakeValues(double count) =>
        (values += count) > limits.DataValues
            ? $"The definitions hold more numbers than {SizeLimits.Name(limits.DataValues)}."
            : null;

    public bool CanPrepare(double count) => (preparation + count) * PreparationShare <= limits.FormulaSize;

    public void CountPreparation(double count, Place place)
    {
        if (!CanPrepare(count))
        {
            throw Spent(
                place,
                "Trying the indices and working out the constants takes more operations than a tenth of "
                    + $"{SizeLimits.Name(limits.FormulaSize)}."
            );
        }

        preparation += count;
    }

    public FormulaException Spent(Place place, string message)
    {
        IsSpent = true;
        return place.Fault(message);
    }
}
