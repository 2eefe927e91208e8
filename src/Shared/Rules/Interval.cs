namespace BessGen.Rules;

/// <summary>The numbers from one to another.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Only(double value) => new(value, value);

    public double Nearest(double value) => Rounding.Within(value, Low, High);

    /// <summary>The part of another interval that lies within this one, or else the nearest end of this one.</summary>
    public Interval Nearest(Interval other) => new(Nearest(other.Low), Nearest(other.High));
}
