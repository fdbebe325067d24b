using System.Globalization;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Tree;

/// <summary>
/// Rounds to decimal digits as a spreadsheet does, by the number as it was written with up to 15 digits. In binary
/// 1.1 × 100 is a little over 110, and 1.005 × 100 a little under 100.5, so the product is first moved by more than
/// that.
/// </summary>
internal static class Decimals
{
    /// <summary>Up to this, a power of ten is exact.</summary>
    public const int MostDigits = 22;

    // The number, the product and the move each round by a unit, and numbers of 15 digits are over 9 units apart.
    private const double Nudge = 6 * Rounded.Unit;

    // In steps. The move must not carry a 4 in the next digit to the half, nor a whole number of steps to the next one.
    private const double LongestNudgeToHalf = 0.05;
    private const double LongestNudgeToWhole = 0.25;

    // With this many steps, all 15 digits stand before the place of rounding.
    private const double MostSteps = 1e15;

    /// <summary>By round, roundup or rounddown, of which the last two go away from 0 and towards it.</summary>
    public static Node Round(string function, Node x, int digits)
    {
        var power = new Constant(double.Parse($"1e{Math.Abs(digits)}", CultureInfo.InvariantCulture));
        var steps = digits >= 0 ? x.Times(power) : x.Over(power);
        var longest = function == "round" ? LongestNudgeToHalf : LongestNudgeToWhole;
        var nudge = Nodes.Apply(
            Operators.Max,
            Nodes.Apply(Operators.Min, steps.Times(function == "roundup" ? -Nudge : Nudge), new Constant(longest)),
            new Constant(-longest)
        );
        var whole = Whole(steps.Plus(nudge));
        return Nodes.Choose(
            Nodes.Apply(Operators.Less, Nodes.Apply(Operators.Abs, steps), new Constant(MostSteps)),
            digits >= 0 ? whole.Over(power) : whole.Times(power),
            digits > 0 ? x : Whole(x)
        );

        Node Whole(Node value) =>
            function == "round"
                ? Nodes.Apply(Operators.Round, value)
                : Nodes
                    .Apply(Operators.Sign, x)
                    .Times(
                        Nodes.Apply(
                            function == "roundup" ? Operators.Ceil : Operators.Floor,
                            Nodes.Apply(Operators.Abs, value)
                        )
                    );
    }
}
