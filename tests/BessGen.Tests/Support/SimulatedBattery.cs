using System.Reflection;

namespace BessGen.Tests;

/// <summary>
/// A real battery of known sizes, which shares no code with the product. Its tapers fall to a share of 0.3.
/// </summary>
internal sealed class SimulatedBattery(
    PlantValues plant, double capacity, double floor, double ceiling, double chargeRating, double dischargeRating)
{
    public const double TaperShare = 0.3;

    /// <summary>The longest to sustain first, since backing off serves them in that order.</summary>
    public ReserveAttribute[] Products { get; } =
        [.. plant.GetType().GetCustomAttributes<ReserveAttribute>().OrderByDescending(product => product.SustainMinutes)];

    /// <summary>Runs one step from an energy that losses and flow have acted on.</summary>
    /// <returns>The energy after it, what it drew from the store, and the most by which it breaks a limit.</returns>
    public (double Energy, double Drawn, double Excess) Run(double start, double hours, double power, double[] offers)
    {
        double c = Math.Max(0, -power), d = Math.Max(0, power);
        var up = Call(offers, ReserveDirection.Down, c);
        var down = Call(offers, ReserveDirection.Up, d);
        double drawn = hours * (d + up.ExpectedMore - down.ExpectedLess) / plant.DischargeEfficiency;
        double end = start + (hours * plant.ChargeEfficiency * (c + down.ExpectedMore - up.ExpectedLess)) - drawn;

        double[] excesses =
        [
            floor - end,
            end - ceiling,
            c + down.More - chargeRating,
            d + up.More - dischargeRating,
            c - (chargeRating * (TaperShare + ((1 - TaperShare) * (1 - (end / capacity)) / (1 - plant.ChargeTaperStart))))
                ?? 0,
            d - (dischargeRating * (TaperShare
                + ((1 - TaperShare) * (end - floor) / ((plant.DischargeTaperStart * capacity) - floor)))) ?? 0,
            Math.Min(up.Sustained, floor - Math.Min(start, end) + (up.Sustained / plant.DischargeEfficiency)),
            Math.Min(down.Sustained, Math.Max(start, end) + (down.Sustained * plant.ChargeEfficiency) - ceiling),
        ];
        return (end, drawn, excesses.Max());
    }

    private (double More, double Sustained, double ExpectedMore, double ExpectedLess) Call(
        double[] offers, ReserveDirection except, double backOff)
    {
        double more = 0, sustained = 0, expectedMore = 0, expectedLess = 0;
        foreach (var (product, offer) in Products.Zip(offers).Where(each => each.First.Direction != except))
        {
            double less = Math.Min(offer, backOff);
            backOff -= less;
            more += offer - less;
            sustained += (offer - less) * product.SustainMinutes / 60;
            expectedMore += product.Deployed * (offer - less);
            expectedLess += product.Deployed * less;
        }

        return (more, sustained, expectedMore, expectedLess);
    }
}
