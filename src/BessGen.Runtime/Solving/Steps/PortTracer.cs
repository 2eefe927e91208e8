using System.Runtime.CompilerServices;
using BessGen.Solving.Models;

namespace BessGen.Solving.Steps;

/// <summary>
/// Finds the least cost of a port's columns as a function of one sum of them, such as the energy that a step moves. That
/// is a parametric LP. Where its path breaks a pair or an integer, the port is split there, and each part is traced.
/// </summary>
internal sealed class PortTracer(Structure structure, Problem numbers) : IDisposable
{
    private const int MostParts = 128;
    private const double Whole = 1e-9;
    private const double Unlimited = double.PositiveInfinity;

    private readonly Tableau tableau = new();
    private readonly double[] lower = new double[Structure.MostPortColumns];
    private readonly double[] upper = new double[Structure.MostPortColumns];
    private readonly double[] parameter = new double[Structure.MostPortColumns];
    private readonly List<(int A, int B)> pairs = [];
    private readonly FlatList<double> corners = new();
    private int port;
    private int width;
    private int partsLeft;
    private bool hasPrices;

    /// <summary>The pieces of every port traced since <see cref="Clear"/>.</summary>
    public FlatList<Piece> Pieces { get; } = new();

    /// <summary>For each piece, where the columns' values at its start lie among the corners. Those at its end follow.</summary>
    public FlatList<int> Starts { get; } = new();

    public IRoom? Room { get; set; }

    private ReadOnlySpan<int> Columns => structure.ColumnsOf(port);

    public void Clear()
    {
        Pieces.Truncate(0);
        Starts.Truncate(0);
        corners.Truncate(0);
    }

    /// <summary>Begins a port, with the problem's bounds and a parameter of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(int next)
    {
        port = next;
        var columns = Columns;
        width = columns.Length;
        for (int k = 0; k < width; k++)
            (lower[k], upper[k], parameter[k]) = (numbers.Lower[columns[k]], numbers.Upper[columns[k]], 0);
        pairs.Clear();
        foreach (int row in structure.RowsOf(port))
        {
            if (row >= structure.FirstPairRow)
                KeepApart(numbers.Row(row)[0].Index, numbers.Row(row)[1].Index);
        }
    }

    /// <summary>Adds a column to the parameter, and narrows it to where it can be of use.</summary>
    public void AddToParameter(int column, double coefficient, double least, double most)
    {
        int k = Columns.IndexOf(column);
        parameter[k] = coefficient;
        (lower[k], upper[k]) = (Envelope.Clamp(least, lower[k], upper[k]), Envelope.Clamp(most, lower[k], upper[k]));
    }

    /// <summary>Makes the parameter the energy that a step moves, with its charge and discharge kept apart.</summary>
    public void AddPowers(in Step step, double mostCharge, double mostDischarge)
    {
        AddToParameter(step.Charge, step.Stored, 0, mostCharge);
        AddToParameter(step.Discharge, -step.Drawn, 0, mostDischarge);
        if (step.Spill != Store.None)
            AddToParameter(step.Spill, -step.Spilled, 0, Unlimited);
        KeepApart(step.Charge, step.Discharge);
    }

    private void KeepApart(int first, int second)
    {
        int a = Columns.IndexOf(first), b = Columns.IndexOf(second);
        if (a >= 0 && b >= 0)
            pairs.Add((a, b));
        else if (Math.Max(a, b) is >= 0 and var only && numbers.Lower[a < 0 ? first : second] > 0)
            upper[only] = 0;
    }

    /// <summary>Appends the port's pieces, which are none if it has no solution.</summary>
    /// <returns>False if its cost has no bound, or it falls into too many parts.</returns>
    public bool Trace()
    {
        partsLeft = MostParts;
        return TracePart();
    }

    /// <summary>Writes the values of a port's columns at a point of one of its pieces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recover(int ownPort, int piece, double x, double[] values)
    {
        var columns = structure.ColumnsOf(ownPort);
        var (from, to, _, _) = Pieces[piece];
        int start = Starts[piece], end = start + columns.Length;

        // From the nearer end, since the other may be very far.
        bool isNearStart = x - from <= to - x;
        double share = from == to ? 0 : (isNearStart ? x - from : to - x) / (to - from);
        (start, end) = isNearStart ? (start, end) : (end, start);
        for (int k = 0; k < columns.Length; k++)
            values[columns[k]] = share <= 0 ? corners[start + k] : corners[start + k] + (share * (corners[end + k] - corners[start + k]));
    }

    /// <summary>Solves a battery's port with its parameter sold at a price, and with a solution's directions and integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveAtPrice(int ownPort, double price, double[] values)
    {
        Open(ownPort);
        if (port == Structure.PowerPort(port / 2))
            AddPowers(structure.Steps[port / 2], Unlimited, Unlimited);
        else
            AddToParameter(structure.Steps[port / 2].Energy, 1, -Unlimited, Unlimited);

        var columns = Columns;
        foreach (var (a, b) in pairs)
        {
            if (values[columns[a]] != values[columns[b]])
                upper[values[columns[a]] < values[columns[b]] ? a : b] = 0;
        }

        for (int k = 0; k < width; k++)
        {
            if (numbers.IsInteger[columns[k]])
                lower[k] = upper[k] = values[columns[k]];
        }

        hasPrices = Load();
        for (int k = 0; k < width && hasPrices; k++)
            tableau[tableau.CostRow, k] -= price * parameter[k];
        hasPrices = hasPrices && tableau.FindFeasible();
        if (hasPrices)
            tableau.Minimise(tableau.CostRow);
    }

