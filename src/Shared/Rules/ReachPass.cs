namespace BessGen.Rules;

/// <summary>Takes a miss, and says whether to go on from the nearest energy.</summary>
internal delegate bool MissHandler(in Miss miss);

/// <summary>One pass over the steps. The energies that a real battery can reach form an interval at each of them.</summary>
internal sealed class ReachPass(ReachProblem problem, Interval start)
{
    // Without an inflow or a falling ceiling, only a lower target can call for any discharge.
    private readonly CappedDescent? capped =
        problem.Allowance is not null && (!problem.StepsAreAlike || problem.Final?.High < start.Low)
            ? new(problem, start.Low)
            : null;

    // The largest energy or flow on the lowest and on the highest path, which their rounding is judged by.
    private Interval peaks = new(Math.Max(start.Low, problem.LeastScale), Math.Max(start.High, problem.LeastScale));
    private double lowWithoutCap = start.Low;

    public Interval Energies { get; private set; } = start;

    /// <summary>False if a miss stopped it.</summary>
    public bool Run(MissHandler goesOn)
    {
        for (int t = 0; t < problem.Steps; t++)
        {
            var (before, step) = (Energies, problem.Step(t));
            Advance(t, step);
            if (problem.IsBestEffort && Energies.High < 0 && !CutOutflow(t, step, goesOn))
                return false;

            var miss = Misses(t, step.Limits, Aim.Floor, Aim.Ceiling);
            if (miss is { } found && !goesOn(found))
                return false;
            Hold(step.Limits);
            if (problem.StepsAreAlike && capped is null && miss is null && Energies == before)
                break;
        }

        return true;
    }

    /// <summary>Whether one kind of limit is kept, given that it is from the problem's own range of starts.</summary>
    public bool Keeps(Aim limit)
    {
        for (int t = 0; t < problem.Steps; t++)
        {
            var step = problem.Step(t);
            Advance(t, step);
            if (limit == Aim.Floor ? Energies.High < step.Limits.Low : Energies.Low > step.Limits.High)
                return false;

            // Once the opposite limit is touched, the start has no more bearing.
            if (limit == Aim.Floor ? Energies.High >= step.Limits.High : capped is null && Energies.Low <= step.Limits.Low)
                break;
            Hold(step.Limits);
        }

        return true;
    }

    /// <summary>How the end misses a target, if it does.</summary>
    public Miss? Misses(Aim aim, Interval target) => Misses(problem.Steps - 1, target, aim, aim);

    private Miss? Misses(int step, Interval target, Aim below, Aim above)
    {
        if (Energies.High < target.Low)
            return new(step, below, target.Low, Energies.High) { Scale = peaks.High };
        if (Energies.Low <= target.High)
            return null;
        return new(step, above, target.High, Energies.Low) { Scale = peaks.Low, IsDueToCap = lowWithoutCap <= target.High };
    }

    private void Advance(int t, in ReachStep step)
    {
        peaks = new(Math.Max(peaks.Low, Math.Abs(step.Flow)), Math.Max(peaks.High, Math.Abs(step.Flow)));
        double high = Highest(Energies.High, step), low = Lowest(Energies.Low, step);
        lowWithoutCap = capped is null ? low : Lowest(lowWithoutCap, step);
        if (capped is not null)
        {
            double unforced = Rounding.Within(0, step.Power.Low, step.Power.High);
            double drain = Change(unforced, step) - Change(step.Power.High, step);
            low = Math.Max(low, capped.Advance(t, step, Change(unforced, step), drain));
        }

        Energies = new(Math.Min(low, high), high);
    }

    private void Hold(Interval limits)
    {
        Energies = Energies.Nearest(limits);
        lowWithoutCap = Math.Max(lowWithoutCap, Math.Min(limits.Low, Energies.Low));
        capped?.Hold(Energies);
        peaks = new(Math.Max(peaks.Low, Energies.Low), Math.Max(peaks.High, Energies.High));
    }

    private bool CutOutflow(int t, in ReachStep step, MissHandler goesOn)
    {
        double unserved = Math.Min(-Energies.High, -step.Flow);
        if (unserved <= 0)
            return true;
        Energies = Interval.Only(Energies.High + unserved);
        return goesOn(new(t, Aim.Outflow, 0, -unserved) { Scale = peaks.High });
    }

    private double Highest(double before, in ReachStep step)
    {
        double idle = (step.Retained * before) + step.Flow, power = step.Power.Low;
        if (problem.ChargeTaper is { } taper)
            power = Math.Max(power, -taper.MostPower(taper.Edge - idle, problem.ChargeEfficiency * step.Hours));
        return idle + Change(power, step);
    }

    private double Lowest(double before, in ReachStep step)
    {
        double idle = (step.Retained * before) + step.Flow - step.MaxSpill, power = step.Power.High;
        if (problem.DischargeTaper is { } taper)
            power = Math.Min(power, taper.MostPower(idle - taper.Edge, step.Hours / problem.DischargeEfficiency));
        return idle + Change(power, step);
    }

    /// <summary>What a net power does to the energy.</summary>
    private double Change(double power, in ReachStep step) =>
        -power * step.Hours * (power > 0 ? 1 / problem.DischargeEfficiency : problem.ChargeEfficiency);
}
