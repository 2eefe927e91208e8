using BessGen.Solving.Control;
using BessGen.Solving.Models;
using BessGen.Solving.Steps;

namespace BessGen.Solving.Methods.Fleet;

/// <summary>Settles the prices for a bound, rounds the mixes to real schedules, and improves those a few batteries at a time.</summary>
/// <param name="roster">The batteries.</param>
/// <param name="market">Their prices.</param>
/// <param name="replanner">Makes their plans fit.</param>
/// <param name="constant">What the rest of the model costs.</param>
/// <param name="job">The call.</param>
/// <param name="toUser">Gives the user's values of plans.</param>
internal sealed class FleetSearch(Roster roster, Market market, Replanner replanner, double constant, Job job, Func<Plan[], double[]> toUser)
{
    // Shares of the gap: to which prices are settled at first and later, and the least gain that is worth a pass.
    private const double RoughShare = 0.3;
    private const double FineShare = 0.01;

    // Where mixes need rounding, which costs more than this, prices are not settled more finely.
    private const double FinestGap = 1e-4;

    // Where replanning cannot mend the last excess, the rows are kept inside their limits by this share of the gap.
    private const double MarginShare = 0.1;

    // Leaves room in the gap for rounding.
    private const double CutoffShare = 0.98;

    private const int MostRounds = 400;
    private const int IdleRounds = 40;

    // How many batteries are rounded afresh at a time, after this many rounds of freedom.
    private const int FewestReopened = 1;
    private const int MostReopened = 3;
    private const int FreeRounds = 3;

    // After this many such tries have failed in a row, all the batteries are rounded afresh.
    private const int TriesForARestart = 7;

    // How many tries may pass without a better schedule: while a proof is within this many gaps, and while it is not.
    private const double NearGaps = 4;
    private const int NearPatience = 200;
    private const int FarPatience = 4;

    // Seeded, so that the same model gets the same answer.
    private readonly Random random = new(1);
    private bool needsRounding = true;
    private bool hasBranched;
    private PriceTree? tree;
    private double objective = double.PositiveInfinity;

    public Plan[]? Best { get; private set; }

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>By how much rounding may have moved the bound.</summary>
    public double Error { get; private set; }

    /// <summary>Gives the rows that the best prices prove.</summary>
    public Func<Cut[]> Cuts { get; private set; } = () => [];

    private bool IsOver => job.IsStopped || job.Gap.Proves(objective, Bound - Error);

    /// <summary>The gap, in the objective's units.</summary>
    private double Allowed => Math.Max(job.Gap.Relative, needsRounding ? FinestGap : 0) * Math.Abs(Bound);

    public void Run()
    {
        // A first schedule at once, for a short time limit.
        if (!Round())
            return;
        Offer([.. roster.Members.Select(member => member.Heaviest)], isFirst: true);
        if (!SettlePrices(RoughShare))
            return;

        job.Enter("Rounding");
        market.Margin = replanner.CanReplanAll ? 0 : MarginShare * Math.Max(job.Gap.Relative, FinestGap);
        var rounding = new Rounding(roster, market, replanner, random);
        var unrounded = market.Save();
        if (rounding.Run(Care.Quick, RoughShare * Allowed))
            OfferMixes();
        if (IsOver)
            return;

        needsRounding = Array.Exists(roster.Members, member => member.Closings.Count > 0);
        unrounded();
        job.Enter("Prices");
        if (!SettlePrices(FineShare))
            return;
        job.Enter("Polishing");
        tree = new PriceTree(roster, market, job, () => objective - (CutoffShare * job.Gap.At(objective)) - constant, OfferMixes);
        tree.Begin(Bound - Error - constant);
        Polish(rounding);
    }

