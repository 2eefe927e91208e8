using BessGen;

namespace Arbitrage;

/// <summary>
/// The cycles that a battery may still use in a rolling horizon. They accrue by the hour, so that no plan can spend those
/// of the next. What is left over carries on to the end of the period: a day under CapEachDay, and else the whole horizon.
/// </summary>
/// <param name="perHour">The cycles that each hour adds.</param>
/// <param name="periodHours">The hours after which the count starts afresh.</param>
internal sealed class CycleBudget(double perHour, double periodHours)
{
    // Step lengths such as 5 minutes do not add up to a day exactly.
    private const double SlackHours = 1e-6;

    private double hoursIntoPeriod, used;

    /// <summary>Null for a battery with no cap.</summary>
    public static CycleBudget? Of(Battery battery, TimeGrid horizon) =>
        battery.Row.MaxCycles is { } whole ? new(whole / horizon.TotalHours, double.PositiveInfinity)
        : battery.MaxCyclesPerDay is { } daily ? new(daily / 24, battery.CapEachDay == true ? 24 : double.PositiveInfinity)
        : null;

    /// <summary>For each period that the next plan reaches into: the cycles left, and the hours of each step that lie in it.</summary>
    public List<(double Cycles, (int Step, double Hours)[] Steps)> Left(TimeGrid plan) =>
    [
        .. Periods(plan, plan.Steps).Select((steps, period) =>
        {
            double hours = steps.Sum(part => part.Hours);
            return (period == 0 ? Math.Max(0, perHour * (hoursIntoPeriod + hours) - used) : perHour * hours, steps);
        }),
    ];

    /// <summary>Counts the first steps of a plan as carried out.</summary>
    public void Spend(TimeGrid plan, int steps, Func<int, double> cyclesPerHour)
    {
        foreach (var period in Periods(plan, steps))
        {
            hoursIntoPeriod += period.Sum(part => part.Hours);
            used += period.Sum(part => cyclesPerHour(part.Step) * part.Hours);
            if (hoursIntoPeriod >= periodHours - SlackHours)
                (hoursIntoPeriod, used) = (0, 0);
        }
    }

    /// <summary>The first steps of a plan, cut where a period ends. A step may lie in several.</summary>
    private List<(int Step, double Hours)[]> Periods(TimeGrid plan, int steps)
    {
        List<List<(int Step, double Hours)>> periods = [[]];
        double room = periodHours - hoursIntoPeriod;
        for (int t = 0; t < steps; t++)
        {
            for (double left = plan.Hours(t); left > 0;)
            {
                if (room <= SlackHours)
                {
                    periods.Add([]);
                    room = periodHours;
                }
                double hours = left <= room + SlackHours ? left : room;
                periods[^1].Add((t, hours));
                (left, room) = (left - hours, room - hours);
            }
        }
        return periods.ConvertAll(period => period.ToArray());
    }
}
