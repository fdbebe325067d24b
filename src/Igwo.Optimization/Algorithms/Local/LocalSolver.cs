using Igwo.Optimization.Algorithms.Ranking;
using Igwo.Optimization.Numerics;

namespace Igwo.Optimization.Algorithms.Local;

/// <summary>How hard a local solve tries.</summary>
/// <param name="Rival">The solve may give up once it is unlikely to beat this.</param>
/// <param name="Patience">It gives up when it trails the rival by this many times its recent gains.</param>
/// <param name="Careful">Whether to use central differences from the start. They cost double, but reveal each variable's scale.</param>
/// <param name="FirstStep">The length of the first step, in widths of the box.</param>
/// <param name="Known">A local optimum: the solve ends if it leads back there.</param>
/// <param name="Warm">Whether to keep the curvature that the previous solve learnt.</param>
internal readonly record struct Effort(Score Rival, double Patience, bool Careful = false, double FirstStep = 0.2, Point? Known = null, bool Warm = false);

/// <summary>Sequential quadratic programming on the continuous variables, from values alone. An equality is a band as wide as its tolerance.</summary>
internal sealed class LocalSolver
{
    private const long MostJacobianEntries = 4_000_000;

    // A violation costs this many times what the objective could gain over the same distance.
    private const double FirstPrice = 1e3;
    private const double LastPrice = 1e9;
    private readonly Landscape landscape;
    private readonly Subproblem problem;
    private readonly ICurvatureModel model;
    private readonly Differences differences;
    private readonly Merit merit;
    private readonly Stepper stepper;
    private readonly double[] step;
    private readonly double[] gradientChange;
    private readonly double[] multipliers;
    private double slope;
    private double startDistance;

    private LocalSolver(Landscape landscape, int variables, int rows)
    {
        (this.landscape, problem, merit) = (landscape, new Subproblem(variables, rows), new Merit(landscape.Search));
        model = variables <= DenseModel.MostVariables ? new DenseModel(variables, rows) : new LimitedModel(variables, rows);
        (differences, stepper) = (new Differences(landscape, problem), new Stepper(landscape, problem, model, merit));
        (step, gradientChange, multipliers) = (new double[variables], new double[variables], new double[rows]);
    }

    /// <summary>The constraints' multipliers where the latest solve ended.</summary>
    public double[] Multipliers => multipliers;

    /// <summary>Whether the latest solve met no kink and ended where its model saw next to nothing left to gain.</summary>
    public bool HasConverged { get; private set; }

    // What is left must go to making the point feasible.
    private bool IsOutOfBudget => landscape.Remaining < (2 * step.Length) + 10;

    /// <summary>Null where there is no continuous variable, or the constraints' gradients would not fit in memory.</summary>
    public static LocalSolver? For(Landscape landscape)
    {
        var (variables, rows) = (landscape.Box.Continuous.Length, landscape.Search.ConstraintCount);
        return variables > 0 && (long)variables * rows <= MostJacobianEntries ? new LocalSolver(landscape, variables, rows) : null;
    }

    /// <summary>Replaces the point, which need not have been evaluated, by where the solve ends.</summary>
    public async ValueTask Solve(Point point, Effort effort, bool leastViolation = false)
    {
        stepper.Current.CopyFrom(point);
        landscape.Box.Round(stepper.Current.X);
        await landscape.Evaluate(stepper.Current);
        if (stepper.Current.Score.IsDefined)
        {
            merit.Reset(leastViolation);
            differences.Reset();
            Array.Clear(multipliers);
            (slope, startDistance) = (0, effort.Known is { } known ? landscape.Box.Distance(known.X, point.X) : 0);
            await Descend(effort);
            if (stepper.Current.Score.Excess is > 0 and < 1e-2 || IsOutOfBudget)
            {
                await stepper.Restore();
            }
        }

        point.CopyFrom(stepper.Current);
    }

