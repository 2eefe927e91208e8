namespace BessGen.Studies.Networks;

/// <summary>An upright rectangle, in pixels from the top left.</summary>
internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public Point Centre => new(Left + Width / 2, Top + Height / 2);

    public static Box Around(Point centre, double width, double height) =>
        new(centre.X - width / 2, centre.Y - height / 2, width, height);

    public bool Overlaps(Box other) => Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    public bool Holds(Box other) => Left <= other.Left && other.Right <= Right && Top <= other.Top && other.Bottom <= Bottom;

    public Point Nearest(Point p) => new(Math.Clamp(p.X, Left, Right), Math.Clamp(p.Y, Top, Bottom));

    /// <summary>Whether the straight line between two points passes through.</summary>
    public bool IsCrossed(Point a, Point b)
    {
        var along = b - a;
        var offset = Centre - a;
        double aside = Math.Abs(along.X * offset.Y - along.Y * offset.X);
        return 2 * aside < Math.Abs(along.X) * Height + Math.Abs(along.Y) * Width
            && Overlaps(Around(0.5 * (a + b), Math.Abs(along.X), Math.Abs(along.Y)));
    }
}
