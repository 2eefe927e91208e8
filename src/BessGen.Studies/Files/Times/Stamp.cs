namespace BessGen.Studies.Files;

/// <summary>A date, a time of day or both, as written.</summary>
/// <param name="Date">The date, if any.</param>
/// <param name="Seconds">The time since midnight, if any.</param>
/// <param name="Offset">The seconds ahead of UTC, if given.</param>
internal readonly record struct Stamp(WrittenDate? Date, int? Seconds, int? Offset);

/// <summary>A date's three numbers in their written order.</summary>
/// <param name="First">The first number.</param>
/// <param name="Second">The second.</param>
/// <param name="Third">The third.</param>
/// <param name="Order">The order, where the spelling shows it.</param>
internal readonly record struct WrittenDate(int First, int Second, int Third, DateOrder? Order)
{
    /// <summary>The days since 0001-01-01, or null where there is no such date.</summary>
    public int? DayNumber(DateOrder fallback)
    {
        var (year, month, day) = (Order ?? fallback) switch
        {
            DateOrder.DayFirst => (Third, Second, First),
            DateOrder.MonthFirst => (Third, First, Second),
            _ => (First, Second, Third),
        };
        year += year switch { >= 0 and < 70 => 2000, >= 70 and < 100 => 1900, _ => 0 };
        return year is >= 1000 and < 9000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : null;
    }
}
