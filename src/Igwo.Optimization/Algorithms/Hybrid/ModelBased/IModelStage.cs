namespace Igwo.Optimization.Algorithms.Hybrid.ModelBased;

/// <summary>One way to search on the formulas, which works in short turns.</summary>
internal interface IModelStage
{
    /// <summary>Its claim on the work beside the 1 of the search by values; 0 while it has nothing to do.</summary>
    double Share { get; }

    /// <summary>The work that the others may do before its first turn.</summary>
    long Delay => 0;

    void TakeTurn();
}
