using BessGen.Generator.Rows;

namespace BessGen.Generator.Emit;

/// <summary>Turns any sheet of variables and rows into a method that writes them to either OR-Tools API.</summary>
internal static class BuilderEmitter
{
    public const string Parameters = "global::BessGen.Building.BlockWriter<TApi> w, global::BessGen.Building.StoragePlan plan";

    public static void Emit(CodeWriter code, Sheet sheet)
    {
        code.Gap();
        code.Open($"private static void Write{sheet.Settings.Name}<TApi>({Parameters}) where TApi : struct, global::BessGen.Building.IModelApi");
        Emit(code, sheet.Checks);
        string?[] traits = [sheet.HasBinaries ? "hasBinaries: true" : null, sheet.CutsRealSchedules ? "cutsRealSchedules: true" : null];
        code.Line($"int start = w.Begin({string.Join(", ", traits.OfType<string>())});");
        Emit(code, sheet.BeforeSteps);
        code.Open("while (w.NextStep(out global::BessGen.Building.PlanStep step))");
        Emit(code, sheet.EachStep);
        Emit(code, sheet.AfterEachStep);
        code.Close();
        Emit(code, sheet.AfterSteps);
        code.Close();
    }

    /// <summary>Numbers come first, then variables, then rows, so each is declared before its use.</summary>
    private static void Emit(CodeWriter code, Section section)
    {
        var statements = section.Statements;
        foreach (var check in statements.OfType<CheckStatement>())
            code.Line($"{check.Call};");
        foreach (var number in statements.OfType<NumberStatement>())
            code.Line($"double {number.Name} = {number.Value};");

        string variables = string.Join(", ", statements.OfType<VariableStatement>().Select(v => $"{v.Name} = w.{v.Role}({string.Join<Scalar>(", ", v.Bounds)})"));
        if (variables.Length > 0)
            code.Line($"int {variables};");
        foreach (var statement in statements)
        {
            if (statement is RowStatement row)
            {
                code.Line($"{Row(row)} // {row.Equation}");
            }
            else if (statement is LoopStatement loop)
            {
                code.Open($"while (w.{loop.Next})");
                Emit(code, loop.Body);
                code.Close();
            }
        }

        foreach (var carry in statements.OfType<CarryStatement>())
            code.Line($"{(carry.Declares ? "int " : "")}{carry.Name} = {carry.From.Terms[0].Variable};");
    }

    private static string Row(RowStatement row)
    {
        var expression = row.Relation.Expression;
        string terms = string.Concat(expression.Terms.Where(term => term.Coefficient.Constant != 0).Select(term => $", ({term.Coefficient}, {term.Variable})"));

        string distance = row.Relation.Distance is { } given ? $", {given}" : "";
        string call = $"w.{row.Relation.Sense}(\"{row.Name}\", {-expression.Constant}{distance}{terms});";
        if (row.Plus is not null)
            call = row.When == Condition.Always ? $"{call} w.{row.Plus};" : $"{{ {call} w.{row.Plus}; }}";
        return row.When == Condition.Always ? call : $"if ({row.When.Code}) {call}";
    }
}