    private async ValueTask Descend(Effort effort)
    {
        var (central, price, reach) = (effort.Careful, FirstPrice, effort.FirstStep);
        var (isFresh, hasMoved, needsGradient) = (!effort.Warm, false, true);
        var (recentGain, gainSinceReset, crawls, stuck) = (0.0, 0.0, 0, 0);
        var (limit, leastExcess) = (60 + (8 * Math.Min(step.Length, 50)), double.PositiveInfinity);
        var (totalGain, settled, shortSteps, triedKinks) = (0.0, 0, 0.0, false);
        var blocked = 0;
        var end = landscape.Search.Evaluations + Math.Max(Knob.V("cap", 0.2) * landscape.Horizon, 50 * step.Length);
        for (var turn = 0; landscape.Search.Evaluations < end && (turn == 0 || !IsOutOfBudget || stepper.Current.Score.IsFeasible) && turn < (Leads(effort) || effort.Careful ? 10 * limit : limit); turn++)
        {
            if (needsGradient && !await differences.Measure(stepper.Current, central, multipliers) && !central)
            {
                central = true;
                continue;
            }

            var predicted = PlanStep(isFresh, hasMoved, central, reach, price);
            blocked = landscape.Box.Discrete.Length > 0 && stepper.Current.Score.Excess > 1e-4 && merit.PredictedPenalty > Knob.V("blk", 0.9) * merit.Penalty(stepper.Current) ? blocked + 1 : 0;
            var size = Math.Abs(merit.Of(stepper.Current));
            var gain = predicted > (central ? 1e-15 : 1e-12) * size ? await (differences.IsKinked ? stepper.CrossKink(step, predicted) : stepper.Advance(step, predicted, !multipliers.AsSpan().ContainsAnyExcept(0))) : 0;
            (gainSinceReset, recentGain) = ((isFresh ? 0 : gainSinceReset) + gain, Math.Max(gain, Knob.V("C", 0.5) * recentGain));
            (isFresh, hasMoved, needsGradient) = (false, gain > 0, true);
            crawls = gain > (central ? 1e-13 : 1e-10) * size ? 0 : crawls + 1;

            var score = stepper.Current.Score;
            if (Knob.V("tr", 0) > 0) Console.WriteLine($"{turn} ev {landscape.Search.Evaluations} f {score.Objective:g10} ex {score.Excess:g2} pred {predicted:g2} gain {gain:g2} step {Dense.Norm(step):g2} moved {Dense.Norm(stepper.Moved):g2} {(central ? "C" : differences.IsKinked ? "K" : "")} {landscape.Search.Stage}");
            (stuck, leastExcess) = score.Excess < 1e-6 || score.Excess < 0.9 * leastExcess ? (0, Math.Max(score.Excess, 1e-6)) : (stuck + 1, leastExcess);
            leastExcess = score.Excess < 1e-6 ? double.PositiveInfinity : leastExcess;
            if (!merit.IgnoresObjective && (stuck > Knob.V("D", 15) || blocked >= Knob.V("bn", 2) || (turn >= 2 && Trails(effort, recentGain)) || HasReturned(effort, recentGain)))
            {
                return;
            }

            totalGain += gain;
            HasConverged = !triedKinks && problem.Gradient.AsSpan().ContainsAnyExcept(0) && predicted <= 1e-8 * size;
            settled = predicted < Knob.V("rough", 1e-8) * Math.Min(size, totalGain) && gain > 0.2 * predicted && gain < 0.8 * predicted ? settled + 1 : 0;
            if (!effort.Careful && settled >= Knob.V("setl", 1) && score.Excess < 1e-6)
            {
                return;
            }

            shortSteps = turn > 2 && predicted > 1e-9 * size && stepper.Length < Knob.V("klen", 1e-2) ? shortSteps + 1 : Math.Max(0, shortSteps - 0.25);
            if (shortSteps >= Knob.V("kn", 3) && !differences.IsKinked && score.Excess < 1e-6 && !triedKinks)
            {
                (differences.IsKinked, central, isFresh, reach, triedKinks) = (true, false, true, 1e-3, true);
                end = effort.Careful ? end : Math.Min(end, landscape.Search.Evaluations + (Knob.V("kcap", 30) * step.Length));
                continue;
            }

            if (gain > 0 && crawls < 3)
            {
                continue;
            }

            // It has converged or stalled. Each remedy in turn may show that there is further to go.
            (crawls, needsGradient) = (0, hasMoved);
            if (score.Excess > 1e-7 && price < LastPrice && !merit.IgnoresObjective && Math.Abs(predicted) < 1e-3 * merit.Penalty(stepper.Current))
            {
                price *= 1e3;
            }
            else if (differences.IsKinked && gainSinceReset > 1e-7 * size)
            {
                (isFresh, reach) = (true, 1e-4);
            }
            else if (!central && Leads(effort))
            {
                (isFresh, differences.IsKinked) = (differences.IsKinked, false);
                (central, needsGradient, hasMoved) = (true, true, false);
            }
            else if (central && differences.WasCoarse)
            {
                (needsGradient, isFresh) = (true, gainSinceReset == 0);
            }
            else if (gainSinceReset > 1e-11 * size && (central || !(predicted < 1e-6 * size)))
            {
                (isFresh, reach) = (true, Math.Clamp(10 * Dense.Norm(stepper.Moved), 1e-6, effort.FirstStep));
            }
            else
            {
                return;
            }
        }
    }

