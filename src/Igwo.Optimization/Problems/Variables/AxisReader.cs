using Igwo.Optimization.Problems.Axes;
using static System.FormattableString;

namespace Igwo.Optimization.Problems.Variables;

/// <summary>Checks what values a variable may take, and makes an axis for each of its components.</summary>
internal static class AxisReader
{
    private const double LargestBound = 1e300;
    private const double LargestWholeBound = 9e15;

    /// <summary>Returns null after adding faults.</summary>
    public static Axis[]? Read(VariableDefinition definition, int size, Faults at) =>
        definition.Type == VariableType.Binary ? Binary(definition, size, at)
        : definition.Values is null ? Ranged(definition, size, at)
        : Listed(definition, size, at);

    /// <summary>Whether there is one number for all components, or one for each. If not, it adds the fault.</summary>
    public static bool Fits(Numbers numbers, VariableDefinition definition, string what, Faults at)
    {
        if (!numbers.IsList || numbers.Shape == definition.Shape)
        {
            return true;
        }

        at.Add(
            definition.Shape.Rank == 2 || numbers.Shape.Rank == 2
                ? $"The {what} are {numbers.Shape.Describe()}, but the variable is {definition.Shape.Describe()}."
            : definition.Size is null ? $"A list of {what} needs a vector: add \"size\": {numbers.Values.Count}."
            : $"The list has {numbers.Values.Count} numbers, but the size is {definition.Size}."
        );
        return false;
    }

    // Bounds may still fix some components.
    private static Axis[]? Binary(VariableDefinition definition, int size, Faults at)
    {
        var bounds = (definition.Min?.Values ?? []).Concat(definition.Max?.Values ?? []);
        if (
            definition is not { Values: null, Step: null, Scale: null or VariableScale.Linear }
            || bounds.Any(bound => bound is not (0 or 1))
        )
        {
            at["type"]
                .Add(
                    "A binary variable is 0 or 1: "
                        + "remove its values, step, scale and other bounds, or make it an integer."
                );
            return null;
        }

        return Ranged(
            definition with
            {
                Type = VariableType.Integer,
                Min = definition.Min ?? 0,
                Max = definition.Max ?? 1,
            },
            size,
            at
        );
    }

    private static Axis[]? Listed(VariableDefinition definition, int size, Faults at)
    {
        var values = definition.Values!;
        var fault =
            definition.Min is not null || definition.Max is not null || definition.Step is not null
                ? "Give either values, or min, max and step, not both."
            : values.Count == 0 ? "The list is empty: give at least one value."
            : !values.All(double.IsFinite) ? "Every value must be finite."
            : definition.Type == VariableType.Integer && !values.All(double.IsInteger)
                ? "The type is integer, but not every value is whole: remove the type."
            : definition.Scale == VariableScale.Log
                ? "A list is searched in its order, whatever its values: remove the scale."
            : null;
        if (fault is null)
        {
            return [.. Enumerable.Repeat(new ListedAxis([.. values.Distinct().Order()]), size)];
        }

        at["values"].Add(fault);
        return null;
    }

    private static Axis[]? Ranged(VariableDefinition definition, int size, Faults at)
    {
        var before = at.Count;
        CheckBound(definition.Min, double.NegativeInfinity, definition, at["min"]);
        CheckBound(definition.Max, double.PositiveInfinity, definition, at["max"]);
        if (definition.Step is { } step && !(step > 0 && double.IsFinite(step)))
        {
            at["step"].Add("The step must be greater than 0.");
        }

        var axes = new Axis[size];
        for (var i = 0; i < size && at.Count == before; i++)
        {
            var min = Bound(definition.Min, i);
            var max = Bound(definition.Max, i);
            var values = Linear(definition, min, max);
            Check(values, definition, min, max, definition.Size is null ? "" : $" in component {i + 1}", at);
            axes[i] =
                definition.Scale == VariableScale.Log && at.Count == before
                    ? new LogAxis(values) { HasMin = values.HasMin, HasMax = values.HasMax }
                    : values;
        }

        return at.Count == before ? axes : null;
    }

    // A program may give an infinity for no bound.
    private static double? Bound(Numbers? bound, int component) =>
        bound?.ForComponent(component) is { } value && double.IsFinite(value) ? value : null;

    private static Axis Linear(VariableDefinition definition, double? min, double? max)
    {
        var isLog = definition.Scale == VariableScale.Log;
        var isInteger = definition.Type == VariableType.Integer;
        if (definition.Step is { } step)
        {
            var firstStep =
                min is not null ? 0
                : isLog ? 1
                : -SteppedAxis.FarthestSteps;
            var last = max ?? ((min ?? 0) + (SteppedAxis.FarthestSteps * step));
            return new SteppedAxis(min ?? 0, firstStep, isInteger ? Math.Floor(last) : last, step)
            {
                HasMin = min is not null,
                HasMax = max is not null,
            };
        }

        var farthest = isInteger ? IntegerAxis.FarthestWhole : Axis.Farthest;
        var lower = min ?? (isLog ? 1 / farthest : -farthest);
        return isInteger
            ? new IntegerAxis(lower, max ?? farthest) { HasMin = min is not null, HasMax = max is not null }
            : new Axis(lower, max ?? farthest) { HasMin = min is not null, HasMax = max is not null };
    }

    private static void Check(
        Axis values,
        VariableDefinition definition,
        double? min,
        double? max,
        string which,
        Faults at
    )
    {
        if (min > max)
        {
            at["min"].Add(Invariant($"min ({min}) is above max ({max}){which}: swap them."));
        }
        else if (definition.Scale == VariableScale.Log && (min <= 0 || max <= 0))
        {
            at[min <= 0 ? "min" : "max"]
                .Add(
                    $"A log scale needs bounds above 0{which}: give the least value that matters, or remove the scale."
                );
        }
        else if (values.Lower > values.Upper)
        {
            at.Add(
                values.IsOpen()
                    ? Invariant($"No value is left beyond the bound {min ?? max}{which}: give the other bound too.")
                    : Invariant($"No whole number lies between {min} and {max}{which}: widen the bounds.")
            );
        }
        else if (
            definition is { Type: VariableType.Integer, Step: { } step }
            && !(double.IsInteger(step) && double.IsInteger(min ?? 0))
        )
        {
            at["step"]
                .Add("An integer variable needs a whole min and a whole step: remove the type to step by fractions.");
        }
        else if (values.IsDiscrete && Math.Max(-values.Lower, values.Upper) > LargestWholeBound)
        {
            at.Add(
                "There are too many steps between min and max to count exactly: "
                    + "narrow the bounds, or make the variable continuous."
            );
        }
    }

    private static void CheckBound(Numbers? bound, double none, VariableDefinition definition, Faults at)
    {
        if (bound?.Names is not null)
        {
            at.Add($"Expected a number or a list of numbers, {ScalarReader.NotText}");
        }
        else if (
            bound is not null
            && Fits(bound, definition, "bounds", at)
            && !bound.Values.All(value => Math.Abs(value) <= LargestBound || value == none)
        )
        {
            at.Add("A bound must lie within ±1e300. Leave it out for none.");
        }
    }
}
