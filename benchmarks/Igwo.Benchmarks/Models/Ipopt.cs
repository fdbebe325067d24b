using System.Runtime.InteropServices;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Numerics.Sparse;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Benchmarks.Models;

/// <summary>
/// Ipopt with its defaults, through the C interface of Debian's coinor-libipopt-dev. It gets our exact sparse
/// derivatives, and the problem's own start or else 0.
/// </summary>
internal sealed unsafe partial class Ipopt
{
    private const double Infinity = 1e20;
    private static Ipopt? current;

    private readonly Model model;
    private readonly ScaledProgram program;
    private readonly double[] gradient;
    private bool isDifferentiated;

    public Ipopt(Model model)
    {
        this.model = model;
        program = ScaledProgram.For(model, new WorkMeter())!;
        gradient = new double[program.VariableCount];
    }

    /// <summary>The objective where it converges; otherwise null.</summary>
    public double? Solve(double[] start, double seconds)
    {
        const int Acceptable = 1;
        current = this;
        var problem = CreateIpoptProblem(
            program.VariableCount,
            Ends(model.Box, -1),
            Ends(model.Box, 1),
            program.RowCount,
            Ends(model.Limits, -1),
            Ends(model.Limits, 1),
            program.Jacobian.Length,
            program.Hessian.Values.Length,
            firstIndex: 0,
            &Objective,
            &Rows,
            &Gradient,
            &Jacobian,
            &Hessian
        );
        _ =
            AddIpoptIntOption(problem, "print_level", 0)
            + AddIpoptStrOption(problem, "sb", "yes")
            + AddIpoptNumOption(problem, "max_cpu_time", seconds);
        var status = IpoptSolve(problem, [.. start], 0, out var objective, 0, 0, 0, 0);
        FreeIpoptProblem(problem);
        return status is 0 or Acceptable ? objective : null;
    }

    private static double[] Ends(Interval[] ranges, int side) =>
        [.. ranges.Select(range => Math.Clamp(side < 0 ? range.Lower : range.Upper, -Infinity, Infinity))];

    [UnmanagedCallersOnly]
    private static int Objective(int n, double* x, int isNew, double* value, nint data)
    {
        var isDefined = current!.MoveTo(x, isNew, withSlopes: false);
        *value = current.program.Objective;
        return isDefined;
    }

    [UnmanagedCallersOnly]
    private static int Rows(int n, double* x, int isNew, int m, double* values, nint data)
    {
        var isDefined = current!.MoveTo(x, isNew, withSlopes: false);
        for (var row = 0; row < m; row++)
        {
            values[row] = current.program.Row(row);
        }

        return isDefined;
    }

    [UnmanagedCallersOnly]
    private static int Gradient(int n, double* x, int isNew, double* values, nint data)
    {
        var isDefined = current!.MoveTo(x, isNew, withSlopes: true);
        current.gradient.CopyTo(new Span<double>(values, n));
        return isDefined;
    }

    [UnmanagedCallersOnly]
    private static int Jacobian(
        int n,
        double* x,
        int isNew,
        int m,
        int count,
        int* rows,
        int* columns,
        double* values,
        nint data
    )
    {
        if (values is null)
        {
            return WritePattern(current!.program.JacobianEntries, rows, columns);
        }

        var isDefined = current!.MoveTo(x, isNew, withSlopes: true);
        current.program.Jacobian.CopyTo(new Span<double>(values, count));
        return isDefined;
    }

    [UnmanagedCallersOnly]
    private static int Hessian(
        int n,
        double* x,
        int isNew,
        double weight,
        int m,
        double* multipliers,
        int areNew,
        int count,
        int* rows,
        int* columns,
        double* values,
        nint data
    )
    {
        if (values is null)
        {
            return WritePattern(current!.program.Hessian.Entries, rows, columns);
        }

        var isDefined = current!.MoveTo(x, isNew, withSlopes: true);
        current.program.Hessian.Compute(weight, new ReadOnlySpan<double>(multipliers, m));
        current.program.Hessian.Values.CopyTo(new Span<double>(values, count));
        return isDefined;
    }

    private static int WritePattern(MatrixEntry[] entries, int* rows, int* columns)
    {
        for (var k = 0; k < entries.Length; k++)
        {
            (rows[k], columns[k]) = entries[k];
        }

        return 1;
    }

    [LibraryImport("libipopt.so.1")]
    private static partial nint CreateIpoptProblem(
        int n,
        double[] lower,
        double[] upper,
        int m,
        double[] rowLower,
        double[] rowUpper,
        int jacobianCount,
        int hessianCount,
        int firstIndex,
        delegate* unmanaged<int, double*, int, double*, nint, int> objective,
        delegate* unmanaged<int, double*, int, int, double*, nint, int> rows,
        delegate* unmanaged<int, double*, int, double*, nint, int> gradient,
        delegate* unmanaged<int, double*, int, int, int, int*, int*, double*, nint, int> jacobian,
        delegate* unmanaged<int, double*, int, double, int, double*, int, int, int*, int*, double*, nint, int> hessian
    );

    [LibraryImport("libipopt.so.1")]
    private static partial void FreeIpoptProblem(nint problem);

    [LibraryImport("libipopt.so.1", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddIpoptIntOption(nint problem, string name, int value);

    [LibraryImport("libipopt.so.1", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddIpoptNumOption(nint problem, string name, double value);

    [LibraryImport("libipopt.so.1", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddIpoptStrOption(nint problem, string name, string value);

    [LibraryImport("libipopt.so.1")]
    private static partial int IpoptSolve(
        nint problem,
        [In, Out] double[] x,
        nint rows,
        out double objective,
        nint multipliers,
        nint lowerDuals,
        nint upperDuals,
        nint data
    );

    // Returns 1: Ipopt itself notices a value that is not finite.
    private int MoveTo(double* x, int isNew, bool withSlopes)
    {
        if (isNew != 0)
        {
            program.TryEvaluate(new ReadOnlySpan<double>(x, gradient.Length));
            isDifferentiated = false;
        }

        if (withSlopes && !isDifferentiated)
        {
            program.TryDifferentiate(gradient);
            isDifferentiated = true;
        }

        return 1;
    }
}
