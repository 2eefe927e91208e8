using static BessGen.Rules.Parameter;
using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>The rules on the ramp and the tapers.</summary>
internal static class PowerRules
{
    public static void Check(ParameterValues values, List<Violation> found)
    {
        bool isRangeSound = found.Count == 0;
        if (values[MaxRampPerHour] is { } ramp && !(ramp > 0 && DeviceRules.IsFinite(ramp)))
            found.Add(
                new(RuleIds.Feature, $"MaxRampPerHour is {Quote(ramp)}, but must be finite and above 0", MaxRampPerHour));

        if (values[ChargeTaperStart] is { } high and not (>= 0 and < 1))
            found.Add(new(RuleIds.Feature,
                $"ChargeTaperStart is {Quote(high)}, but must be a share of at least 0 and below 1", ChargeTaperStart));
        if (values[DischargeTaperStart] is { } low and not (> 0 and <= 1))
        {
            string message = $"DischargeTaperStart is {Quote(low, unlike: 1)}, but must be a share above 0 and at most 1";
            found.Add(new(RuleIds.Feature, message, DischargeTaperStart));
        }
        else if (isRangeSound)
        {
            CheckAboveFloor(values, found);
        }

        CheckTaper(values, ChargeTaperStart, ChargeShareWhenFull, SizeChargeFrom, found);
        CheckTaper(values, DischargeTaperStart, DischargeShareWhenEmpty, SizeDischargeFrom, found);
    }

    private static void CheckAboveFloor(ParameterValues values, List<Violation> found)
    {
        if (values.IsGiven(DischargeTaperStart) && values.IsGiven(SizeEnergyFrom) && values[MinEnergy] > 0)
        {
            const string Message = "DischargeTaperStart is not linear with a variable capacity above a fixed MinEnergy; "
                + "use MinStateOfCharge";
            found.Add(new(RuleIds.Contradiction, Message, DischargeTaperStart, MinEnergy));
        }
        else if (values[DischargeTaperStart] is { } start
            && (values[MinStateOfCharge] ?? values[MinEnergy] / values[MaxEnergy]) is { } floor
            && !Rounding.IsAbove(start, floor))
        {
            string message = $"DischargeTaperStart is {Quote(start)}, but must be above the floor, "
                + $"which is {About(floor)} of the capacity";
            found.Add(new(RuleIds.Feature, message, DischargeTaperStart, values.Stating(MinEnergy, MinStateOfCharge)));
        }
    }

    private static void CheckTaper(
        ParameterValues values, Parameter start, Parameter share, Parameter sizeFrom, List<Violation> found)
    {
        if (values[share] is { } left and not (>= 0 and <= 1))
            found.Add(new(RuleIds.Feature, $"{share} is {Quote(left, unlike: 1)}, but must be a share from 0 to 1", share));
        else if (values.IsGiven(share) && values.IsAbsent(start))
            found.Add(new(RuleIds.Contradiction, $"{share} is given, but there is no taper; give {start}", share, start));

        bool isSized = values.IsGiven(SizeEnergyFrom) || values.IsGiven(sizeFrom);
        if (values.IsGiven(start) && isSized && (values.IsAbsent(DurationHours) || values.IsAbsent(sizeFrom)))
        {
            string message = $"{start} is not linear unless the rating is a fixed share of the capacity; "
                + $"give SizeEnergyFrom, {sizeFrom} and DurationHours, or fix both sizes";
            found.Add(new(RuleIds.Contradiction, message, start, values.IsGiven(sizeFrom) ? sizeFrom : SizeEnergyFrom));
        }
    }
}
