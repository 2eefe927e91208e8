using BessGen.Rules;

namespace BessGen;

/// <summary>
/// The sizes that a schedule's errors are judged against. They come from what it does: a limit that does not bind may
/// stand for "no limit", and would hide anything.
/// </summary>
internal sealed class ScheduleScale
{
    // A few units in the last place of a double.
    private const double LastDigits = 1e-15;

    private readonly double held;

    public ScheduleScale(Schedule schedule)
    {
        var battery = schedule.Parameters;
        double longest = 0;
        held = Math.Abs(schedule.InitialEnergy);
        for (int t = 0; t < schedule.Steps; t++)
        {
            var step = schedule.Plan.Step(t);
            double power = Math.Max(Math.Abs(schedule.Charge[t]), Math.Abs(schedule.Discharge[t]));
            foreach (double[] offers in schedule.Offers.Amounts)
                power = Math.Max(power, offers[t]);
            double energy = Math.Abs(schedule.Energy[t]);
            Power = Math.Max(Power, power);
            Moved = Math.Max(
                Moved, (power * step.Hours) + Math.Abs(step.Flow - schedule.Spill[t]) + ((1 - step.Retained) * energy));
            (held, longest) = (Math.Max(held, energy), Math.Max(longest, step.Hours));
        }

        double usable = Math.Min(Math.Max(battery.MaxCharge, battery.MaxDischarge), battery.MaxEnergy / longest);
        Power = Math.Max(Power, Math.Min(Rounding.Unit, usable));
        double moved = Math.Max(Moved, Math.Min(Rounding.Unit, usable * longest));
        Energy = Math.Max(moved, Math.Min(held, Rounding.Span * moved));
    }

    /// <summary>The most power that it uses.</summary>
    public double Power { get; }

    /// <summary>The most energy that it moves in a step.</summary>
    public double Moved { get; }

    /// <summary>The most energy that it holds, leaving out a depth that it never draws on.</summary>
    public double Energy { get; }

    /// <summary>What counts as rounding in an energy that was summed over some steps.</summary>
    public double EnergySlack(double tolerance, int steps) => (tolerance * Energy) + (LastDigits * held * Math.Sqrt(steps));
}
