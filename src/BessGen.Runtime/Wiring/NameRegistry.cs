using System.Globalization;
using BessGen.Building;

namespace BessGen.Wiring;

/// <summary>
/// Hands out prefixes that no name in the model starts with. Once a name has been looked up, OR-Tools aborts the
/// process at a duplicate, so this never looks one up.
/// </summary>
internal sealed class NameRegistry(ModelHost host)
{
    // LP files allow 255 characters in a name.
    private const int MaxLength = 200;

    // Each prefix in use, with the last number that was tried after it.
    private readonly Dictionary<string, int> taken = new(StringComparer.OrdinalIgnoreCase);
    private int columnsSeen;
    private int rowsSeen;

    public string Reserve(BlockLayout block)
    {
        Scan(ref columnsSeen, block.FirstColumn, host.ColumnName);
        Scan(ref rowsSeen, block.FirstRow, host.RowName);

        string stem = string.Concat(block.Plan.Name.Take(MaxLength).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        stem = char.IsAsciiDigit(stem[0]) ? "_" + stem : stem;
        string prefix = stem;
        while (!taken.TryAdd(prefix, 1))
            prefix = string.Create(CultureInfo.InvariantCulture, $"{stem}_{++taken[stem]}");
        return prefix;
    }

    /// <summary>A block's own names need no scan.</summary>
    public void Skip(BlockLayout block)
    {
        if (columnsSeen >= block.FirstColumn && rowsSeen >= block.FirstRow)
            (columnsSeen, rowsSeen) = (block.EndColumn, block.EndRow);
    }

    private void Scan(ref int seen, int count, Func<int, string> nameAt)
    {
        for (seen = seen > count ? 0 : seen; seen < count; seen++)
        {
            string name = nameAt(seen);
            if (name.IndexOf('.', StringComparison.Ordinal) is > 0 and var dot)
                taken.TryAdd(name[..dot], 1);
        }
    }
}
