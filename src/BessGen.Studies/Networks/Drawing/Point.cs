namespace BessGen.Studies.Networks;

/// <summary>A position in a drawing, or a move from one.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(double factor, Point p) => new(factor * p.X, factor * p.Y);

    public static Point Towards(double radians) => new(Math.Cos(radians), Math.Sin(radians));
}