    /// <summary>The dual of a row of that port, or 0 if it could not be solved.</summary>
    public double PriceOf(int row) => hasPrices ? tableau.Price(structure.RowsOf(port).IndexOf(row), isRow: true) : 0;

    public void Dispose()
    {
        Pieces.Dispose();
        Starts.Dispose();
        corners.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TracePart()
    {
        int firstPiece = Pieces.Count, firstCorner = corners.Count;
        if (--partsLeft < 0)
            return false;
        if (!Load() || !tableau.FindFeasible())
            return !tableau.HasFailed;
        if (!Walk())
            return false;

        var (column, limit, other) = FindSplit(firstCorner);
        if (column < 0)
            return true;
        Pieces.Truncate(firstPiece);
        Starts.Truncate(firstPiece);
        corners.Truncate(firstCorner);
        return TraceWith(upper, column, limit) && (other < 0 ? TraceWith(lower, column, limit + 1) : TraceWith(upper, other, 0));
    }

    private bool TraceWith(double[] bounds, int column, double bound)
    {
        double before = bounds[column];
        bounds[column] = bound;
        bool isTraced = TracePart();
        bounds[column] = before;
        return isTraced;
    }

    /// <returns>False if a column has no value.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Load()
    {
        ReadOnlySpan<int> columns = Columns, rows = structure.RowsOf(port), links = Room is null ? [] : Room.LinksOf(port);
        int all = width;
        foreach (int link in links)
            all += Room!.CostOf(link).Length + 1;
        tableau.Reset(rows.Length + links.Length, all);
        for (int k = 0; k < width; k++)
        {
            if (lower[k] > upper[k])
                return false;
            tableau.SetColumn(k, lower[k], upper[k]);
            tableau[tableau.CostRow, k] = numbers.Cost[columns[k]];
            tableau[tableau.ParameterRow, k] = parameter[k];
        }

        for (int i = 0; i < rows.Length; i++)
        {
            double constant = 0;
            foreach (var (column, value) in numbers.Row(rows[i]))
            {
                if (columns.IndexOf(column) is >= 0 and var k)
                    tableau[i, k] = value;
                else
                    constant += value * numbers.Lower[column];
            }

            tableau.SetRow(i, numbers.RowLower[rows[i]] - constant, numbers.RowUpper[rows[i]] - constant);
        }

        if (links.Length > 0)
            LoadRoom(links, rows.Length);
        return true;
    }

    /// <summary>A link's part is the start of its cost function, plus a column for each piece. A constant column pays for the start.</summary>
    private void LoadRoom(ReadOnlySpan<int> links, int firstRow)
    {
        int next = width;
        for (int i = 0; i < links.Length; i++)
        {
            var cost = Room!.CostOf(links[i]);
            tableau.SetRow(firstRow + i, cost[0].X0, cost[0].X0);
            tableau.SetColumn(next, 1, 1);
            tableau[tableau.CostRow, next++] = cost[0].Y0;
            foreach (var piece in cost)
            {
                tableau.SetColumn(next, 0, piece.X1 - piece.X0);
                tableau[firstRow + i, next] = -1;
                tableau[tableau.CostRow, next++] = piece.Slope;
            }
        }

        for (int k = 0; k < width; k++)
        {
            foreach (var (link, value) in Room!.TermsOf(Columns[k]))
            {
                if (links.IndexOf(link) is >= 0 and var i)
                    tableau[firstRow + i, k] = value;
            }
        }
    }

    /// <summary>Goes from the least parameter to the most, always at the least cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Walk()
    {
        tableau.Minimise(tableau.ParameterRow);
        tableau.Minimise(tableau.CostRow, holdsParameter: true);
        int firstPiece = Pieces.Count, corner = AddCorner();
        double x = tableau.Activity(tableau.ParameterRow), y = tableau.Activity(tableau.CostRow);
        while (tableau.Advance(out double slope))
        {
            double to = tableau.Activity(tableau.ParameterRow);
            if (!(to > x))
                continue;
            Pieces.Add(new Piece(x, to, y, slope));
            Starts.Add(corner);
            (corner, x, y) = (AddCorner(), to, tableau.Activity(tableau.CostRow));
        }

        if (Pieces.Count == firstPiece)
        {
            Pieces.Add(new Piece(x, x, y, 0));
            Starts.Add(corner);
        }

        return !tableau.HasFailed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddCorner()
    {
        var values = corners.Extend(width);
        for (int k = 0; k < values.Length; k++)
            values[k] = tableau.Value(k);
        return corners.Count - width;
    }

    /// <summary>Finds a pair that is simultaneous at a corner or between two, or an integer that is not whole there.</summary>
    /// <returns>The column to hold down and its limit, and the pair's other column. The first is −1 if the path is real.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Column, double Limit, int Other) FindSplit(int firstCorner)
    {
        var columns = Columns;
        for (int at = firstCorner; at < corners.Count; at += width)
        {
            int next = Math.Min(at + width, corners.Count - width);
            foreach (var (a, b) in pairs)
            {
                if (corners[at + a] + corners[next + a] > 0 && corners[at + b] + corners[next + b] > 0)
                    return (b, 0, a);
            }

            for (int k = 0; k < width; k++)
            {
                double here = corners[at + k], there = corners[next + k];
                if (numbers.IsInteger[columns[k]] && (here != there || here != Math.Round(here)))
                    return (k, Math.Min(Math.Floor(Math.Min(here, there) + Whole), Math.Ceiling(upper[k]) - 1), -1);
            }
        }

        return (-1, 0, -1);
    }
}