    /// <summary>Goes on with the search by branching, for about this many more nodes.</summary>
    public void Branch(int nodes)
    {
        // On a linear fleet the bound rises slowly, and a MILP solver's cuts do better from far away.
        if (tree is null || IsOver || !(market.HasSquares || IsNear))
            return;
        if (!hasBranched)
            job.Enter("Branching");
        hasBranched = true;
        for (int end = job.Work.Nodes + nodes; !tree.IsDone && !IsOver && job.Work.Nodes < end;)
        {
            tree.Plunge();
            Bound = Math.Max(Bound, Math.Min(objective, constant + tree.Bound));
            job.Reporter?.Raise(Bound - Error);
        }
    }

    /// <summary>Takes in the cost of a schedule that another method has found.</summary>
    public void Know(double cost) => objective = Math.Min(objective, cost);

    /// <summary>With squares, branching is the faster way to both a schedule and a proof.</summary>
    private bool IsNear => !market.HasSquares && objective - Bound <= NearGaps * job.Gap.At(Bound);

    /// <summary>A few batteries have few ways to be rounded.</summary>
    private double Patience => IsNear ? Math.Clamp(2 * Math.Pow(roster.Members.Length, 2), FarPatience, NearPatience) : FarPatience;

    private bool Round()
    {
        if (!market.Round())
            return false;
        if (constant + market.Bound > Bound)
        {
            (Bound, Error) = (constant + market.Bound, market.Error);
            Cuts = roster.LatestCuts();
            job.Reporter?.Raise(Bound - Error);
        }

        return true;
    }

    /// <returns>Whether there is more to do.</returns>
    private bool SettlePrices(double share)
    {
        double mark = Bound;
        for (int round = 0, idle = 0; round < MostRounds && idle < IdleRounds && !IsOver; round++, idle++)
        {
            if (!Round())
                return false;
            if (Math.Abs(constant + market.Cost - Bound) + market.Broken <= share * Allowed)
                break;
            if (Bound > mark + (FineShare * Allowed) || double.IsInfinity(mark) != double.IsInfinity(Bound))
                (mark, idle) = (Bound, 0);
        }

        job.Log($"Prices give a bound after {job.Work.Programs} programs");
        return !IsOver && double.IsFinite(Bound);
    }

    /// <summary>Frees a few batteries from their rounding, rounds them again, and keeps the result if it is better.</summary>
    private void Polish(Rounding rounding)
    {
        var unrounded = market.Save();
        double kept = double.PositiveInfinity, mark = objective;
        for (int idle = 0, failures = 0; !IsOver && idle < Patience; idle++, failures++)
        {
            if (failures == TriesForARestart)
            {
                unrounded();
                kept = double.PositiveInfinity;
            }

            var restore = market.Save();
            if (Reopen() && rounding.Run(Care.Thorough, FineShare * Allowed, kept) && market.Cost < kept)
            {
                failures = market.Cost < kept - (FineShare * Allowed) ? -1 : failures;
                kept = market.Cost;
                OfferMixes();
            }
            else
            {
                restore();
            }

            if (objective < mark - (FineShare * Allowed))
                (mark, idle) = (objective, 0);
        }
    }

    private bool Reopen()
    {
        Member[] rounded = Array.FindAll(roster.Members, member => member.Closings.Count > 0);
        random.Shuffle(rounded);
        foreach (var member in rounded.Take(random.Next(FewestReopened, MostReopened + 1)))
            member.Closings.Clear();
        return Enumerable.Range(0, FreeRounds).All(_ => market.Round());
    }

    private void OfferMixes() => Offer([.. roster.Members.Select(roster.RealPlan)]);

    private void Offer(Plan[] plans, bool isFirst = false)
    {
        double worthwhile = double.IsFinite(Bound) ? FineShare * Allowed : double.MaxValue;
        double cost = constant + replanner.Improve(plans, market.Prices, worthwhile, IsEnough);
        if (!(cost < objective))
            return;
        (objective, Best) = (cost, plans);
        job.Log($"A real schedule is within {(cost - Bound) / Math.Abs(cost):G2} of the bound after {job.Work.Programs} programs");
        job.Reporter?.Found(toUser(plans));

        bool IsEnough(double own) => job.IsStopped || (isFirst && double.IsFinite(own)) || job.Gap.Proves(constant + own, Bound - Error);
    }
}
