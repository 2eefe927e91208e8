using System.Globalization;

namespace BessGen.Studies.Files;

/// <summary>Recognises cells that only number the rows or the columns.</summary>
internal static class Numbering
{
    /// <summary>Whether the cells are 0, 1, 2… or 1, 2, 3… in any order.</summary>
    public static bool IsComplete(IEnumerable<string> cells)
    {
        var numbers = new List<int>();
        foreach (string cell in cells)
        {
            if (!int.TryParse(
                cell.EndsWith(".0", StringComparison.Ordinal) ? cell[..^2] : cell,
                NumberStyles.None, CultureInfo.InvariantCulture, out int number))
                return false;
            numbers.Add(number);
        }

        numbers.Sort();
        return numbers is [0 or 1, ..] && numbers.SequenceEqual(Enumerable.Range(numbers[0], numbers.Count));
    }

    public static bool IsYear(string cell) => cell is ['1', '9', _, _] or ['2', '0', _, _] && cell.All(char.IsAsciiDigit);
}
