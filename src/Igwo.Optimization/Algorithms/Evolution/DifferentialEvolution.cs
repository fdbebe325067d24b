using System.Runtime.CompilerServices;
using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Evolution;

/// <summary>
/// L-SHADE (Tanabe and Fukunaga 2014), a generation at a time. The paper has no constraints: here points rank by
/// feasibility, with a tolerance that shrinks to 0 (Takahama and Sakai's ε level). It also ends a population that has
/// converged.
/// </summary>
internal sealed class DifferentialEvolution(SearchContext context, double archiveRate)
{
    /// <summary>The paper's last size: a mutation takes four members.</summary>
    public const int SmallestPopulation = 4;

    // The paper's p: the share of the population that mutations lead towards.
    private const double EliteShare = 0.11;

    // The tolerance first admits the best fifth of the population, and is 0 after this share of the run, which leaves
    // the rest to find the last digits among feasible points.
    private const int TolerantRankDivisor = 5;
    private const double TolerantShare = 0.6;

    // Early in a run the best and the worst may score alike on a plateau, unless they are this close in the box too.
    private const double EarlyProgress = 0.5;
    private const double CollapsedDistance = 1e-3;

    private readonly List<double[]> archive = [];
    private readonly SuccessHistory history = new();
    private Point[] population = [];
    private (double Factor, double Rate)[] controls = [];
    private int firstSize;
    private int size;
    private int archived;
    private long horizon = 1;
    private long used = 1;
    private double firstTolerance;

    public Point Leader => population[0];

    /// <summary>The share of its evaluations that this population has used; 1 once it has converged.</summary>
    public double Progress => Math.Min(1, (double)used / horizon);

    /// <summary>Draws a new population that shrinks to four over this many evaluations.</summary>
    public async ValueTask Start(int members, long evaluations)
    {
        firstSize = members;
        size = members;
        archived = 0;
        horizon = Math.Max(evaluations, members + 1);
        used = members;
        if (members > population.Length)
        {
            population = context.Points.New(members);
            controls = new (double, double)[members];
        }

        history.Reset();
        await context.Oracle.EvaluateAtRandom(population, size);
        context.Ranking.Sort(population.AsSpan(0, size));
        var admitted = population[size / TolerantRankDivisor].Fitness;
        firstTolerance = admitted.IsDefined ? admitted.ScaledViolation : 0;
    }

    public async ValueTask Step()
    {
        var trials = context.Points.Scratch(size);
        for (var k = 0; k < size; k++)
        {
            Breed(k, trials[k].X);
        }

        await context.Oracle.Evaluate(trials, size);
        used += size;
        var tolerance = EpsilonLevel();
        Select(trials, tolerance);
        context.Ranking.Sort(population.AsSpan(0, size), tolerance);
        ShrinkPopulation();
        if (HasConverged())
        {
            used = horizon;
        }
    }

    // It falls with the fifth power of the time that is left to it.
    private double EpsilonLevel()
    {
        var left = Math.Max(0, 1 - (Progress / TolerantShare));
        return firstTolerance * left * left * left * left * left;
    }

    // The paper's linear reduction. The worst members go, and random ones of the archive.
    private void ShrinkPopulation()
    {
        size = (int)Math.Round(firstSize + ((SmallestPopulation - firstSize) * Progress));
        while (archived > archiveRate * size)
        {
            var dropped = context.Random.Below(archived--);
            (archive[dropped], archive[archived]) = (archive[archived], archive[dropped]);
        }
    }

    private bool HasConverged()
    {
        var best = population[0].Fitness;
        var worst = population[size - 1].Fitness;
        var isFlat =
            Math.Abs(worst.Objective - best.Objective) <= Tolerance.LastDigits * Math.Abs(best.Objective)
            && Math.Abs(worst.ScaledViolation - best.ScaledViolation) <= Tolerance.LastDigits * best.ScaledViolation;
        return isFlat
            && (
                Progress > EarlyProgress
                || context.Box.Discrete.Length > 0
                || context.Box.Distance(population[0].X, population[size - 1].X) < CollapsedDistance
            );
    }

    // current-to-pbest/1 with binomial crossover. A coordinate that leaves the box goes halfway from its parent to the
    // bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breed(int member, double[] trial)
    {
        var random = context.Random;
        var box = context.Box;
        var (factor, rate) = controls[member] = history.Draw(random);
        var first = random.Other(member, size);
        var second = member;
        while (second == member || second == first)
        {
            second = random.Below(size + archived);
        }

        var parent = population[member].X;
        var elite = population[random.Below(Math.Max(2, (int)Math.Round(EliteShare * size)))].X;
        var plus = population[first].X;
        var minus = second < size ? population[second].X : archive[second - size];
        var forced = box.Free.Length == 0 ? 0 : random.Among(box.Free);
        var (lower, upper) = (box.Lower, box.Upper);
        for (var i = 0; i < trial.Length; i++)
        {
            var x = parent[i];
            var moved =
                x + ((random.Uniform() < rate | i == forced ? 1 : 0) * factor * (elite[i] - x + (plus[i] - minus[i])));
            trial[i] =
                moved > upper[i] ? x + ((upper[i] - x) / 2)
                : moved >= lower[i] ? moved
                : x + ((lower[i] - x) / 2);
        }
    }

    private void Select(Point[] trials, double tolerance)
    {
        for (var k = 0; k < size; k++)
        {
            var parent = population[k].Fitness;
            var trial = trials[k].Fitness;
            var order = context.Ranking.Compare(trial, parent, tolerance);
            if (order < 0 && parent.IsDefined)
            {
                history.AddSuccess(controls[k].Factor, controls[k].Rate, Gain(parent, trial, tolerance));
                Archive(population[k].X);
            }

            if (order <= 0)
            {
                (population[k], trials[k]) = (trials[k], population[k]);
            }
        }

        history.EndGeneration();
    }

    // Gains in feasibility and in the objective have different units, so each is taken relative to the population's
    // own.
    private double Gain(in Fitness parent, in Fitness trial, double tolerance)
    {
        var spread = Math.Abs(population[size / 2].Fitness.Objective - population[0].Fitness.Objective);
        return parent.ScaledViolation > tolerance
                ? 1 - (context.Ranking.Infeasibility(trial) / context.Ranking.Infeasibility(parent))
            : spread is > 0 and < double.PositiveInfinity ? Math.Abs(parent.Objective - trial.Objective) / spread
            : 1;
    }

    private void Archive(double[] x)
    {
        var slot = archived + 1 <= archiveRate * size ? archived++ : context.Random.Below(archived);
        if (slot == archive.Count)
        {
            archive.Add(new double[x.Length]);
        }

        x.CopyTo(archive[slot], 0);
    }
}
