using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Problems.Variables;

/// <summary>A problem's variables, flattened into one list of components.</summary>
internal sealed class VariableSpace(Variable[] variables, Axis[] axes, double[] starts)
    : Region(axes, [.. variables.Where(variable => variable.IsPermutation).Select(variable => variable.Components)])
{
    private readonly int[] offsets = Array.ConvertAll(variables, variable => variable.Offset);

    public IReadOnlyList<Variable> Variables => variables;

    /// <summary>The components that lack a bound.</summary>
    public int[] Open { get; } = [.. axes.Index().Where(axis => axis.Item.IsOpen()).Select(axis => axis.Index)];

    /// <summary>The components whose bounds are missing, or may be guesses.</summary>
    public int[] Wide { get; } = [.. axes.Index().Where(axis => axis.Item.IsWide()).Select(axis => axis.Index)];

    /// <summary>
    /// The design of the variables' starts, with a guess for those that have none. Null if none has one.
    /// </summary>
    public double[]? Start =>
        Array.TrueForAll(starts, double.IsNaN)
            ? null
            : [.. starts.Zip(Guess(), (start, guess) => double.IsNaN(start) ? guess : start)];

    /// <summary>The box of one run, which has its own order for names. It draws nothing where there are none.</summary>
    public Region ForRun(RandomSource random, bool hasWholeKeys)
    {
        Axis[]? own = null;
        var shuffled = new Dictionary<Axis, Axis>();
        foreach (var variable in variables)
        {
            Axis? other = Axes[variable.Offset] switch
            {
                ChoiceAxis { FollowsData: false } choices => shuffled.GetValueOrDefault(choices)
                    ?? (shuffled[choices] = choices.Shuffled(random)),
                KeyAxis when !hasWholeKeys => new KeyAxis(variable.Count, hasWholeKeys: false),
                _ => null,
            };
            if (other is not null)
            {
                Array.Fill(own ??= [.. Axes], other, variable.Offset, variable.Count);
            }
        }

        return own is null ? this : With(own);
    }

    /// <summary>A component as formulas write it, such as x[3].</summary>
    public string NameOf(int component)
    {
        var owner = VariableOf(component);
        return owner.Name + owner.Shape.IndexOf(component - owner.Offset);
    }

    /// <summary>A component's value as the user sees it.</summary>
    public Numbers Show(int component, double value) => VariableOf(component).Show(Shape.Single, [value]);

    public IReadOnlyDictionary<string, Numbers> Name(ReadOnlySpan<double> values)
    {
        var named = new OrderedDictionary<string, Numbers>(variables.Length);
        foreach (var variable in variables)
        {
            named[variable.Name] = variable.Show(variable.Shape, [.. values[variable.Components]]);
        }

        return named;
    }

    /// <summary>The values of a design that <see cref="Name"/> gave.</summary>
    public double[] ValuesOf(IReadOnlyDictionary<string, Numbers> design) =>
        [
            .. variables.SelectMany(variable =>
                design[variable.Name].Names?.Select(name => (double)variable.Labels!.PlaceOf(name)!)
                ?? design[variable.Name].Values
            ),
        ];

    /// <summary>The values of a design that the user gave, which must be complete and allowed.</summary>
    public double[] Read(IReadOnlyDictionary<string, Numbers> design, Faults at)
    {
        var names = variables.Select(variable => variable.Name).ToHashSet();
        foreach (var name in design.Keys.Where(name => !names.Contains(name)).Take(20))
        {
            at[name].Add($"{Spelling.Quote(name)} is no variable of the problem.{Spelling.Suggest(name, names)}");
        }

        var values = new double[Dimension];
        foreach (var variable in variables.TakeWhile(_ => !at.IsFull))
        {
            var here = at[variable.Name];
            var before = at.Count;
            if (!design.TryGetValue(variable.Name, out var given))
            {
                here.Add($"'{variable.Name}' is missing: give every variable a value.");
            }
            else if (given.Shape != variable.Shape)
            {
                var entry = variable.Labels is null ? "number" : "name";
                here.Add(
                    $"'{variable.Name}' takes {variable.Shape.Describe(entry)}, not {given.Shape.Describe(entry)}."
                );
            }

            for (var i = 0; i < variable.Count && given?.Shape == variable.Shape && !at.IsFull; i++)
            {
                values[variable.Offset + i] = variable.Read(given, i, Axes[variable.Offset + i], here);
            }

            if (at.Count == before)
            {
                variable.CheckPermutation(values.AsSpan(variable.Components), here);
            }
        }

        return values;
    }

    private Variable VariableOf(int component) =>
        variables[Array.BinarySearch(offsets, component) is var found && found >= 0 ? found : ~found - 1];
}
