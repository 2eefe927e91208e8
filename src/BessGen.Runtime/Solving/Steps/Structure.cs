using System.Runtime.CompilerServices;
using BessGen.Solving.Models;
using BessGen.Solving.Preparing;

namespace BessGen.Solving.Steps;

/// <summary>
/// A model seen as batteries that go step by step. Each step has two ports, for its powers and for its energy. A port
/// holds the battery's columns and whatever of the user's touches them alone. Every other row is a link between ports.
/// </summary>
internal sealed class Structure : IDisposable
{
    /// <summary>A port is solved with a dense tableau, so it must be small.</summary>
    public const int MostPortColumns = 64;

    private const int MostHops = 12;

    private readonly FlatList<int> portOfColumn;
    private readonly FlatList<int> portOfRow;
    private readonly ObjectiveRows objectiveRows;
    private Groups? columns;
    private Groups? rows;

    /// <param name="model">The model.</param>
    /// <param name="problem">A copy of its problem, which this takes over and changes.</param>
    private Structure(UserModel model, Problem problem)
    {
        Model = model;
        Problem = problem;
        objectiveRows = new ObjectiveRows(problem, model);
        portOfColumn = FlatList<int>.Filled(problem.Columns, PortFinder.Unknown);
        portOfRow = FlatList<int>.Filled(problem.Rows, PortFinder.Idle);
    }

    public UserModel Model { get; }

    /// <summary>The problem with rows of one column made bounds, and the rows that need no care set free.</summary>
    public Problem Problem { get; }

    /// <summary>Why the model cannot be seen in this way.</summary>
    public string? Objection { get; private set; }

    /// <summary>Whether the ports and links were found, even if a port is too large.</summary>
    public bool HasPorts => columns is not null;

    public FlatList<Step> Steps { get; } = new();

    public IReadOnlyList<Chain> Chains { get; private set; } = [];

    public IReadOnlyList<int> Links { get; private set; } = [];

    /// <summary>The ports from here on belong to no battery.</summary>
    public int FirstLoosePort => 2 * Steps.Count;

    public int Ports { get; private set; }

    /// <summary>The rows from here on each stand for one of the user's exclusive pairs.</summary>
    public int FirstPairRow => Problem.Rows - Model.OwnPairs.Count;

    public static Structure Find(UserModel model)
    {
        bool addsRows = model.OwnPairs.Count > 0 || model.Squares.Count > 0;
        var problem = addsRows ? model.Problem.Copy() : model.Problem.CopyAroundMatrix();
        Square.AddAll(problem, model.Squares, []);
        foreach (var (a, b, _) in model.OwnPairs)
            problem.AddRow(0, double.PositiveInfinity, new(a, 1), new(b, 1));
        var structure = new Structure(model, problem);
        structure.Objection = structure.Read();
        return structure;
    }

    /// <summary>The batteries with nothing but their balances and bounds, and at no cost. It has no chains if one cannot be read.</summary>
    public static Structure OfBatteriesAlone(UserModel model)
    {
        var structure = new Structure(model, model.Problem.CopyAroundMatrix());
        structure.Problem.Cost.Span.Clear();
        structure.SetSwitchesAside();
        var reader = new ChainReader(model, structure.Problem, structure.Steps);
        structure.Chains = reader.Read() is null ? reader.Chains : [];
        structure.PlaceBatteries();
        structure.Group(structure.FirstLoosePort);
        return structure;
    }

    /// <summary>
    /// The same batteries in a problem with other rows, which this takes over. Its columns begin with those of this one,
    /// and it has no row left to make a bound of.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Structure Over(Problem problem)
    {
        var structure = new Structure(Model, problem) { Chains = Chains };
        Steps.Span.CopyTo(structure.Steps.Extend(Steps.Count));
        for (int column = 0; column < Problem.Columns; column++)
        {
            if (PortOf(column) < 0 || problem.IsFixed(column))
                structure.portOfColumn[column] = PortFinder.Idle;
        }

        for (int row = 0; row < problem.Rows; row++)
            structure.portOfRow[row] = problem.IsFree(row) ? PortFinder.Idle : PortFinder.Unknown;
        structure.PlaceBatteries();
        structure.Objection = structure.FindPorts();
        return structure;
    }

