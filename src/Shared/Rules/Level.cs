namespace BessGen.Rules;

/// <summary>An energy that may depend on the capacity E: Fixed + Share·E.</summary>
internal readonly record struct Level(double Fixed, double Share)
{
    public static Level OfShare(double share) => new(0, Rounding.Within(share, 0, 1));

    public double At(double capacity) => Share == 0 ? Fixed : Fixed + (Share * capacity);

    public Interval At(Interval capacity) => new(At(capacity.Low), At(capacity.High));

    public Level? Halfway(Level? other) =>
        other is { } end ? new((Fixed / 2) + (end.Fixed / 2), (Share / 2) + (end.Share / 2)) : null;
}
