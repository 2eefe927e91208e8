using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>What a case must keep to, whichever file it comes from.</summary>
internal static class CaseLimits
{
    public const string Bounds = "between -1e15 and 1e15";
    public const string SusceptanceBounds = "between 1e-6 and 1e12";

    // Solvers take larger numbers for infinity, or refuse the model without saying where.
    private const double Largest = 1e15;

    // Far above a real case, yet a short file could otherwise ask for more variables than memory holds.
    private const long MostVariables = 20_000_000;
    private const long ForBattery = 3, ForAgeingBattery = 19;

    public static bool IsBounded(double value) => Math.Abs(value) <= Largest;

    /// <summary>A solver drops a tiny coefficient, which would cut the line without a word.</summary>
    public static bool IsSusceptance(double powerPerRadian) => Math.Abs(powerPerRadian) is >= 1e-6 and <= 1e12;

    /// <summary>Why the batteries cannot be linked in the order of the days, or null.</summary>
    public static string? LinkFault(TepCase network)
    {
        if (network.Order is null)
            return null;
        if (network.Storage.FirstOrDefault(storage => storage.BestEffort || storage.WearCost > 0) is { } unfit)
        {
            string key = unfit.BestEffort ? "bestEffort" : "wearCost";
            return $"{Words.Quote(unfit.Name)} has {key}, which a battery linked by the order of the days cannot have";
        }

        long steps = (long)network.Order.Count * network.Grid.Steps * network.Storage.Count;
        return steps <= Limits.MaxSteps
            ? null
            : $"the batteries would run {Words.Count(steps)} real steps, and the limit is {Words.Count(Limits.MaxSteps)}";
    }

    /// <summary>Why the case would be too large with so many steps over all its days, or null.</summary>
    public static string? SizeFault(TepCase network, long steps)
    {
        static long Parts(CostCurve cost) => Math.Max(1, cost.Points.Count - 1);

        long inStep = network.Buses.Count
            + network.Generators.Sum(generator => Parts(generator.Cost))
            + network.DcLines.Sum(line => Parts(line.Cost))
            + network.Lines.Sum(line => 1 + (long)(line.NewCircuits?.Max ?? 0))
            + network.Storage.Sum(storage => storage.WearCost > 0 ? ForAgeingBattery : ForBattery);
        return (double)inStep * steps <= MostVariables
            ? null
            : $"the model would have about {Words.Count(inStep * steps)} variables, "
                + $"and the limit is {Words.Count(MostVariables)}; use fewer days or steps";
    }
}
