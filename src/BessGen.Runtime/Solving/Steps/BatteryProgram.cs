using System.Runtime.CompilerServices;
using BessGen.Solving.Control;
using BessGen.Solving.Models;

namespace BessGen.Solving.Steps;

/// <summary>What one run of the program gave.</summary>
/// <param name="Cost">The least cost of the chain's ports. It is +∞ if they have no solution, and NaN after a failure.</param>
/// <param name="Error">By how much rounding may have moved it.</param>
/// <param name="Failure">Why the program could not finish.</param>
internal readonly record struct Outcome(double Cost, double Error = 0, string? Failure = null)
{
    public bool HasSolution => double.IsFinite(Cost);

    public static Outcome Failed(string why) => new(double.NaN, Failure: why);
}

/// <summary>Solves one battery exactly, with its ports and without its links. One object serves many runs, on one thread at a time.</summary>
/// <param name="structure">The model's structure.</param>
/// <param name="numbers">Its problem, or a copy with other costs and bounds.</param>
/// <param name="job">The call.</param>
internal sealed class BatteryProgram(Structure structure, Problem numbers, Job job) : IDisposable
{
    /// <summary>The most pieces kept over all steps, of 32 bytes each.</summary>
    public const int MostPieces = 1 << 24;

    /// <summary>Past a million pieces, they may be this many for each step so far. With more, the LP is faster.</summary>
    public const int MostPiecesForEachStep = 400;

    private const int FreePieces = 1 << 20;
    private const int StepsBetweenLooks = 1024;

    // The mark of a piece that has no corners, since its step has only the battery's own columns.
    private const int Plain = -1;

    private readonly EnergyPath path = new();
    private readonly PortTracer tracer = new(structure, numbers);

    /// <summary>Where each port's pieces begin, and where the last one's end.</summary>
    private readonly FlatList<int> firstPiece = new();

    /// <summary>Whether to trace powers beyond what the energy lets through, so that only real limits get prices.</summary>
    public bool KeepsRatings { get; init; }

    /// <summary>Where the steps' direction columns begin, if they have any. Each is 1 to charge and 0 to discharge.</summary>
    public int? FirstDirection { get; init; }

    /// <summary>The energy before the first step of the last schedule.</summary>
    public double StartEnergy { get; private set; }

    /// <summary>Writes the best values of the chain's columns.</summary>
    /// <param name="chain">The battery.</param>
    /// <param name="values">The values of all columns.</param>
    /// <param name="room">What its links cost, if they are to count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outcome Solve(Chain chain, double[] values, IRoom? room = null)
    {
        tracer.Clear();
        tracer.Room = room;
        firstPiece.Truncate(0);
        path.Begin(StartOf(chain));
        for (int t = chain.First; t < chain.End; t++)
        {
            if ((t - chain.First) % StepsBetweenLooks == StepsBetweenLooks - 1 && job.IsStopped)
                return Outcome.Failed("it was stopped");
            if (path.Pieces > Math.Min(MostPieces, FreePieces + ((long)MostPiecesForEachStep * (t - chain.First))))
                return TooManyPieces(chain);

            ref var step = ref structure.Steps[t];
            double retained = step.IsFreeStart ? 1 : step.Retained;
            var start = path.Carry(retained, step.Added);
            firstPiece.Add(tracer.Pieces.Count);
            if (!TracePower(t, step, start))
                return Untraceable(Structure.PowerPort(t));
            if (Latest.IsEmpty)
                return new Outcome(double.PositiveInfinity);
            path.Move(Latest, retained, step.Added);

            firstPiece.Add(tracer.Pieces.Count);
            if (!TraceEnergy(t, step.Energy))
                return Untraceable(Structure.EnergyPort(t));
            if (!path.Hold(Latest))
                return new Outcome(double.PositiveInfinity);
        }

        firstPiece.Add(tracer.Pieces.Count);
        return WalkBack(chain, values);
    }

    /// <summary>Solves a port that belongs to no battery.</summary>
    public Outcome SolveLoose(int port, double[] values)
    {
        tracer.Clear();
        tracer.Room = null;
        tracer.Open(port);
        if (!tracer.Trace())
            return Untraceable(port);
        int best = -1;
        for (int k = 0; k < tracer.Pieces.Count; k++)
            best = best < 0 || tracer.Pieces[k].Y0 < tracer.Pieces[best].Y0 ? k : best;
        if (best < 0)
            return new Outcome(double.PositiveInfinity);
        tracer.Recover(port, best, 0, values);
        return new Outcome(tracer.Pieces[best].Y0);
    }

    /// <summary>Solves the ports that belong to no battery.</summary>
    /// <returns>Their cost, which is not finite if one has no solution.</returns>
    public double SolveLoosePorts(double[] values, IEnumerable<int>? except = null) =>
        Enumerable.Range(structure.FirstLoosePort, structure.Ports - structure.FirstLoosePort)
            .Except(except ?? [])
            .Sum(port => SolveLoose(port, values).Cost);