    private bool Leads(in Effort effort)
    {
        var score = stepper.Current.Score;
        return merit.IgnoresObjective || (score.Excess < 1e-4 && (!effort.Rival.IsFeasible || score.Objective < effort.Rival.Objective - (1e-9 * Math.Abs(score.Objective))));
    }

    private bool Trails(in Effort effort, double recentGain) =>
        effort.Rival.IsFeasible && stepper.Current.Score.Objective - merit.Penalty(stepper.Current) - effort.Rival.Objective > effort.Patience * recentGain;

    // Near the known optimum, or so near its value that this must be a mirror image of it.
    private bool HasReturned(in Effort effort, double recentGain)
    {
        var gap = merit.Of(stepper.Current) - effort.Rival.Objective;
        return effort.Rival.IsFeasible && gap > -1e-9 * Math.Abs(effort.Rival.Objective)
            && (Math.Max(gap, recentGain) < Knob.V("mir", 1e-5) * Math.Abs(effort.Rival.Objective)
                || (effort.Known is { } known && landscape.Box.Distance(known.X, stepper.Current.X) < Knob.V("near", 0.01) * (Knob.V("nearrel", 1) > 0 ? Math.Min(1, 5 * startDistance) : 1)));
    }

    // Solves for the step, and returns the gain that it promises: NaN where the model is spoilt.
    private double PlanStep(bool isFresh, bool hasMoved, bool central, double reach, double price)
    {
        if (merit.IgnoresObjective)
        {
            Array.Clear(problem.Gradient);
        }

        slope = Math.Max(Dense.Norm(problem.Gradient), 0.5 * slope);
        slope = slope > 0 ? slope : merit.IgnoresObjective ? Dense.LargestMagnitude(problem.RowNorms) : 1;
        if (isFresh)
        {
            ResetModel(central && !merit.IgnoresObjective, reach);
        }
        else if (hasMoved)
        {
            AddLagrangianGradient(1);
            model.Update(stepper.Moved, gradientChange, differences.IsKinked);
        }

        for (var row = 0; row < multipliers.Length; row++)
        {
            problem.Prices[row] = merit.IgnoresObjective ? 1 : problem.RowNorms[row] > 0 ? price * slope / problem.RowNorms[row] : 0;
        }

        stepper.Centre();
        if (!model.TrySolve(problem, step, multipliers) || !double.IsFinite(Dense.Norm(step) + Dense.Norm(multipliers)))
        {
            Array.Clear(multipliers);
            return double.NaN;
        }

        Array.Clear(gradientChange);
        AddLagrangianGradient(-1);
        merit.Reweigh(problem, multipliers);
        return merit.PredictedGain(stepper.Current, problem, step);
    }

    private void ResetModel(bool fromCurvatures, double reach)
    {
        for (var k = 0; k < step.Length; k++)
        {
            var floor = Math.Max(Math.Abs(problem.Gradient[k]), (multipliers.Length > 0 ? 1e-2 : 1e-12) * slope);
            step[k] = fromCurvatures ? Math.Max(Math.Abs(differences.Curvatures[k]), floor / reach) : slope / reach;
        }

        model.Reset(step, isGuess: !fromCurvatures);
    }

    private void AddLagrangianGradient(double sign)
    {
        Dense.AddScaled(gradientChange, sign, problem.Gradient);
        for (var row = 0; row < multipliers.Length; row++)
        {
            if (multipliers[row] != 0)
            {
                Dense.AddScaled(gradientChange, sign * multipliers[row], problem.Rows[row]);
            }
        }
    }
}
