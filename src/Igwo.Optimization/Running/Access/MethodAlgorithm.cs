namespace Igwo.Optimization.Running.Access;

/// <summary>Lets one part of an algorithm make a run of its own.</summary>
internal sealed class MethodAlgorithm(Algorithm whole, Func<Search, ValueTask> method) : Algorithm
{
    public override string Name => whole.Name;

    public override string Description => whole.Description;

    public override string Source => whole.Source;

    public override bool Rearranges => whole.Rearranges;

    public override ValueTask SearchAsync(Search search) => method(search);
}
