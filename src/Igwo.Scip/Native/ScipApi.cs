using System.Runtime.InteropServices;

namespace Igwo.Scip.Native;

/// <summary>
/// The part of SCIP 10's C interface that we call, under its own names. Most functions return a code.
/// </summary>
internal static unsafe partial class ScipApi
{
    public const double Infinity = 1e20;
    public const int Okay = 1;

    // SCIP_VARTYPE.
    public const int Binary = 0;
    public const int Integer = 1;
    public const int Continuous = 3;

    // SCIP_HEURTIMING.
    public const uint DuringLpLoop = 0x002;
    public const uint AfterLpNode = 0x008;
    public const uint AfterPseudoNode = 0x010;

    // SCIP_RESULT and SCIP_LPSOLSTAT.
    public const int DidNotFind = 3;
    public const int LpIsOptimal = 1;

    private const string Library = "scip";

    public static void Check(int code)
    {
        if (code != Okay)
        {
            throw new InvalidOperationException($"SCIP returned the error {code}.");
        }
    }

    [LibraryImport(Library)]
    public static partial int SCIPcreate(out nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPfree(ref nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPincludeDefaultPlugins(nint scip);

    [LibraryImport(Library)]
    public static partial void SCIPsetMessagehdlrQuiet(nint scip, uint quiet);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPsetBoolParam(nint scip, string name, uint value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPsetIntParam(nint scip, string name, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPsetRealParam(nint scip, string name, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateProbBasic(nint scip, string name);

    [LibraryImport(Library)]
    public static partial int SCIPaddOrigObjoffset(nint scip, double offset);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateVarBasic(
        nint scip,
        out nint variable,
        string name,
        double lower,
        double upper,
        double cost,
        int type
    );

    [LibraryImport(Library)]
    public static partial int SCIPaddVar(nint scip, nint variable);

    [LibraryImport(Library)]
    public static partial int SCIPreleaseVar(nint scip, ref nint variable);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateConsBasicLinear(
        nint scip,
        out nint row,
        string name,
        int count,
        nint[] variables,
        double[] coefficients,
        double lower,
        double upper
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateConsBasicNonlinear(
        nint scip,
        out nint row,
        string name,
        nint expression,
        double lower,
        double upper
    );

    [LibraryImport(Library)]
    public static partial int SCIPaddCons(nint scip, nint row);

    [LibraryImport(Library)]
    public static partial int SCIPreleaseCons(nint scip, ref nint row);

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprVar(nint scip, out nint made, nint column, nint owner = 0, nint data = 0);

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprSum(
        nint scip,
        out nint made,
        int count,
        nint[] terms,
        double[] coefficients,
        double constant,
        nint owner = 0,
        nint data = 0
    );

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprProduct(
        nint scip,
        out nint made,
        int count,
        nint[] factors,
        double coefficient,
        nint owner = 0,
        nint data = 0
    );

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprPow(
        nint scip,
        out nint made,
        nint basis,
        double exponent,
        nint owner = 0,
        nint data = 0
    );

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprExp(nint scip, out nint made, nint operand, nint owner = 0, nint data = 0);

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprLog(nint scip, out nint made, nint operand, nint owner = 0, nint data = 0);

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprSin(nint scip, out nint made, nint operand, nint owner = 0, nint data = 0);

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprCos(nint scip, out nint made, nint operand, nint owner = 0, nint data = 0);

    [LibraryImport(Library)]
    public static partial int SCIPcreateExprAbs(nint scip, out nint made, nint operand, nint owner = 0, nint data = 0);

    [LibraryImport(Library)]
    public static partial int SCIPreleaseExpr(nint scip, ref nint expression);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPincludeHeurBasic(
        nint scip,
        out nint heuristic,
        string name,
        string description,
        byte letter,
        int priority,
        int frequency,
        int offset,
        int depth,
        uint timing,
        uint usesSubproblems,
        delegate* unmanaged<nint, nint, uint, uint, int*, int> execute,
        nint data
    );

    [LibraryImport(Library)]
    public static partial int SCIPsetSeparating(nint scip, int setting, uint quiet);

    [LibraryImport(Library)]
    public static partial int SCIPsetPresolving(nint scip, int setting, uint quiet);

    [LibraryImport(Library)]
    public static partial int SCIPsolve(nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPinterruptSolve(nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPcreateOrigSol(nint scip, out nint solution, nint heuristic);

    [LibraryImport(Library)]
    public static partial int SCIPsetSolVals(nint scip, nint solution, int count, nint[] variables, double[] values);

    [LibraryImport(Library)]
    public static partial int SCIPgetSolVals(
        nint scip,
        nint solution,
        int count,
        nint[] variables,
        [Out] double[] values
    );

    [LibraryImport(Library)]
    public static partial int SCIPcheckSolOrig(
        nint scip,
        nint solution,
        out uint isFeasible,
        uint printReason,
        uint completely
    );

    [LibraryImport(Library)]
    public static partial int SCIPaddSolFree(nint scip, ref nint solution, out uint isStored);

    [LibraryImport(Library)]
    public static partial int SCIPfreeSol(nint scip, ref nint solution);

    [LibraryImport(Library)]
    public static partial nint SCIPgetBestSol(nint scip);

    [LibraryImport(Library)]
    public static partial double SCIPgetPrimalbound(nint scip);

    [LibraryImport(Library)]
    public static partial double SCIPgetDualbound(nint scip);

    [LibraryImport(Library)]
    public static partial uint SCIPhasCurrentNodeLP(nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPgetLPSolstat(nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPgetNLPBranchCands(nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPgetNLPRows(nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPgetNLPCols(nint scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNLPIterations(nint scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNStrongbranchLPIterations(nint scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNLPs(nint scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNTotalNodes(nint scip);
}
