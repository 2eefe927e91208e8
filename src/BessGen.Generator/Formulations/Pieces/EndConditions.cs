using BessGen.Generator.Rows;
using BessGen.Rules;

namespace BessGen.Generator.Formulations;

/// <summary>The rows on the energy after the last step.</summary>
internal static class EndConditions
{
    public static void Add(Sheet sheet, Linear final)
    {
        sheet.AfterSteps.Row("end", "e[T−1] = FinalEnergy", final.Is(sheet.Optional(Parameter.FinalEnergy)), sheet.Gives(Parameter.FinalEnergy));
        sheet.AfterSteps.Row("end", "e[T−1] ≥ E0", final >= Battery.Initial, sheet.Ends(Ending.AtLeastInitial, nameof(Ending.AtLeastInitial)));
        sheet.AfterSteps.Row("end", "e[T−1] = E0", final.Is(Battery.StartVariable), sheet.Ends(Ending.Cyclic, nameof(Ending.Cyclic)));
    }
}
