using Igwo.Optimization.Input;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Http;

/// <summary>Takes warnings to and from their rows.</summary>
internal static class StoredWarnings
{
    public static StoredWarning ToStored(this Warning warning) => new(warning.CodeName, warning.Text);

    public static Warning[] ReadWarnings(this RowWithWarnings row) =>
        [.. row.ListWarnings().Select(warning => Warning.Read(warning.Code, warning.Text))];

    public static string[] ReadWarningCodes(this RowWithWarnings row) =>
        RowWithWarnings.CodesOf(row.Warnings, row.WarningCodes);

    /// <summary>Adds to those that it has.</summary>
    public static T Warn<T>(this T row, IEnumerable<Warning> warnings)
        where T : RowWithWarnings
    {
        row.SetWarnings(row.ListWarnings().Concat(warnings.Select(ToStored)));
        return row;
    }
}
