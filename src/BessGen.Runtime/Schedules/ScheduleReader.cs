using BessGen.Building;
using BessGen.Rules;
using static BessGen.Rules.Violation;

namespace BessGen;

/// <summary>Makes schedules, and refuses values that cannot be a solution of the block.</summary>
internal static class ScheduleReader
{
    // Far above any solver's tolerance: these checks catch values of the wrong model, not inaccurate ones.
    private const double Mismatch = 1e-2;
    private const double Fractional = 1e-4;

    public static Schedule FromSolver(BlockLayout layout, Func<int, double> value)
    {
        var plan = layout.Plan;
        var schedule = new Schedule(plan, Series(Role.Charge), Series(Role.Discharge), Series(Role.Energy), Series(Role.Spill))
        {
            InitialEnergy = Single(Role.InitialEnergy, plan.FixedStart),
            EnergyCapacity = Single(Role.EnergyCapacity, plan.Parameters.MaxEnergy),
            ChargeRating = Single(Role.ChargeRating, plan.Parameters.MaxCharge),
            DischargeRating = Single(Role.DischargeRating, plan.Parameters.MaxDischarge),
        };
        CheckBalance(schedule);
        if (layout.HasBinaries)
            CheckBinaries(layout, Series(Role.IsCharging), Series(Role.IsDischarging));
        return schedule;

        double Single(Role role, double otherwise) => layout.Has(role) ? Math.Max(0, value(layout[role])) : otherwise;

        double[] Series(Role role)
        {
            double[] values = new double[plan.Steps];
            for (int t = 0; layout.Has(role) && t < values.Length; t++)
                values[t] = Math.Max(0, value(layout[role, t]));
            return values;
        }
    }

    public static Schedule FromNumbers(StoragePlan plan, IReadOnlyList<double> charge, IReadOnlyList<double> discharge, IReadOnlyList<double> energy)
    {
        double[] c = Copy(charge, nameof(charge)), d = Copy(discharge, nameof(discharge)), e = Copy(energy, nameof(energy)), spill = new double[plan.Steps];
        double start = plan.HasFixedStart ? plan.FixedStart
            : plan.StartsHalfFull ? plan.Parameters.InitialEnergy
            : plan.StartSource is null ? e[^1]
            : throw new BessException(RuleIds.Contradiction, plan.Name, "Start must be a number here, since there is no model", nameof(StorageOptions.Start));

        // Energy that is missing where inflow could spill is taken as spilled.
        for (int t = 0; plan.CanSpill && t < plan.Steps; t++)
            spill[t] = Math.Clamp(Unspilled(plan, t, t == 0 ? start : e[t - 1], c[t], d[t]) - e[t], 0, plan.Step(t).MaxSpill);

        return new Schedule(plan, c, d, e, spill)
        {
            InitialEnergy = start,
            EnergyCapacity = plan.Parameters.MaxEnergy,
            ChargeRating = plan.Parameters.MaxCharge,
            DischargeRating = plan.Parameters.MaxDischarge,
        };

        double[] Copy(IReadOnlyList<double> series, string name) => StepSeries.Copy(series, name, plan.Name, plan.Steps);
    }

    private static double Unspilled(StoragePlan plan, int t, double before, double charge, double discharge)
    {
        var step = plan.Step(t);
        return (step.Retained * before) + step.Flow + (step.Hours * ((charge * plan.Parameters.ChargeEfficiency) - (discharge / plan.Parameters.DischargeEfficiency)));
    }

    private static void CheckBalance(Schedule schedule)
    {
        for (int t = 0; t < schedule.Steps; t++)
        {
            double before = t == 0 ? schedule.InitialEnergy : schedule.Energy[t - 1];
            double expected = Unspilled(schedule.Plan, t, before, schedule.Charge[t], schedule.Discharge[t]) - schedule.Spill[t];
            if (!(Math.Abs(expected - schedule.Energy[t]) <= Mismatch * schedule.Parameters.MaxEnergy))
            {
                throw new InvalidOperationException(
                    $"{schedule.Name}: The solver's values break the energy balance at step {Quote(t)}, with {About(schedule.Energy[t])} for {About(expected)}. It solved another model, solved this one before the block was added, or failed numerically");
            }
        }
    }

    private static void CheckBinaries(BlockLayout layout, params double[][] switches)
    {
        foreach (double[] values in switches)
        {
            if (Array.FindIndex(values, value => Math.Abs(value - Math.Round(value)) > Fractional) is >= 0 and var t)
                throw new BessException(RuleIds.UnfitSolver, layout.Plan.Name, $"A binary of {layout.Formulation} is {About(values[t])} at step {Quote(t)}, so the solver was LP-only and dropped it; use a MILP solver such as scip or highs");
        }
    }
}
