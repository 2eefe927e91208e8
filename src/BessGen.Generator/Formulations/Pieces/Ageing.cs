using BessGen.Generator.Rows;
using BessGen.Rules;
using static BessGen.Generator.Rows.Scalar;

namespace BessGen.Generator.Formulations;

/// <summary>
/// The energy above the floor, split into J equal segments, and what drops out of each. A deeper segment wears more, so
/// a model that pays for wear cycles the shallowest, and matches rainflow counting (Xu et al., 2018).
/// </summary>
internal static class Ageing
{
    private const string NextSegment = "NextSegment()";
    private const string Segments = "PlusSegments(-1)";

    public static void Add(Battery b)
    {
        var (sheet, sizes) = (b.Sheet, b.Sizes);
        if (!sheet.Ages)
            return;

        var share = sheet.BeforeSteps.Number("segmentShare", Code("plan.SegmentShare"));
        var width = sheet.BeforeSteps.Number("width", share * Code("plan.LargestRange"));

        var atStart = sheet.BeforeSteps.While(NextSegment);
        var first = atStart.Variable("first", "StartSegment", width);
        atStart.Row("builtStartSegment", "eⱼ[−1] ≤ R/J", first <= share * sizes.Range, sizes.SizesEnergy);
        atStart.Row("takeOver", "eⱼ[−1] as the block before ends", first.Is(Linear.Variable("w.SegmentHandedOver")),
            new("w.TakesOverSplit"));
        sheet.BeforeSteps.Row("startSplit", "E0 − Emin = Σ eⱼ[−1]",
            (Battery.Initial - Code("plan.StartOutside")).Is(sizes.Floor), plus: Segments);

        var each = b.Step.While(NextSegment);
        var held = each.Variable("held", "Segment", width);
        var drop = each.Variable("drop", "Drop", width);
        var before = Linear.Variable("w.SegmentBefore");
        each.Row("wear", "dropⱼ ≥ eⱼ[t−1] − eⱼ", drop >= before - held);
        each.Row("builtSegment", "eⱼ ≤ R/J", held <= share * sizes.Range, sizes.SizesEnergy);
        b.Step.Row("split", "e − Emin = Σ eⱼ", (b.E - Code("step.Outside")).Is(sizes.Floor), plus: Segments);

        // The sums are equal, so no segment can end higher either.
        var isCyclic = sheet.Ends(Ending.Cyclic, nameof(Ending.Cyclic));
        var closes = before >= Linear.Variable("w.SegmentAtStart") + Min(0, Code("plan.EndGap"));
        if (isCyclic != Condition.Never)
            sheet.AfterSteps.While(NextSegment).Row("closed", "eⱼ[T−1] ≥ eⱼ[−1]", closes, isCyclic);
    }

    /// <summary>
    /// What a real battery discharges leaves its segments, unless an inflow makes up for it. Without this row an LP
    /// could burn energy free of wear.
    /// </summary>
    public static void WearOnEveryDischarge(Battery b)
    {
        var drawn = b.Drawn - b.Reserves.DeployedDown - Code("step.Overshoot") - Code("step.Undershoot");
        if (b.Sheet.Ages)
            b.Step.Row("drawn", "Δ·d/ηd − inflow ≤ Σ dropⱼ", drawn <= 0, plus: "PlusDrops(-1)");
    }
}
