namespace BessGen.Generator.Formulations;

/// <summary>A switch for each direction.</summary>
internal static class ModeRows
{
    public static void SwitchEachDirection(this Battery b)
    {
        var z = b.Step.Variable("z", "IsCharging");
        var y = b.Step.Variable("y", "IsDischarging");
        b.Step.Row("chargeMode", "c ≤ Pc·z", b.C <= b.Pc * z);
        b.Step.Row("dischargeMode", "d ≤ Pd·y", b.D <= b.Pd * y);
        b.Step.Row("oneMode", "z + y ≤ 1", z + y <= 1);
    }
}
