using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas;

/// <summary>
/// Adds vectors that use their own earlier entries, or each other's. They are filled in one loop, and stand interleaved
/// in memory, so that all that is worked out lies before the place that is being written.
/// </summary>
internal sealed class RecurrenceCompiler(ProgramBuilder program, List<ParsedDefinition> definitions)
{
    private readonly Symbols symbols = program.Symbols;
    private readonly List<ParsedDefinition> members = InOrderOfOnePass(definitions);

    public void Add()
    {
        var loops = LoopsOf(members[0]);
        var shape = program.ShapeOfDefinition(loops);
        if (
            members
                .Skip(1)
                .FirstOrDefault(member => shape.Rank > 1 || program.ShapeOfDefinition(LoopsOf(member)) != shape) is
            { } odd
        )
        {
            throw odd.Body.Place.Fault(
                $"{Spelling.List(members.Select(member => member.Name))} use each other, so each needs one range, "
                    + "and the same."
            );
        }

        symbols.Faulty.ExceptWith(members.Select(member => member.Name));

        // Whether it depends on the design shows only once it is bound, and as data it depends on nothing else.
        var statement = Bind(Memory.Data, loops, shape);
        if (Array.Exists(statement.Values, value => value.Varies))
        {
            program.Budget.CountValues(-shape.Count * members.Count, statement.Place);
            statement = Bind(Memory.Slots, loops, shape);
        }

        program.AddDefinition(statement);
        foreach (var member in members)
        {
            symbols.Formulas.Add(
                symbols.Blocks[member.Name] = symbols.Blocks[member.Name] with { FirstUnfilled = null }
            );
        }
    }

    private static FamilyExpression FamilyOf(ParsedDefinition member) => (FamilyExpression)member.Body;

    // One that reads another's entry of the same pass, as v[t] in a range over t, comes after that.
    private static List<ParsedDefinition> InOrderOfOnePass(List<ParsedDefinition> definitions)
    {
        var needs = definitions.ToDictionary(
            member => member.Name,
            member =>
                FreeNames
                    .In(member.Body)
                    .Where(use =>
                        use.Expression is IndexExpression { Indices: [NameExpression index] }
                        && index.Name == FamilyOf(member).Ranges[0].Name
                    )
                    .Select(use => use.Name)
                    .ToHashSet()
        );
        var ordered = new List<ParsedDefinition>();
        var waiting = definitions.ToList();
        while (waiting.Count > 0)
        {
            var next = Math.Max(0, waiting.FindIndex(member => !needs[member.Name].Any(needs.ContainsKey)));
            ordered.Add(waiting[next]);
            needs.Remove(waiting[next].Name);
            waiting.RemoveAt(next);
        }

        return ordered;
    }

    private Loop[] LoopsOf(ParsedDefinition member)
    {
        var ranges = FamilyOf(member).Ranges;
        var usesMembers = ranges
            .SelectMany(range => FreeNames.In(range.From).Concat(FreeNames.In(range.To)))
            .Any(use => members.Exists(other => other.Name == use.Name));
        Scope? scope = null;
        return usesMembers || ranges.Exists(range => range.Filter is not null)
            ? throw ranges[0]
                .Place.Fault(
                    "The range of a recurrence takes no filter, and its ends cannot use the recurrence itself."
                )
            : program.Binder.BindLoops(ranges, ref scope);
    }

    private Statement Bind(Memory memory, Loop[] loops, Shape shape)
    {
        var place = members[0].Body.Place;
        var all = symbols.NewBlock("", memory, shape with { Columns = shape.Columns * members.Count }, place);
        var startOfPass = program.Binder.Arrays.PositionIn(loops).Times(members.Count).Plus(all.Offset);
        var values = new Node[members.Count];
        foreach (var (turn, member) in members.Index())
        {
            foreach (var (column, other) in members.Index())
            {
                symbols.Blocks[other.Name] = all with
                {
                    Name = other.Name,
                    Offset = all.Offset + column,
                    FirstUnfilled = startOfPass.Plus(turn),
                };
            }

            var family = FamilyOf(member);
            var scope = family
                .Ranges.Zip(loops)
                .Aggregate((Scope?)null, (outer, range) =>
                    new Scope(range.First.Name, Value.Of(range.Second.Counter), outer)
                );
            values[turn] = program.Binder.Number(family.Body, scope);
        }

        return new Statement(memory, all.Offset, loops, values, place);
    }
}
