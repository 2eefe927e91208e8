using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>Raises the bound by the batteries' answers to the relaxation's prices, and keeps it there with their cuts.</summary>
internal static class PriceRounds
{
    private const int MostRounds = 4;

    /// <returns>The root, as it is with the cuts.</returns>
    public static (Result, List<int>) Run(
        Problem problem, Relaxation relaxation, PricedBatteries batteries, (Result Result, List<int>) root, Search search)
    {
        search.Enter("Prices");
        for (int round = 0; round < MostRounds && root.Result is { Values: { } values, Duals: { } duals }; round++)
        {
            var (gain, cuts) = batteries.Respond(problem, values, duals);
            search.Raise(Math.Min(search.Objective, root.Result.Bound + gain));
            if (search.IsOver || cuts.Count == 0)
                break;
            cuts.ForEach(relaxation.Add);
            root = relaxation.Solve([], 0.25 * search.Gap);
        }

        return root;
    }
}
