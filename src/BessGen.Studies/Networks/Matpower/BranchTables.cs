namespace BessGen.Studies.Networks;

/// <summary>Turns MATPOWER's branches into lines, in either DC model.</summary>
internal sealed class BranchTables(BusTable buses, double basePower, DcModel model)
{
    private const int Status = 11, WithAngles = 13, WithResults = 15;
    private const double FullTurn = 360, RightAngle = 90, PowerModelsAngle = 60;

    private static readonly string[] CandidateColumns =
    [
        "f_bus", "t_bus", "br_r", "br_x", "br_b", "rate_a", "rate_b", "rate_c",
        "tap", "shift", "br_status", "angmin", "angmax", "construction_cost",
    ];

    public IEnumerable<Line> Existing(Literal table, bool isVersion1)
    {
        var directions = new HashSet<(int, int)>();
        foreach (var row in table.Table(Status))
        {
            if (buses.Ends(row, Status) is not var (from, to))
                continue;

            bool runsAgainst = directions.Contains((to, from));
            if (!runsAgainst)
                directions.Add((from, to));

            // A solved case of version 1 has flows where later versions have angle limits.
            bool hasAngles = row.Count >= WithAngles && !(isVersion1 && row.Count >= WithResults);
            yield return Read(row, from, to, runsAgainst, hasAngles);
        }
    }

    public IEnumerable<Line> Candidates(Literal table)
    {
        int[] order = [.. CandidateColumns.Select(name => 1 + Array.IndexOf(table.Columns ?? CandidateColumns, name))];
        if (Array.IndexOf(order, 0) is >= 0 and var missing)
            throw table.Error($"the %column_names% comment above it lacks {CandidateColumns[missing]}");

        foreach (var row in table.Table(order.Max()).Select(row => row.Select(order)))
        {
            if (buses.Ends(row, Status) is not var (from, to))
                continue;
            var offer = new Offer(Max: 1, row.NotNegative(CandidateColumns.Length, "the construction cost"));
            yield return Read(row, from, to, runsAgainst: false, hasAngles: true) with { Circuits = 0, NewCircuits = offer };
        }
    }

    private Line Read(Row row, int from, int to, bool runsAgainst, bool hasAngles)
    {
        double rating = row.Limit(6, "rateA", double.PositiveInfinity);
        if (rating < 0)
            throw row.Wrong(6, "rateA", "be at least 0");

        var (min, max) = AngleLimits(row, hasAngles);
        return new(from, to, Reactance(row, runsAgainst), rating == 0 ? double.PositiveInfinity : rating)
        {
            Shift = model == DcModel.Matpower ? row.Number(10, "the shift") : 0,
            MinAngle = min,
            MaxAngle = max,
        };
    }

    private double Reactance(Row row, bool runsAgainst)
    {
        double r = row.Number(3, "r"), x = row.Number(4, "x");
        double tap = row.NotNegative(9, "the tap") is > 0 and var given ? given : 1;

        // To PowerModels a branch with resistance alone carries nothing, and still limits the angle.
        if (model == DcModel.PowerModels && x == 0 && r != 0)
            return double.PositiveInfinity;

        double reactance = model == DcModel.Matpower ? x * tap : (r * r + x * x) / x * (runsAgainst ? tap * tap : 1);
        if (CaseLimits.IsSusceptance(basePower / reactance) && CaseLimits.IsBounded(reactance))
            return reactance;
        string must = x == 0 ? "not be 0 in a DC model" : $"give a flow {CaseLimits.SusceptanceBounds} MW for each radian";
        throw row.Wrong(4, "x", must);
    }

    private (double Min, double Max) AngleLimits(Row row, bool hasAngles)
    {
        double min = hasAngles ? row.Limit(12, "angmin", double.NegativeInfinity) : 0;
        double max = hasAngles ? row.Limit(13, "angmax", double.PositiveInfinity) : 0;
        var (far, instead) = model == DcModel.Matpower ? (FullTurn, double.PositiveInfinity) : (RightAngle, PowerModelsAngle);
        if (min == 0 && max == 0)
            return (-instead, instead);

        (min, max) = (min <= -far ? -instead : min, max >= far ? instead : max);
        return min <= max ? (min, max) : throw row.Wrong(12, "angmin", "not be above angmax");
    }
}
