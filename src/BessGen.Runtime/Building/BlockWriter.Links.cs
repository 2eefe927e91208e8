namespace BessGen.Building;

// What links typical days. It is written after their blocks, under the plan of all the real days.
public sealed partial class BlockWriter<TApi>
{
    private readonly DaySequence? sequence;
    private int day = -1;

    /// <summary>
    /// Adds how much more than this block the fullest of its real days starts with, if it is a typical day.
    /// </summary>
    public int Spread() =>
        plan.IsTypicalDay ? Add(Role.Spread, 0, plan.Start.Bounds.High - plan.Start.Bounds.Low) : BlockLayout.None;

    /// <summary>Adds the energy between two real days, or before the first or after the last.</summary>
    public int DayStart()
    {
        part = day + 1;
        int index = Add(Role.DayStart, plan.Start.Bounds.Low, plan.Start.Bounds.High);
        part = day < 0 ? null : day;
        return index;
    }

    /// <summary>Moves to the next real day. False after the last.</summary>
    public bool NextDay(out RealDay numbers)
    {
        bool more = ++day < sequence!.Order.Count;
        numbers = more ? sequence.Day(day) : default;
        part = more ? day : null;
        return more;
    }
}
