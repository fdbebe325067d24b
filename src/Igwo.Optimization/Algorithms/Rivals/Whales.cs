using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class Whales(Search search) : Swarm(search)
{
    private readonly double b = search.Parameter("b");

    public static Algorithm Algorithm { get; } =
        new Rival(
            "woa",
            "The whale optimization algorithm: each whale closes in on the best point or on another whale, "
                + "or spirals about the best. It is drawn to the origin.",
            "Mirjalili and Lewis 2016, Advances in Engineering Software 95, 51-67",
            [new("b", 1, 0, 100, "The shape of the spiral.")],
            search => new Whales(search)
        );

    // As in the authors' program, A and C are one number for each whale, and l reaches down to -2 by the end.
    protected override void Move(int generation)
    {
        var progress = (generation - 1.0) / Search.Iterations;
        var a = 2 - (2 * progress);
        var random = Search.Random;
        for (var whale = 0; whale < Batch.Count; whale++)
        {
            var reach = (2 * a * random.Uniform()) - a;
            var c = 2 * random.Uniform();
            var l = 1 - ((2 + progress) * random.Uniform());
            if (random.Uniform() < 0.5)
            {
                Encircle(whale, reach, c);
            }
            else
            {
                Spiral(whale, l);
            }
        }
    }

    // Equations 2.1, 2.2, 2.7 and 2.8: X ← P − A·|C·P − X|. Where |A| ≥ 1, P is another whale for each variable.
    private void Encircle(int whale, double reach, double c)
    {
        var whales = Batch.Points;
        for (var i = 0; i < Best.Length; i++)
        {
            var prey = Math.Abs(reach) < 1 ? Best[i] : whales[Search.Random.Below(Batch.Count), i];
            whales[whale, i] = prey - (reach * Math.Abs((c * prey) - whales[whale, i]));
        }
    }

    // Equation 2.5: X ← |best − X|·exp(b·l)·cos(2πl) + best.
    private void Spiral(int whale, double l)
    {
        var turn = ScalarMath.Exp(b * l) * ScalarMath.Cos(Math.Tau * l);
        for (var i = 0; i < Best.Length; i++)
        {
            Batch.Points[whale, i] = (Math.Abs(Best[i] - Batch.Points[whale, i]) * turn) + Best[i];
        }
    }
}
