using BessGen.Rules;

namespace BessGen;

/// <summary>A battery has no real schedule whatever the rest of the model does. Nothing was added to the model.</summary>
public sealed class InfeasibleDeviceException : BessException
{
    internal InfeasibleDeviceException(string device, int step, double shortfall, string message)
        : base(RuleIds.Unreachable, device, message)
    {
        Device = device;
        Step = step;
        Shortfall = shortfall;
    }

    /// <summary>The name of the battery.</summary>
    public string Device { get; }

    /// <summary>The step, counted from 0, whose limit cannot be met.</summary>
    public int Step { get; }

    /// <summary>The energy by which that limit is missed, or the power where it is the ramp.</summary>
    public double Shortfall { get; }
}
