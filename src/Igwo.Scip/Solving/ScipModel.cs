using System.Diagnostics;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using static Igwo.Scip.Native.ScipApi;

namespace Igwo.Scip.Solving;

/// <summary>An instance of SCIP that holds one model.</summary>
internal sealed class ScipModel : IDisposable
{
    private readonly ExpressionGraph graph;
    private readonly nint[] variables;
    private readonly nint[] expressions;
    private nint scip;

    public ScipModel(ExactModel model)
    {
        graph = model.Graph;
        Check(SCIPcreate(out scip));
        SCIPsetMessagehdlrQuiet(scip, 1);
        Check(SCIPincludeDefaultPlugins(scip));
        Check(SCIPcreateProbBasic(scip, "igwo"));
        var (costs, offset) = Flatten(graph.Objective);
        Check(SCIPaddOrigObjoffset(scip, offset));
        variables =
        [
            .. model.Box.Select((range, i) => AddVariable(i, range, model.AreIntegers[i], costs.GetValueOrDefault(i))),
        ];
        expressions = new nint[graph.NodeCount];
        foreach (var (node, limit) in graph.Rows.Zip(model.Limits))
        {
            AddRow(node, limit);
        }

        for (var node = 0; node < expressions.Length; node++)
        {
            Check(expressions[node] == 0 ? Okay : SCIPreleaseExpr(scip, ref expressions[node]));
        }
    }

    public nint Handle => scip;

    /// <summary>The values of a solution or, for none, of the present relaxation.</summary>
    public double[] ValuesOf(nint solution)
    {
        var values = new double[variables.Length];
        Check(SCIPgetSolVals(scip, solution, values.Length, variables, values));
        return values;
    }

    /// <summary>Whether SCIP takes a solution for feasible. It can keep one only until its solve is over.</summary>
    public bool Accepts(double[] values, bool keeps)
    {
        if (!Array.TrueForAll(values, value => Math.Abs(value) < Infinity))
        {
            return false;
        }

        Check(SCIPcreateOrigSol(scip, out var solution, 0));
        Check(SCIPsetSolVals(scip, solution, values.Length, variables, values));
        Check(SCIPcheckSolOrig(scip, solution, out var isFeasible, 0, 0));
        Check(isFeasible == 0 || !keeps ? SCIPfreeSol(scip, ref solution) : SCIPaddSolFree(scip, ref solution, out _));
        return isFeasible != 0;
    }

    public void Dispose()
    {
        for (var i = 0; i < variables.Length; i++)
        {
            Check(SCIPreleaseVar(scip, ref variables[i]));
        }

        Check(SCIPfree(ref scip));
    }

    private static double Finite(double bound) => Math.Clamp(bound, -Infinity, Infinity);

    private nint AddVariable(int index, Interval range, bool isInteger, double cost)
    {
        var type =
            !isInteger ? Continuous
            : range is { Lower: >= 0, Upper: <= 1 } ? Binary
            : Integer;
        Check(
            SCIPcreateVarBasic(
                scip,
                out var variable,
                $"x{index}",
                Finite(range.Lower),
                Finite(range.Upper),
                cost,
                type
            )
        );
        Check(SCIPaddVar(scip, variable));
        return variable;
    }

    private void AddRow(int node, Interval limit)
    {
        var (terms, constant) = Flatten(node);
        var name = $"r{node}";
        nint row;
        Check(
            terms.Keys.All(term => term < graph.VariableCount)
                ? SCIPcreateConsBasicLinear(
                    scip,
                    out row,
                    name,
                    terms.Count,
                    [.. terms.Keys.Select(term => variables[term])],
                    [.. terms.Values],
                    Finite(limit.Lower - constant),
                    Finite(limit.Upper - constant)
                )
                : SCIPcreateConsBasicNonlinear(
                    scip,
                    out row,
                    name,
                    ExpressionOf(node),
                    Finite(limit.Lower),
                    Finite(limit.Upper)
                )
        );
        Check(SCIPaddCons(scip, row));
        Check(SCIPreleaseCons(scip, ref row));
    }

    // A node as a constant and a weighted sum of nodes that are no sums.
    private (Dictionary<int, double> Terms, double Constant) Flatten(int root)
    {
        var terms = new Dictionary<int, double>();
        var constant = 0.0;
        Add(root, 1);
        return (terms, constant);

        void Add(int node, double weight)
        {
            if (graph.Operations[node] != Operation.Sum)
            {
                terms[node] = terms.GetValueOrDefault(node) + weight;
                return;
            }

            constant += weight * graph.Constants[node];
            for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1]; edge++)
            {
                Add(graph.Operands[edge], weight * graph.Coefficients[edge]);
            }
        }
    }

    private nint ExpressionOf(int node)
    {
        ref var made = ref expressions[node];
        if (made != 0)
        {
            return made;
        }

        var operands = Array.ConvertAll([.. graph.OperandsOf(node)], ExpressionOf);
        var constant = graph.Constants[node];
        var primitive = graph.Operations[node].Primitive();
        Check(
            graph.Operations[node] switch
            {
                Operation.Variable => SCIPcreateExprVar(scip, out made, variables[node]),
                Operation.Sum => SCIPcreateExprSum(
                    scip,
                    out made,
                    operands.Length,
                    operands,
                    [.. graph.CoefficientsOf(node)],
                    constant
                ),
                Operation.Product => SCIPcreateExprProduct(scip, out made, operands.Length, operands, 1),
                Operation.Power => SCIPcreateExprPow(scip, out made, operands[0], constant),
                _ when primitive == Operators.Exp => SCIPcreateExprExp(scip, out made, operands[0]),
                _ when primitive == Operators.Log => SCIPcreateExprLog(scip, out made, operands[0]),
                _ when primitive == Operators.Sin => SCIPcreateExprSin(scip, out made, operands[0]),
                _ when primitive == Operators.Cos => SCIPcreateExprCos(scip, out made, operands[0]),
                _ when primitive == Operators.Abs => SCIPcreateExprAbs(scip, out made, operands[0]),
                _ => throw new UnreachableException(),
            }
        );
        return made;
    }
}