    public static int PowerPort(int step) => 2 * step;

    public static int EnergyPort(int step) => (2 * step) + 1;

    /// <summary>A column's port, or a negative number if it needs no solving.</summary>
    public int PortOf(int column) => portOfColumn[column];

    public ReadOnlySpan<int> ColumnsOf(int port) => columns![port];

    /// <summary>The columns of all a battery's ports.</summary>
    public int[] ColumnsOf(Chain chain) => columns!.Between(PowerPort(chain.First), PowerPort(chain.End)).ToArray();

    /// <summary>Copies the values of those columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyValues(Chain chain, double[] from, double[] to)
    {
        foreach (int column in columns!.Between(PowerPort(chain.First), PowerPort(chain.End)))
            to[column] = from[column];
    }

    /// <summary>Whether a row is neither in a port nor a link.</summary>
    public bool IsIdle(int row) => portOfRow[row] == PortFinder.Idle;

    public ReadOnlySpan<int> RowsOf(int port) => rows![port];

    /// <summary>The chain that a battery's port belongs to.</summary>
    public int ChainOf(int port)
    {
        int low = 0, high = Chains.Count - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = port / 2 < Chains[middle].End ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>What a column of a battery's port is to its step: 1 to 4 for the battery's own, and 0 for the user's.</summary>
    public int RoleOf(int column)
    {
        ref var step = ref Steps[PortOf(column) / 2];
        return column == step.Charge ? 1 : column == step.Discharge ? 2 : column == step.Spill ? 3 : column == step.Energy ? 4 : 0;
    }

    public bool IsOfBattery(int column) => PortOf(column) >= 0 && PortOf(column) < FirstLoosePort && RoleOf(column) > 0;

    /// <summary>Whether a column is a start energy that the solver chooses.</summary>
    public bool IsFreeStart(int column) => IsOfBattery(column) && Steps[PortOf(column) / 2].IsFreeStart;

    /// <summary>The number of links, or of links and ports' rows, that each column is in, unless it is a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FlatList<int> CountRows(bool onlyLinks)
    {
        var counts = FlatList<int>.Filled(Problem.Columns, 0);
        for (int row = 0; row < Problem.Rows; row++)
        {
            if (onlyLinks ? portOfRow[row] != PortFinder.Link : IsIdle(row))
                continue;
            foreach (var (column, _) in Problem.Row(row))
                counts[column] += PortOf(column) >= 0 ? 1 : 0;
        }

        return counts;
    }

    /// <summary>The square that a row defines, if it defines one.</summary>
    public Square? SquareOf(int row) => row >= Model.Problem.Rows && row < FirstPairRow ? Model.Squares[row - Model.Problem.Rows] : null;

    public string RowName(int row) =>
        row < Model.Problem.Rows ? Model.RowName(row)
        : row < FirstPairRow ? $"square {row - Model.Problem.Rows}"
        : $"exclusive pair {row - FirstPairRow}";

    /// <summary>Values with the constants filled in.</summary>
    /// <returns>Those, and what the constants cost.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Values, double Cost) NewValues()
    {
        double[] values = new double[Problem.Columns];
        double cost = Problem.Offset;
        for (int j = 0; j < values.Length; j++)
        {
            if (portOfColumn[j] == PortFinder.Idle)
                cost += Problem.Cost[j] * (values[j] = Problem.Lower[j]);
        }

        return (values, cost);
    }

    /// <summary>Fills in the columns that follow from the others, and gives those of the user's model.</summary>
    public double[] Complete(double[] values)
    {
        Model.SetSwitches(values);
        objectiveRows.Undo(values, null);
        return values.Length == Model.Problem.Columns ? values : values[..Model.Problem.Columns];
    }

    public void Dispose()
    {
        foreach (var owned in new IDisposable?[] { Problem, Steps, portOfColumn, portOfRow, columns, rows })
            owned?.Dispose();
    }

    private string? Read()
    {
        if (Problem.HasLogic)
            return Problem.Extras is null ? $"{Model.RowName(Problem.Enforced.Keys.First())} is enforced" : "it has imported constraints or products";
        SetSwitchesAside();
        var reader = new ChainReader(Model, Problem, Steps);
        if (reader.Read() is { } why)
            return why;
        Chains = reader.Chains;
        if (PlaceBatteries() > 0)
            objectiveRows.Fold(MaySumAStepsCosts);
        if (MakeBounds() is { } broken)
            return $"{RowName(broken)} cannot hold";
        return FindPorts();
    }

    private string? FindPorts()
    {
        var finder = new PortFinder(Problem, portOfColumn, portOfRow, FirstLoosePort);
        if (finder.Run(MostHops) is { } far)
            return $"{RowName(far)} is part of more than one step's own model";
        Links = finder.Links;
        Group(finder.Ports);
        return FindLargePort();
    }

    private void SetSwitchesAside()
    {
        foreach (var (column, _) in Model.Switches)
        {
            foreach (var (row, _) in Model.Problem.Column(column))
                Problem.Free(row);
            portOfColumn[column] = PortFinder.Idle;
        }
    }

    private void Group(int ports)
    {
        Ports = ports;
        columns = new Groups(portOfColumn.Span, ports);
        rows = new Groups(portOfRow.Span, ports);
    }

    /// <summary>Whether a row has one energy among several other columns, as a sum of one step's costs may.</summary>
    private bool MaySumAStepsCosts(int row)
    {
        var entries = Problem.Row(row);
        int energies = 0;
        foreach (var (column, _) in entries)
            energies += portOfColumn[column] is >= 0 and var port && port == EnergyPort(port / 2) ? 1 : 0;
        return energies == 1 && entries.Length > 2;
    }

    /// <returns>How many columns are left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PlaceBatteries()
    {
        for (int t = 0; t < Steps.Count; t++)
        {
            ref var step = ref Steps[t];
            portOfColumn[step.Energy] = EnergyPort(t);
            if (step.Charge != Store.None)
                portOfColumn[step.Charge] = portOfColumn[step.Discharge] = PowerPort(t);
            if (step.Spill != Store.None)
                portOfColumn[step.Spill] = PowerPort(t);
        }

        return portOfColumn.Span.Count(PortFinder.Unknown);
    }

    /// <summary>Makes a bound of each row in which one column varies, and sets constants aside.</summary>
    /// <returns>A row that leaves its column no value, if there is one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? MakeBounds()
    {
        for (int row = 0; row < Problem.Rows; row++)
        {
            if (Problem.IsFree(row))
                continue;
            int varying = 0;
            double constant = 0;
            Entry only = default;
            foreach (var entry in Problem.Row(row))
            {
                if (Problem.IsFixed(entry.Index))
                    constant += entry.Value * Problem.Lower[entry.Index];
                else
                    (only, varying) = (entry, varying + 1);
            }

            // A row of constants is left to the check.
            if (varying > 1 || row >= FirstPairRow || (varying == 1 && Problem.Squared.Count > 0 && only.Index >= Model.Problem.Columns))
                portOfRow[row] = PortFinder.Unknown;
            else if (varying == 1 && !Narrow(only, Problem.RowLower[row] - constant, Problem.RowUpper[row] - constant))
                return row;
        }

        for (int column = 0; column < Problem.Columns; column++)
        {
            if (portOfColumn[column] == PortFinder.Unknown && Problem.IsFixed(column))
                portOfColumn[column] = PortFinder.Idle;
        }

        return null;
    }

    private bool Narrow(Entry only, double lower, double upper)
    {
        var (column, value) = only;
        double from = Math.Max(Problem.Lower[column], (value > 0 ? lower : upper) / value);
        double to = Math.Min(Problem.Upper[column], (value > 0 ? upper : lower) / value);
        if (from - to > Envelope.Rounding * Math.Abs(from))
            return false;
        Problem.Lower[column] = Math.Min(from, Problem.Upper[column]);
        Problem.Upper[column] = Math.Max(to, Problem.Lower[column]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? FindLargePort()
    {
        for (int port = 0; port < Ports; port++)
        {
            if (ColumnsOf(port).Length <= MostPortColumns && RowsOf(port).Length <= MostPortColumns)
                continue;
            int last = ColumnsOf(port).ToArray().LastOrDefault(column => column < Model.Problem.Columns);
            return $"variable {Model.ColumnName(last)} is one of more than {MostPortColumns} that rows join together";
        }

        return null;
    }
}
