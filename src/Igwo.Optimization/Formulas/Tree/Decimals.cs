using System.Globalization;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Tree;

/// <summary>
/// Rounds to decimal digits as a spreadsheet does, by the number as it was written. In binary 1.1 × 100 is a little
/// over 110, and 1.005 × 100 a little under 100.5, so the product is first moved by more than that.
/// </summary>
internal static class Decimals
{
    /// <summary>Up to this, a power of ten is exact.</summary>
    public const int MostDigits = 22;

    private const double Nudge = 8 * Rounded.Unit;

    /// <summary>By round, roundup or rounddown, of which the last two go away from 0 and towards it.</summary>
    public static Node Round(string function, Node x, int digits)
    {
        var power = new Constant(double.Parse($"1e{Math.Abs(digits)}", CultureInfo.InvariantCulture));
        var scaled = (digits >= 0 ? x.Times(power) : x.Over(power)).Times(
            function == "roundup" ? 1 - Nudge : 1 + Nudge
        );
        var whole =
            function == "round"
                ? Nodes.Apply(Operators.Round, scaled)
                : Nodes
                    .Apply(Operators.Sign, x)
                    .Times(
                        Nodes.Apply(
                            function == "roundup" ? Operators.Ceil : Operators.Floor,
                            Nodes.Apply(Operators.Abs, scaled)
                        )
                    );
        return digits >= 0 ? whole.Over(power) : whole.Times(power);
    }
}
