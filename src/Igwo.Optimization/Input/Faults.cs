using System.Globalization;

namespace Igwo.Optimization.Input;

/// <summary>Collects the faults of one input. Each instance is a place in it, and all share one list.</summary>
internal sealed class Faults
{
    private const int MostListed = 100;
    private readonly Shared shared;

    public Faults()
        : this(new Shared(), "") { }

    private Faults(Shared shared, string pointer)
    {
        this.shared = shared;
        Pointer = pointer;
    }

    public string Pointer { get; }

    /// <summary>
    /// Faults added anywhere in the input. Compare it before and after a step to learn whether that step failed.
    /// </summary>
    public int Count => shared.Count;

    /// <summary>Whether no further fault would be listed, so that looking for more is wasted work.</summary>
    public bool IsFull => shared.Listed.Count >= MostListed;

    public IReadOnlyList<Fault> All => shared.Listed;

    public Faults this[string field] => new(shared, $"{Pointer}/{field.Replace("~", "~0").Replace("/", "~1")}");

    public Faults this[int index] => this[index.ToString(CultureInfo.InvariantCulture)];

    public void Add(string detail)
    {
        shared.Count++;
        var fault = new Fault(Pointer, detail);
        if (!IsFull && !shared.Unreadable.Exists(IsAtOrBelow) && !shared.Listed.Contains(fault))
        {
            shared.Listed.Add(fault);
        }
    }

    public void AddIf(bool isFaulty, string detail)
    {
        if (isFaulty)
        {
            Add(detail);
        }
    }

    /// <summary>Adds a fault for a value that had to be dropped, so that it is not also reported as missing.</summary>
    public void AddUnreadable(string detail)
    {
        Add(detail);
        if (shared.Unreadable.Count < MostListed)
        {
            shared.Unreadable.Add(Pointer);
        }
    }

    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            throw new InvalidInputException(All);
        }
    }

    private bool IsAtOrBelow(string place) =>
        Pointer == place || Pointer.StartsWith(place + "/", StringComparison.Ordinal);

    private sealed class Shared
    {
        public List<Fault> Listed { get; } = [];

        public List<string> Unreadable { get; } = [];

        public int Count { get; set; }
    }
}
