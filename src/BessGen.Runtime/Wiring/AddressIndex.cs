namespace BessGen.Wiring;

/// <summary>Finds a LinearSolver variable's or row's position from its address. It reads each position once, when first needed.</summary>
internal sealed class AddressIndex(Func<int> count, Func<int, nint> addressAt)
{
    private readonly Dictionary<nint, int> positions = [];

    public int? Find(nint address)
    {
        lock (positions)
        {
            if (Search(address) is { } found)
                return found;

            // The solver may have been cleared and filled again.
            positions.Clear();
            return Search(address);
        }
    }

    private int? Search(nint address)
    {
        int end = count();
        for (int next = positions.Count; next < end && !positions.ContainsKey(address); next++)
            positions[addressAt(next)] = next;
        return positions.TryGetValue(address, out int index) && index < end && addressAt(index) == address ? index : null;
    }
}
