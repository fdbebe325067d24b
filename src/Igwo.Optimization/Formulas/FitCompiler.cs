using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas;

/// <summary>A fit's parts, one entry for each row.</summary>
/// <param name="Model">Writes the model's values where constraints would stand, once the definitions have run.</param>
/// <param name="Observed">What it is fitted to.</param>
/// <param name="Sigmas">What each residual is divided by.</param>
internal sealed record CompiledFit(Statement Model, double[] Observed, double[] Sigmas);

/// <summary>Adds a fit's sum of squared residuals to a program, as its objective.</summary>
internal sealed class FitCompiler(ProgramBuilder program, Func<int, string> citeRow)
{
    private readonly Arrays arrays = program.Binder.Arrays;

    /// <summary>Returns null after adding faults.</summary>
    public CompiledFit? Add(FitDefinition fit, Faults at)
    {
        var model = Bind(
            fit.Model is null ? null : (Definition)fit.Model,
            at["model"],
            "Give the model as a formula, such as \"a*exp(-k*data.t)\"."
        );
        var observed = Bind(fit.To, at["to"], "Give what the model is fitted to, such as \"data.y\".");
        var sigma = Bind(fit.Sigma ?? 1, at["sigma"], "");
        CompiledFit? compiled = null;
        if (model is not null && observed is not null && sigma is not null)
        {
            program.Try(() => compiled = Add(model, observed, sigma));
        }

        return compiled;
    }

    private Part? Bind(Definition? definition, Faults at, string ifMissing)
    {
        Part? part = null;
        program.Try(() =>
        {
            // A long list of numbers is data, and no formula of that many terms.
            if (definition is { Formulas: null, Fault: null, Shape.Rank: > 0 })
            {
                var block = program.Symbols.AddData("the list", definition.Shape, definition.Values);
                part = new Part(arrays.Of(block, FormulaText.OfData(at)), FormulaText.OfData(at));
                return;
            }

            var expression = program.Parse(definition ?? throw FormulaText.OfData(at).Fault(ifMissing), at);
            program.Names.Check(expression);
            part = expression switch
            {
                ChainExpression { Operators: ["="] } => throw expression.Place.Fault(
                    "Give only the right side: what stands on the left goes under \"to\"."
                ),
                _ => new Part(
                    Binder.AsNumbers(program.Binder.BindOrList(expression, null), expression.Place),
                    expression.Place
                ),
            };
        });
        return part;
    }

    private CompiledFit Add(Part model, Part observed, Part sigma)
    {
        if (observed.Value.Shape is not { Rank: 1, Rows: > 0 } shape)
        {
            throw observed.Place.Fault(
                $"A model is fitted to a column or a list, but this is {observed.Value.Describe()}."
            );
        }

        if (Array.Find([model, sigma], part => part.Value.Rank > 0 && part.Value.Shape != shape) is { } misfit)
        {
            throw misfit.Place.Fault($"This is {misfit.Value.Describe()}, but the fit has {shape.Rows} rows.");
        }

        observed = observed with { Value = arrays.Keep(observed.Value, observed.Place) };
        var data = Numbers(observed, double.IsFinite, "finite");
        var sigmas = Numbers(sigma, value => value > 0 && double.IsFinite(value), "above 0");
        var place = model.Place;
        var sides = arrays.Align(
            place,
            [model.Value with { IsPrimed = false }, observed.Value with { IsPrimed = false }]
        );
        var residuals = arrays.Map(place, [sides[0], sides[1], sigma.Value], x =>
            x[2] is Constant { Value: 1 } ? x[0].Minus(x[1]) : x[0].Minus(x[1]).Over(x[2])
        );
        program.AddObjective(
            arrays.Reduce(Operators.Add, 0, residuals, place, residual => Nodes.Apply(Operators.Square, residual)),
            place
        );
        var loops = arrays.LoopsOver(sides[0], place);
        return new CompiledFit(
            new Statement(Memory.Constraints, 0, loops, [arrays.EntryIn(loops, sides[0])], place),
            data,
            sigma.Value.Rank > 0 ? sigmas : [.. data.Select(_ => sigmas[0])]
        );
    }

    private double[] Numbers(Part part, Predicate<double> isAllowed, string allowed)
    {
        var numbers = arrays.Constants(part.Value, part.Place)
            ?? throw part.Place.Fault("This is data, and must not depend on a variable. Only the model may.");
        return Array.FindIndex(numbers, number => !isAllowed(number)) is >= 0 and var row
            ? throw part.Place.Fault(
                $"It must be {allowed}, but {(part.Value.Rank > 0 ? $"in {citeRow(row)} it " : "")}"
                    + FormattableString.Invariant($"comes to {numbers[row]}.")
            )
            : numbers;
    }

    private sealed record Part(Value Value, Place Place);
}
