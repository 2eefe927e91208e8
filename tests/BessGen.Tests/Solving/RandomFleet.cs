using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>A random model of one to three batteries behind a shared connection, sometimes with a generator that has integers of its own.</summary>
internal sealed class RandomFleet
{
    public RandomFleet(int seed, Formulation formulation, double unit = 1, int mostSteps = 10, bool tracks = false)
    {
        var random = new Random(seed);
        double[] hours = Scenario.RandomHours(random, mostSteps);
        Scenario[] batteries = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => new Scenario(random.Next(), unit, hours: hours))];
        Blocks = [.. batteries.Select(battery => battery.Horizon.Add(Model, formulation, battery.Options))];
        Objective = new LeastSquares(Model);

        bool isCoupled = random.Next(2) == 0, hasGenerator = random.Next(4) == 0, mustAbsorb = random.Next(6) == 0 && mostSteps <= 10;

        // With half its prices negative, a long horizon takes any solver minutes.
        double premium = mostSteps > 10 ? 45 : 0;
        var cost = LinearExpr.NewBuilder().Add(7 * unit);
        for (int t = 0; t < hours.Length; t++)
        {
            var export = LinearExpr.Sum(Blocks.Select(block => block.NetPower(t)));
            double simulated = batteries.Sum(battery => battery.Discharge[t] - battery.Charge[t]);
            if (hasGenerator)
            {
                var running = Model.NewBoolVar("");
                export += 6 * unit * running;
                cost.AddTerm(running, tracks ? 0 : 100 * unit * hours[t]);
            }

            // The simulated schedule fits the connection, unless the fleet is made to absorb more than it did.
            if (isCoupled || mustAbsorb)
                Model.AddLinearConstraint(export, simulated - (8 * unit), simulated + ((mustAbsorb ? -1 : 5) * random.NextDouble() * unit));
            if (tracks)
                Objective.Add(export, (batteries[0].Prices[t] - 15) * unit / 3, hours[t]);
            else
                cost.AddTerm(export, -(batteries[0].Prices[t] + premium) * hours[t]);
        }

        foreach (var block in Blocks.Where(block => block.Parameters.SizeEnergyFrom is not null))
            cost.AddTerm(block.EnergyCapacity, 5);
        Model.Minimize(tracks ? unit * cost : cost);
    }

    public Model Model { get; } = new();

    public ModelBlock[] Blocks { get; }

    public LeastSquares Objective { get; }
}
