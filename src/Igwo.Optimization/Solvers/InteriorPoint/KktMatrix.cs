using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Numerics.Sparse;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>
/// The symmetric matrix [H + D, Jᵀ; J, E] of a program, with its Hessian H, its Jacobian J and two diagonals. Newton's
/// steps, projections and multipliers all come from it, so its pattern is analysed once.
/// </summary>
internal sealed class KktMatrix(ScaledProgram program, SymmetricSolver solver)
{
    public ScaledProgram Program => program;

    /// <summary>The variables and then the rows.</summary>
    public int Size => program.VariableCount + program.RowCount;

    /// <summary>D and then E, for the caller to write.</summary>
    public Span<double> Diagonal => solver.Values.AsSpan(0, Size);

    public int NegativeEigenvalues => solver.NegativeEigenvalues;

    /// <summary>Null where the derivatives or the factors would not fit in memory.</summary>
    public static KktMatrix? For(Model model, WorkMeter meter)
    {
        if (ScaledProgram.For(model, meter) is not { } program || meter.IsOver)
        {
            return null;
        }

        var size = program.VariableCount + program.RowCount;
        MatrixEntry[] entries =
        [
            .. Enumerable.Range(0, size).Select(i => new MatrixEntry(i, i)),
            .. program.Hessian.Entries,
            .. program.JacobianEntries.Select(entry => entry with { Row = program.VariableCount + entry.Row }),
        ];
        return SymmetricSolver.For(size, entries, meter) is { } solver ? new KktMatrix(program, solver) : null;
    }

    /// <summary>With the program's latest derivatives. Fails where the matrix is singular.</summary>
    public bool TryFactor()
    {
        program.Hessian.Values.CopyTo(solver.Values, Size);
        program.Jacobian.CopyTo(solver.Values, Size + program.Hessian.Values.Length);
        return solver.TryFactor();
    }

    /// <summary>
    /// For least squares: H is left out, and J is multiplied by a weight for each of its columns and then its rows.
    /// </summary>
    public bool TryFactorWeighted(ReadOnlySpan<double> weights)
    {
        solver.Values.AsSpan(Size, program.Hessian.Values.Length).Clear();
        var jacobian = solver.Values.AsSpan(Size + program.Hessian.Values.Length);
        for (var k = 0; k < jacobian.Length; k++)
        {
            var (row, column) = program.JacobianEntries[k];
            jacobian[k] = program.Jacobian[k] * weights[column] * weights[program.VariableCount + row];
        }

        return solver.TryFactor();
    }

    /// <inheritdoc cref="SymmetricSolver.TrySolve"/>
    public bool TrySolve(Span<double> vector) => solver.TrySolve(vector);

    /// <inheritdoc cref="SymmetricSolver.Reset"/>
    public void Reset() => solver.Reset();
}
