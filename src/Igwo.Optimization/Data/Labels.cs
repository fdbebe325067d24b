namespace Igwo.Optimization.Data;

/// <summary>Distinct names. Formulas know each by its place, from 1.</summary>
internal sealed class Labels
{
    private readonly Dictionary<string, int> places = [];

    public Labels(IEnumerable<string> names) =>
        Names = [.. names.Where(name => places.TryAdd(Cells.Tidy(name), places.Count + 1))];

    public IReadOnlyList<string> Names { get; }

    /// <summary>A place that is none, as that of an undefined output, has an empty name.</summary>
    public string[] NamesAt(double[] places) =>
        Array.ConvertAll(places, place => place >= 1 && place <= Names.Count ? Names[(int)place - 1] : "");

    public int? PlaceOf(string name) => places.TryGetValue(Cells.Tidy(name), out var place) ? place : null;

    /// <summary>Says that a name is not among them.</summary>
    public string Lack(string name) =>
        $"{Spelling.Quote(name)} is not among {Spelling.Some(Names)}.{Spelling.Suggest(name, Names)}";
}
