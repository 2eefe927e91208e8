using BessGen.Generator.Rows;
using BessGen.Rules;

namespace BessGen.Generator.Formulations;

/// <summary>Nazir and Almassalkhi's view of a battery: one efficiency on the net power overstates the energy.</summary>
internal static class NetRows
{
    /// <summary>Adds the limit on c + d, and returns the change in energy η·Δ·(c − d).</summary>
    public static Linear NetChange(this Battery b)
    {
        var (sheet, settings) = (b.Sheet, b.Sheet.Settings);
        sheet.CutsRealSchedules = true;
        if (settings is not { NetEfficiency: null, MaxNetPower: null })
        {
            string efficiency = Setting(settings.NetEfficiency), power = Setting(settings.MaxNetPower);
            string limits = settings.LimitNetPower ? "true" : "false";
            sheet.Checks.Add(new CheckStatement($"plan.CheckNet({efficiency}, {power}, {limits})"));
        }

        var limit = settings.MaxNetPower ?? Scalar.Max(sheet.Value(Parameter.MaxCharge), sheet.Value(Parameter.MaxDischarge));
        b.Step.Row("netPower", "c + d ≤ Pmax", b.C + b.D <= limit, settings.LimitNetPower ? Condition.Always : Condition.Never);

        var eta = sheet.BeforeSteps.Number("eta", settings.NetEfficiency ?? (b.EtaC + (1 / b.EtaD)) / 2);

        // A step that cannot charge needs no estimate, and with one it could not come down as fast as it is bound to.
        var net = b.Step.Number("net", new Condition("step.MustDischarge").Choose(1 / b.EtaD, eta));
        return (net * b.Hours * (b.C - b.D)) + b.Reserves.MostDeployed;
    }

    private static string Setting(double? value) => value is { } given ? Scalar.Literal(given) : "null";
}
