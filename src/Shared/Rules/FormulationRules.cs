using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>The rules that hold for some formulations only.</summary>
internal static class FormulationRules
{
    /// <summary>Checks the settings of [NaAlLp] or [RobustLp]. Null stands for a setting left at its default.</summary>
    public static IEnumerable<Violation> CheckNet(ParameterValues values, double? netEfficiency, double? maxNetPower, bool limitNetPower)
    {
        if (netEfficiency is { } net)
        {
            double? low = values.ChargeEfficiency is { } charge && DeviceRules.IsEfficiency(charge) ? charge : null;
            double? high = values.DischargeEfficiency is { } discharge && DeviceRules.IsEfficiency(discharge) ? 1 / discharge : null;

            // The slack admits an end of the range that was computed another way.
            if (!(net > 0 && DeviceRules.IsFinite(net)) || net < low * (1 - 1e-12) || net > high * (1 + 1e-12))
            {
                string range = low is null || high is null
                    ? ""
                    : $", that is from {About(low.Value, net)} to {About(high.Value, net)}";
                string message = $"NetEfficiency is {Quote(net)}, "
                    + $"but must lie between ChargeEfficiency and 1/DischargeEfficiency{range}";
                yield return new(RuleIds.NetSettings, message, Parameter.NetEfficiency);
            }
        }

        if (maxNetPower is { } power && !(power > 0 && DeviceRules.IsFinite(power)))
            yield return new(RuleIds.NetSettings, $"MaxNetPower is {Quote(power)}, but must be finite and above 0", Parameter.MaxNetPower);
        else if (maxNetPower is not null && !limitNetPower)
            yield return new(RuleIds.Contradiction,
                "MaxNetPower is given, but LimitNetPower = false leaves out the row it limits; keep one of them",
                Parameter.MaxNetPower);
    }

    /// <summary>RobustLp brackets the real energy between two states, so it cannot pin that energy to one value.</summary>
    public static IEnumerable<Violation> CheckRobust(ParameterValues values)
    {
        const string Why = "RobustLp knows only a range for the real final energy, so it cannot guarantee";
        const string Instead = "use EndCondition.AtLeastInitial or another formulation";
        var final = values.Stating(Parameter.FinalEnergy, Parameter.FinalStateOfCharge);
        if (values.IsGiven(final))
            yield return new(RuleIds.Contradiction, $"{Why} {final}; {Instead}", final);
        if (values[Parameter.EndCondition] == Ending.Cyclic)
            yield return new(RuleIds.Contradiction, $"{Why} a Cyclic end; {Instead}", Parameter.EndCondition);
    }
}
