using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas;

/// <summary>Adds a problem's data, named formulas and functions to its program.</summary>
internal sealed class DefinitionCompiler(ProgramBuilder program)
{
    private const int MostParameters = 100;
    private readonly Symbols symbols = program.Symbols;

    public void Add(IReadOnlyDictionary<string, Definition> definitions, Faults at)
    {
        var parsed = new List<ParsedDefinition>();

        foreach (var (key, definition) in definitions.TakeWhile(_ => !at.IsFull && !program.Budget.IsSpent))
        {
            var (name, parameters) = SplitKey(key);
            if (parameters is not null)
            {
                symbols.DeclaredFunctions.Add(name);
            }

            if (KeyFault(name, parameters, definition) is { } fault)
            {
                at[key].Add(fault);
                symbols.Faulty.Add(name);
                symbols.Declared.Add(name);
            }
            else if (!symbols.Declared.Add(name))
            {
                at[key].Add($"'{name}' is already a variable, a table or a definition: rename one of them.");
            }
            else if (definition.Formulas is null && parameters is null)
            {
                AddData(name, definition, at[key]);
            }
            else
            {
                // It counts as faulty until it has been bound.
                symbols.Faulty.Add(name);
                program.Try(() => parsed.Add(new ParsedDefinition(name, parameters, ParseBody(definition, at[key]))));
            }
        }

        foreach (var group in DefinitionOrder.Sort(parsed))
        {
            var names = group.Members.ConvertAll(member => member.Name);
            if (program.Try(() => Add(group)))
            {
                symbols.Faulty.ExceptWith(names);
            }
            else
            {
                symbols.Faulty.UnionWith(names);
            }
        }
    }

    private static (string Name, string[]? Parameters) SplitKey(string key)
    {
        key = key.Trim();
        var open = key.IndexOf('(');
        return open < 0 || !key.EndsWith(')')
            ? (key, null)
            : (
                key[..open].Trim(),
                string.IsNullOrWhiteSpace(key[(open + 1)..^1])
                    ? []
                    : key[(open + 1)..^1].Split(',', StringSplitOptions.TrimEntries)
            );
    }

    private static string? KeyFault(string name, string[]? parameters, Definition definition) =>
        !Lexer.IsName(name)
            ? $"{Spelling.Quote(name)} is no name: start with a letter, and use letters, digits and _. "
                + "A function is written as \"gap(i, j)\"."
        : parameters is null ? null
        : parameters.Length > MostParameters ? $"A function takes at most {MostParameters} parameters: pass a vector."
        : !parameters.All(Lexer.IsName) || parameters.Distinct().Count() < parameters.Length
            ? $"The parameters of '{name}' must be different names, as in \"{name}(i, j)\"."
        : definition is { Formulas: null, Shape.Rank: > 0 } ? $"The function '{name}' needs a formula, not a list."
        : null;

    private Expression ParseBody(Definition definition, Faults at)
    {
        var body = program.Parse(definition, at);
        return body is ChainExpression { Operators: ["="] }
            ? throw body.Place.Fault("Give only the right side: the key is the name. For a condition, compare with ==.")
            : body;
    }

    private void AddData(string name, Definition definition, Faults at)
    {
        var fault = definition.Fault
            ?? (
                definition.Values.Length == 0 ? "The list is empty: give it at least one number."
                : !Array.TrueForAll(definition.Values, double.IsFinite) ? "Every number must be finite."
                : program.Budget.TakeValues(definition.Values.Length)
            );
        if (fault is null)
        {
            symbols.Blocks[name] = symbols.AddData(name, definition.Shape, definition.Values);
        }
        else
        {
            at.Add(fault);
            symbols.Faulty.Add(name);
        }
    }

    private void Add(DefinitionGroup group)
    {
        group.Members.ForEach(member => program.Names.Check(member.Body, member.Parameters, member.Name));
        var (name, parameters, body) = group.Members[0];
        if (group.IsRecurrence)
        {
            new RecurrenceCompiler(program, group.Members).Add();
        }
        else if (parameters is not null)
        {
            symbols.Functions[name] = new UserFunction(parameters, body);
        }
        else if (body is ListExpression list)
        {
            var (shape, entries) = new ListBinder(program.Binder, null).Entries(list);
            Store(name, shape, new Statement(Memory.Slots, 0, [], entries, body.Place));
        }
        else
        {
            AddFormula(name, body);
        }
    }

    // "x[i] - c[i] for i in 1:n" and "x - c" both define a list, and two ranges a table.
    private void AddFormula(string name, Expression body)
    {
        var arrays = program.Binder.Arrays;
        Scope? scope = null;
        var ranges = body is FamilyExpression family ? program.Binder.BindLoops(family.Ranges, ref scope) : [];
        var value = program.Binder.Bind((body as FamilyExpression)?.Body ?? body, scope);
        var own = arrays.LoopsOver(value, body.Place);
        var statement = new Statement(Memory.Slots, 0, [.. ranges, .. own], [arrays.EntryIn(own, value)], body.Place);
        var isFiltered = Array.Exists(ranges, loop => loop.Counter.Name.Length == 0);
        var shape = isFiltered ? ShapeOfFiltered(statement) : program.ShapeOfDefinition(statement.Loops);
        Store(name, shape, statement);
        if (value.Meaning is { } meaning)
        {
            symbols.Meanings[name] = meaning;
        }
    }

    private Shape ShapeOfFiltered(Statement statement) =>
        program.Check(statement with { Values = [new Constant(0)] }) is > 0 and var count && statement.Loops.Length == 2
            ? Shape.List((int)count)
            : throw statement.Place.Fault(
                "A definition with a filter is a list: it takes one range, and some entry must pass."
            );

    private void Store(string name, Shape shape, Statement statement)
    {
        var varies = Array.Exists(statement.Values, value => value.Varies);
        var block = symbols.NewBlock(name, varies ? Memory.Slots : Memory.Data, shape, statement.Place);
        program.AddDefinition(statement with { Target = block.Memory, Offset = block.Offset });
        symbols.Blocks[name] = block with { IsWhole = Array.TrueForAll(statement.Values, NodeFacts.HasWholeValues) };
        symbols.Formulas.Add(symbols.Blocks[name]);
    }
}