    /// <summary>The cost function of a port in the last run, counting ports from its first step.</summary>
    public ReadOnlySpan<Piece> PiecesOf(int port) => tracer.Pieces.Slice(firstPiece[port], firstPiece[port + 1]);

    /// <summary>Whether that port had only the battery's own columns.</summary>
    public bool IsPlain(int port) => tracer.Starts[firstPiece[port]] == Plain;

    public void Dispose()
    {
        path.Dispose();
        tracer.Dispose();
        firstPiece.Dispose();
    }

    private Span<Piece> Latest => tracer.Pieces.Slice(firstPiece[firstPiece.Count - 1], tracer.Pieces.Count);

    private static Outcome TooManyPieces(Chain chain) =>
        Outcome.Failed($"the cost function of {chain.Name} has over {MostPiecesForEachStep} pieces a step, or {MostPieces} in all");

    private Piece StartOf(Chain chain)
    {
        if (chain.StartPrice is not { } price)
            return default;
        int before = structure.Steps[chain.First - 1].Energy;
        return new Piece(numbers.Lower[before], numbers.Upper[before], price * numbers.Lower[before], price);
    }

    private Outcome Untraceable(int port) => Outcome.Failed(
        $"the rows around variable {structure.Model.ColumnName(structure.ColumnsOf(port)[0])} leave its cost unbounded, or have too many integers");

