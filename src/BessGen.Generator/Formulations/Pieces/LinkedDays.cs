using BessGen.Generator.Rows;
using BessGen.Rules;
using static BessGen.Generator.Rows.Linear;

namespace BessGen.Generator.Formulations;

/// <summary>
/// What carries the energy S[n] from each real day to the next. A typical day's block starts at a, no higher than its
/// emptiest real day, and its own rows hold for one that starts higher by the spread. So they hold for all between.
/// </summary>
internal static class LinkedDays
{
    public static void Describe(Sheet sheet)
    {
        var sizes = new Sizes(sheet);
        var first = sheet.BeforeSteps.Variable("first", "DayStart");
        sheet.BeforeSteps.Row("first", "S[0] = E0", first.Is(Battery.Initial));

        var each = sheet.EachStep;
        var after = each.Variable("after", "DayStart");
        var before = sheet.Previous("before", after, first);
        var above = before - Variable("day.Start");
        each.Row("emptiest", "S[n] − a ≥ 0", above >= 0);
        each.Row("fullest", "S[n] − a ≤ spread", above <= Variable("day.Spread"));
        each.Row("carry", "S[n+1] = e[last] + ρ·(S[n] − a)",
            after.Is(Variable("day.End") + (Scalar.Code("day.Kept") * above)));

        Ramps.Add(sheet, "day", (Variable("day.FirstCharge"), Variable("day.FirstDischarge")),
            (Variable("day.LastCharge"), Variable("day.LastDischarge")));
        EndConditions.Add(sheet, sizes, before);
        CycleCap.Add(sheet, sizes, sheet.Value(Parameter.DischargeEfficiency));
    }
}
