using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>
/// Compares choices and texts. Each is a place among its own names, so one side is first put into the other's.
/// </summary>
internal static class Texts
{
    public static Value Literal(string text) =>
        Value.Of(new Constant(1)) with
        {
            Meaning = new Meaning(
                MeaningKind.Literal,
                new Labels([text]),
                $"The text {Spelling.Quote(text)} is no number: "
                    + "compare a choice with it, as in if(material == \"steel\", 1, 0)."
            ),
        };

    public static bool IsText(Value value) => value.Meaning?.Labels is not null;

    /// <summary>The two sides as numbers that are equal where their names are.</summary>
    public static (Value Left, Value Right) Comparable(
        Binder binder,
        Value left,
        string relation,
        Value right,
        Place place
    )
    {
        if (!IsText(left) || !IsText(right) || relation is not ("==" or "=" or "!="))
        {
            return (Binder.AsNumbers(left, place), Binder.AsNumbers(right, place));
        }

        return left.Meaning!.Kind == MeaningKind.Literal && right.Meaning!.Kind != MeaningKind.Literal
            ? (PlacesAmong(binder, left, right.Meaning.Labels!, place, mustBeThere: true), right)
            : (
                left,
                PlacesAmong(
                    binder,
                    right,
                    left.Meaning.Labels!,
                    place,
                    right.Meaning!.Kind == MeaningKind.Literal && left.Meaning.Kind != MeaningKind.Literal
                )
            );
    }

    /// <summary>
    /// Each name's place among other names, or 0. A name that must be there and is not is surely mistyped.
    /// </summary>
    public static Value PlacesAmong(Binder binder, Value text, Labels others, Place place, bool mustBeThere)
    {
        var own = text.Meaning!.Labels!;
        if (ReferenceEquals(own, others))
        {
            return text;
        }

        binder.Budget.CountValues(own.Names.Count, place);
        double[] places =
        [
            .. own.Names.Select(name =>
                others.PlaceOf(name) ?? (mustBeThere ? throw place.Fault(others.Lack(name)) : 0)
            ),
        ];
        var block = binder.Symbols.AddData("the names", Shape.List(places.Length), places);
        return binder.Arrays.Map(place, [text], code => binder.Symbols.Read(block, place, code));
    }
}