    /// <summary>The cost of each change of energy that the step's powers can make.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TracePower(int t, in Step step, (double Low, double High) start)
    {
        double lowest = numbers.Lower[step.Energy], highest = numbers.Upper[step.Energy];
        if (step.Charge == Store.None)
        {
            AddPlain(step.IsFreeStart ? new Piece(lowest, highest, 0, 0) : default);
            return double.IsFinite(highest - lowest);
        }

        // A rating beyond what the energy limits let through would only cost precision.
        if (KeepsRatings)
            (lowest, highest) = (lowest - (highest - lowest), highest + (highest - lowest));
        double spill = step.Spill == Store.None ? 0 : numbers.Upper[step.Spill];
        double mostCharge = Envelope.Clamp((highest - start.Low + (step.Spilled * spill)) / step.Stored, 0, numbers.Upper[step.Charge]);
        double mostDischarge = Envelope.Clamp((start.High - lowest) / step.Drawn, 0, numbers.Upper[step.Discharge]);
        if (FirstDirection + t is not { } direction || numbers.Cost[direction] == 0)
            return TraceMoves(t, step, mostCharge, mostDischarge);

        // Where charging has a fee, each direction is traced alone. Both include standing still.
        if (numbers.Lower[direction] == 0 && !TraceMoves(t, step, 0, mostDischarge))
            return false;
        int first = tracer.Pieces.Count;
        if (numbers.Upper[direction] == 1 && !TraceMoves(t, step, mostCharge, 0))
            return false;
        foreach (ref var piece in tracer.Pieces.Slice(first, tracer.Pieces.Count))
            piece = piece with { Y0 = piece.Y0 + numbers.Cost[direction] };
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TraceMoves(int t, in Step step, double mostCharge, double mostDischarge)
    {
        int port = Structure.PowerPort(t), first = tracer.Pieces.Count;
        var links = tracer.Room is null ? [] : tracer.Room.LinksOf(port);
        bool spills = step.Spill != Store.None && numbers.Upper[step.Spill] != 0;
        bool isPlain = !spills && structure.RowsOf(port).IsEmpty && numbers.Lower[step.Charge] == 0 && numbers.Lower[step.Discharge] == 0;
        if (isPlain && links.Length <= 1 && IsContinuous(step) && double.IsFinite(mostCharge + mostDischarge))
        {
            AddSide(step.Discharge, -step.Drawn, mostDischarge, links);
            AddSide(step.Charge, step.Stored, mostCharge, links);
            if (tracer.Pieces.Count == first && links.IsEmpty)
                AddPlain(default);
            return true;
        }

        tracer.Open(port);
        tracer.AddPowers(step, mostCharge, mostDischarge);
        return tracer.Trace();
    }

    private bool IsContinuous(in Step step) => !numbers.IsInteger[step.Charge] && !numbers.IsInteger[step.Discharge];

    /// <summary>The pieces of charging alone or of discharging alone, in a step with no rows of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSide(int column, double effect, double most, ReadOnlySpan<int> links)
    {
        double slope = numbers.Cost[column] / effect, end = effect * most;
        var own = effect > 0 ? new Piece(0, end, 0, slope) : new Piece(end, 0, slope * end, slope);
        if (!links.IsEmpty)
            AddWithRoom(own, tracer.Room!.TermsOf(column) is [var term] ? term.Value / effect : 0, tracer.Room.CostOf(links[0]));
        else if (most > 0)
            AddPlain(own);
    }

    /// <summary>Adds own(x) + cost(rate·x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWithRoom(Piece own, double rate, ReadOnlySpan<Piece> cost)
    {
        int before = tracer.Pieces.Count;
        for (int k = 0; k < cost.Length; k++)
        {
            var piece = cost[rate < 0 ? cost.Length - 1 - k : k];
            double from = rate == 0 ? own.X0 : Math.Max(own.X0, (rate > 0 ? piece.X0 : piece.X1) / rate);
            double to = rate == 0 ? own.X1 : Math.Min(own.X1, (rate > 0 ? piece.X1 : piece.X0) / rate);
            bool isFirst = tracer.Pieces.Count == before;
            if (rate == 0 ? isFirst && piece.X0 <= 0 && piece.X1 >= 0 : from < to || (from == to && isFirst))
                AddPlain(new Piece(from, to, own.At(from) + piece.At(rate * from), own.Slope + (rate * piece.Slope)));
        }
    }

    /// <summary>The cost of each energy that the step can end with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TraceEnergy(int t, int energy)
    {
        var (low, high) = path.Reach;
        int port = Structure.EnergyPort(t);
        if (structure.RowsOf(port).IsEmpty && !numbers.IsInteger[energy] && (tracer.Room is null || tracer.Room.LinksOf(port).IsEmpty))
        {
            double lower = numbers.Lower[energy], upper = numbers.Upper[energy], cost = numbers.Cost[energy];
            if (lower > upper)
                return true;
            low = Envelope.Clamp(low, lower, upper);
            AddPlain(new Piece(low, Envelope.Clamp(high, lower, upper), cost * low, cost));
            return true;
        }

        // The margin keeps a limit that is only just reached from being cut off by rounding.
        double margin = (high - low) + Math.Abs(high);
        tracer.Open(port);
        tracer.AddToParameter(energy, 1, low - margin, high + margin);
        return tracer.Trace();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPlain(in Piece piece)
    {
        tracer.Pieces.Add(piece);
        tracer.Starts.Add(Plain);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome WalkBack(Chain chain, double[] values)
    {
        var (energy, cost) = path.End(chain.EndPrice);
        for (int k = chain.Count - 1; k >= 0; k--)
        {
            int t = chain.First + k, power = firstPiece[2 * k], held = firstPiece[(2 * k) + 1];
            ref var step = ref structure.Steps[t];
            if (tracer.Starts[held] == Plain)
                values[step.Energy] = energy;
            else
                tracer.Recover(Structure.EnergyPort(t), CheapestAt(held, firstPiece[(2 * k) + 2], energy), energy, values);

            (energy, double move, int piece) = path.Back(k, tracer.Pieces.Slice(power, held), energy);
            if (piece < 0)
                return Outcome.Failed($"rounding lost the way back through the steps of {chain.Name}");
            if (tracer.Starts[power + piece] != Plain)
                tracer.Recover(Structure.PowerPort(t), power + piece, move, values);
            else if (step.Charge != Store.None)
                SetPlain(step, move, values);
            if (FirstDirection + t is { } direction && step.Charge != Store.None)
                values[direction] = DirectionOf(step, direction, values);
        }

        StartEnergy = energy;
        return new Outcome(cost, path.Error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetPlain(in Step step, double move, double[] values)
    {
        values[step.Charge] = move > 0 ? Power(move, step.Stored, numbers.Upper[step.Charge]) : 0;
        values[step.Discharge] = move < 0 ? Power(-move, step.Drawn, numbers.Upper[step.Discharge]) : 0;
        if (step.Spill != Store.None)
            values[step.Spill] = 0;

        static double Power(double energy, double effect, double most) => energy >= effect * most ? most : energy / effect;
    }

    /// <summary>A step that stands still takes the cheaper direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DirectionOf(in Step step, int direction, double[] values) =>
        values[step.Charge] > 0 ? 1
        : values[step.Discharge] > 0 ? 0
        : numbers.Cost[direction] < 0 ? numbers.Upper[direction]
        : numbers.Lower[direction];

    /// <summary>The cheapest of the pieces that hold a point, or of the nearest if rounding has put it outside them all.</summary>
    private int CheapestAt(int start, int end, double x)
    {
        int best = start;
        for (int k = start + 1; k < end; k++)
            best = Rank(tracer.Pieces[k], x).CompareTo(Rank(tracer.Pieces[best], x)) < 0 ? k : best;
        return best;

        static (double, double) Rank(Piece piece, double x) =>
            (Math.Max(0, Math.Abs(x - Envelope.Clamp(x, piece.X0, piece.X1)) - (Envelope.Rounding * Math.Abs(x))), piece.At(x));
    }
}
