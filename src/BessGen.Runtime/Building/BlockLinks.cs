using BessGen.Rules;
using BessGen.Wiring;

namespace BessGen.Building;

/// <summary>Finds what a new block shares with the rest of its model: the variable it starts from, and its sizes.</summary>
internal static class BlockLinks
{
    /// <summary>The column that the initial energy must equal, if any.</summary>
    public static int Start(ModelHost host, StoragePlan plan)
    {
        const string Option = nameof(StorageOptions.Start);
        if (plan.Start.Source is null or double)
            return BlockLayout.None;
        if (plan.Start.Source is not StorageBlock previous)
            return host.IndexOf(plan.Start.Source) ?? throw Refuse(plan, Option, "is a variable of another model");

        CheckSameModel(host, plan, previous, Option);
        if (previous.Layout.Plan.IsTypicalDay)
            throw Refuse(plan, Option, "is a typical day, which ends differently on each of its real days; "
                + "give the sequence's End or a StartOfDay");
        return previous.Layout.Has(Role.UpperEnergy)
            ? throw Refuse(plan, Option,
                $"is a {previous.Formulation} block, which knows only a range for its real final energy; "
                + "use one longer grid, or start from the audit's replayed energy")
            : previous.Layout[Role.Energy, previous.Steps - 1];
    }

    /// <summary>The block that made the size variables to share, if any.</summary>
    public static StorageBlock? SizeOwner(ModelHost host, StoragePlan plan)
    {
        const string Option = nameof(StorageOptions.SameSizeAs);
        var sizes = Sizes(plan.Parameters);
        bool isSized = IsSized(plan.Parameters);
        var other = plan.SameSizeAs
            ?? (isSized && plan.Start.Source is StorageBlock previous && IsSized(previous.Parameters) ? previous : null);
        if (other is null)
            return null;

        CheckSameModel(host, plan, other, Option);
        if (!isSized)
            throw Refuse(plan, Option, "is given, but none of this battery's sizes is a variable");
        if (sizes != Sizes(other.Parameters))
        {
            string blamed = plan.SameSizeAs is null ? nameof(StorageOptions.Start) : Option;
            string why = $"is a block of {other.Name}, whose size ranges differ, so the two cannot be one battery";
            throw Refuse(plan, blamed, why);
        }

        return other.Layout.SizeOwner ?? other;
    }

    public static bool IsSized(BessParameters battery) => Sizes(battery) != default;

    /// <summary>The block before, if its energy is split into the same segments.</summary>
    public static BlockLayout? HandsOverSplit(StoragePlan plan)
    {
        var (before, levels) = (plan.Start.Previous?.Layout, plan.Parameters.Levels);
        bool isAlike = before?.Plan is { Services.Segments: var segments, Parameters.Levels: var other }
            && segments == plan.Services.Segments && other.Floor == levels.Floor && other.Ceiling == levels.Ceiling;
        return isAlike && plan.Services.Segments > 0 ? before : null;
    }

    private static ((double, double)? Energy, (double, double)? Charge, (double, double)? Discharge) Sizes(BessParameters battery) =>
        (Range(battery.SizeEnergyFrom, battery.MaxEnergy),
            Range(battery.SizeChargeFrom, battery.MaxCharge),
            Range(battery.SizeDischargeFrom, battery.MaxDischarge));

    private static (double, double)? Range(double? from, double to) => from is null ? null : (from.Value, to);

    private static void CheckSameModel(ModelHost host, StoragePlan plan, StorageBlock other, string option)
    {
        if (other.Host != host)
            throw Refuse(plan, option, "is a block of another model; to carry a result over, give its number");
        other.CheckStillThere();
    }

    private static BessException Refuse(StoragePlan plan, string option, string why) =>
        new(RuleIds.Contradiction, plan.Name, $"{option} {why}", option);
}
