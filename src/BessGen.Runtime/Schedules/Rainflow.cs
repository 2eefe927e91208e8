using BessGen.Rules;

namespace BessGen;

/// <summary>
/// Counts a schedule's cycles by the four-point rule: a swing that lies within its two neighbours is a whole cycle.
/// </summary>
internal static class Rainflow
{
    public static List<Cycle> Count(Schedule schedule)
    {
        double range = schedule.Range, exponent = schedule.Plan.Services.Exponent;
        double noise = new ScheduleScale(schedule).EnergySlack(Rounding.Tolerance, steps: 1);
        bool isClosed = schedule.Parameters.EndCondition == EndCondition.Cyclic && !schedule.Plan.IsTypicalDay;
        var cycles = new List<Cycle>();
        var turns = new List<double>();
        foreach (double energy in Profile(schedule, isClosed))
        {
            if (turns is [.., var before, var last] && (last - before) * (energy - last) >= 0)
                turns[^1] = energy;
            else if (turns is not [var only] || only != energy)
                turns.Add(energy);

            while (turns is [.., var a, var b, var c, var d]
                && Math.Abs(b - c) <= Math.Min(Math.Abs(a - b), Math.Abs(c - d)))
            {
                Add(Math.Abs(b - c), count: 1, wears: true);
                turns.RemoveRange(turns.Count - 3, 2);
            }
        }

        // A closed profile is left with its deepest cycle, down and up again.
        for (int i = 1; i < turns.Count; i++)
        {
            bool falls = turns[i] < turns[i - 1];
            if (falls || !isClosed)
                Add(Math.Abs(turns[i] - turns[i - 1]), isClosed ? 1 : 0.5, falls);
        }

        return cycles;

        void Add(double swing, double count, bool wears)
        {
            if (swing > noise && range > 0)
                cycles.Add(new(swing / range, count, wears ? range * Math.Pow(swing / range, exponent) : 0));
        }
    }

    /// <summary>The energies in order. A closed profile runs from its highest point round to it again.</summary>
    private static double[] Profile(Schedule schedule, bool isClosed)
    {
        double[] energies = [schedule.InitialEnergy, .. schedule.Energy];
        int top = Array.IndexOf(energies, energies.Max());
        return isClosed ? [.. energies[top..], .. energies[..(top + 1)]] : energies;
    }
}
