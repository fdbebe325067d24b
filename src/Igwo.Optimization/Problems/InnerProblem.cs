using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization.Problems;

/// <summary>A problem that a search sets itself. No user sees its designs, so it describes none.</summary>
internal class InnerProblem(VariableSpace space, bool[] isEquality, double equalityTolerance)
    : Problem(space, maximize: false, isEquality, equalityTolerance)
{
    internal override Evaluator NewEvaluator(long seed) => throw new NotSupportedException("Its values are told.");

    internal override string NameConstraint(int index) => throw new NotSupportedException();

    private protected override Details Detail(EvaluatedPoint point) => throw new NotSupportedException();
}
