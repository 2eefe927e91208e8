using System.Globalization;
using BessGen.Generator.Rows;
using BessGen.Model;
using BessGen.Rules;

namespace BessGen.Generator.Emit;

/// <summary>Writes the settings of a device's reserves and ageing, for Add to check and the audit to know.</summary>
internal static class ServiceEmitter
{
    public static void Emit(CodeWriter code, DeviceModel device)
    {
        if (device is { Ageing: null, Reserves.Count: 0 })
            return;

        const string Services = "global::BessGen.Building.Services";
        string[] arguments = [Ageing(device.Ageing), .. device.Reserves.Select(Product)];
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Line($"protected sealed override {Services} ReadServices() => new {Services}({string.Join(", ", arguments)});");
    }

    private static string Ageing(AgeingModel? ageing) => ageing is var (exponent, segments)
        ? $"new global::BessGen.CycleAgeingAttribute {{ Exponent = {Scalar.Literal(exponent)}, "
            + $"Segments = {Whole(segments)} }}"
        : "null";

    private static string Product(ReserveModel reserve)
    {
        const string Type = "global::BessGen.ReserveDirection";
        string direction = reserve.Direction switch
        {
            Direction.Up => $"{Type}.Up",
            Direction.Down => $"{Type}.Down",
            Direction.Both => $"{Type}.Both",
            var other => $"({Type})({Whole(other)})",
        };
        return $"new global::BessGen.ReserveProduct(\"{reserve.Name}\", {direction}, "
            + $"{Scalar.Literal(reserve.SustainMinutes)}, {Scalar.Literal(reserve.Deployed)})";
    }

    private static string Whole(int number) => number.ToString(CultureInfo.InvariantCulture);
}
