using BessGen.Studies.Networks;
using BessGen.Workloads;
using Google.OrTools.ModelBuilder;
using Tep.Planning;

namespace BessGen.Benchmarks;

/// <summary>Fleets and networks beside their LP and the plain MILP.</summary>
internal sealed class FleetBenchmarks(MarketData data)
{
    private const double FleetGap = 5e-4;
    private const double Limit = 300;
    private const double SmallLimit = 10;

    // An ordinary day in January, without negative prices.
    private const int OrdinaryDay = 20;

    /// <summary>The five days on which burning pays most, and an ordinary one.</summary>
    public void Compare()
    {
        Turns.Header("Batteries", "Day", "`SolveExact`", "`HullLp`", "Times the LP", "Programs");
        int[] days = [.. data.HardestDays(5), OrdinaryDay];
        Turns.Take(Turns.Exact(Fleet(days[0], 20).Build, FleetGap, 1), Turns.AsWritten(Fleet(days[0], 5).Build, Formulation.HullLp, FleetGap, 1));
        foreach (var (batteries, day) in days.Select(day => (10, day)).Concat(days.Take(2).Select(day => (30, day))).Concat(days.Select(day => (100, day))))
        {
            var fleet = Fleet(day, batteries);
            var times = Turns.Take(Turns.Exact(fleet.Build, FleetGap, SmallLimit), Turns.AsWritten(fleet.Build, Formulation.HullLp, FleetGap, Limit));
            Turns.Row(batteries, day + 1, times[0], times[1], $"{times[0].Seconds / times[1].Seconds:0.0#}", $"{times[0].Solution.Work.Programs:N0}");
        }
    }

    /// <summary>Run this first in its process, since the peak of memory only rises.</summary>
    public void Grow()
    {
        Turns.Header("Batteries", "Kinds", "`SolveExact`", "Programs", "Peak memory, MB");
        foreach (var (batteries, differ) in new[] { (100, true), (1000, false), (1000, true), (10_000, true) })
        {
            var timing = Turns.Take(Turns.Exact((Fleet(data.HardestDays(1)[0], batteries) with { AreAllDifferent = differ }).Build, FleetGap, Limit))[0];
            Turns.Row($"{batteries:N0}", differ ? "all" : "630", timing, $"{timing.Solution.Work.Programs:N0}", $"{Turns.PeakMegabytes():F0}");
        }
    }

    /// <summary>Small fleets that burn in most steps, and a model with integers of its own, where the plain MILP is at its best.</summary>
    public void AgainstMilp()
    {
        Turns.Header("Model", "Gap", "`SolveExact`", "`TightMilp`", "Times the MILP");
        double[] day = data.Hourly[(24 * data.HardestDays(1)[0])..][..24], negative = [.. day.Select(price => price - day.Max() - 1)];
        (string Name, Func<Formulation, Model> Build, double Gap)[] cases =
        [
            ("2 batteries, 24 hours", new Fleet(day, 1, 2).Build, 1e-6),
            ("5 batteries, 24 hours", new Fleet(day, 1, 5).Build, 1e-6),
            ("2 batteries, 24 negative hours", new Fleet(negative, 1, 2).Build, 1e-6),
            ("3 batteries, 24 negative hours", new Fleet(negative, 1, 3).Build, 1e-4),
            ("5 batteries, 24 negative hours", new Fleet(negative, 1, 5).Build, 1e-3),
            ("2 batteries, 96 steps", Fleet(data.HardestDays(1)[0], 2).Build, 1e-3),
            ("2 batteries, 30 days", new Fleet(data.Hourly[2880..3600], 1, 2).Build, 1e-5),
            ("Tep's built-in case", formulation => new ExpansionModel(Tep.BuiltInCase.Create(), formulation).Objective.Model, 1e-6),
        ];
        foreach (var (name, build, gap) in cases)
        {
            var times = Turns.Take(Turns.Exact(build, gap, SmallLimit), Turns.AsWritten(build, Formulation.TightMilp, gap, SmallLimit));
            Turns.CheckAgree(times[0].Solution, times[1].Solution);
            Turns.Row(name, $"{gap:0e0}", times[0], times[1], $"{times[0].Seconds / times[1].Seconds:0.0#}");
        }
    }

    /// <summary>A TEP case with linear costs. The finer gap gets three times the LP's time.</summary>
    public static void Network(string path)
    {
        var network = CaseFile.Read(path);
        Model Build(Formulation formulation) => new ExpansionModel(network, formulation).Objective.Model;
        Turns.Header("Case", "`HullLp`", "`SolveExact`, gap 1e-3", "`SolveExact`, gap 1e-4");
        var times = Turns.Take(Turns.AsWritten(Build, Formulation.HullLp, 1e-3, Limit), Turns.Exact(Build, 1e-3, Limit));
        Turns.Row(network.Name, times[0], times[1], Turns.Take(Turns.Exact(Build, 1e-4, 3 * times[0].Seconds))[0]);
    }

    private Fleet Fleet(int day, int batteries) => new(Workload.Hold(data.Hourly[(24 * day)..][..24], 4), 0.25, batteries);
}
