using BessGen.Generator.Rows;

namespace BessGen.Generator.Emit;

/// <summary>Turns any sheet of variables and rows into a method that writes them to either OR-Tools API.</summary>
internal static class BuilderEmitter
{
    public const string Parameters = "global::BessGen.Building.BlockWriter<TApi> w, global::BessGen.Building.StoragePlan plan";

    // As many as one call of the writer takes.
    private const int TermsPerCall = 6;

    public static void Emit(CodeWriter code, Sheet sheet)
    {
        code.Gap();
        code.Open($"private static void Write{sheet.Settings.Name}<TApi>({Parameters}) "
            + "where TApi : struct, global::BessGen.Building.IModelApi");
        EmitSteps(code, sheet, "NextStep(out global::BessGen.Building.PlanStep step)");
        code.Line("if (plan.IsTypicalDay) return;");
        Emit(code, sheet.AfterSteps);
        code.Close();
    }

    /// <summary>A sheet whose steps are real days.</summary>
    public static void EmitLinks(CodeWriter code, Sheet sheet)
    {
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Open($"protected sealed override void WriteLinks<TApi>({Parameters})");
        EmitSteps(code, sheet, "NextDay(out global::BessGen.Building.RealDay day)");
        Emit(code, sheet.AfterSteps);
        code.Close();
    }

    private static void EmitSteps(CodeWriter code, Sheet sheet, string next)
    {
        Emit(code, sheet.Checks);
        string?[] traits = [sheet.HasBinaries ? "hasBinaries: true" : null, sheet.CutsRealSchedules ? "cutsRealSchedules: true" : null];
        code.Line($"int start = w.Begin({string.Join(", ", traits.OfType<string>())});");
        Emit(code, sheet.BeforeSteps);
        code.Open($"while (w.{next})");
        Emit(code, sheet.EachStep);
        Emit(code, sheet.AfterEachStep);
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

        var declarators = statements.OfType<VariableStatement>()
            .Select(v => $"{v.Name} = w.{v.Role}({string.Join<Scalar>(", ", v.Bounds)})");
        string variables = string.Join(", ", declarators);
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
        var terms = expression.Terms.Where(term => term.Coefficient.Constant != 0)
            .Select(term => $"({term.Coefficient}, {term.Variable})").ToList();
        string?[] head = [$"\"{row.Name}\"", $"{-expression.Constant}", row.Relation.Distance?.ToString()];

        var arguments = head.OfType<string>().Concat(terms.Take(TermsPerCall));
        List<string> calls = [$"w.{row.Relation.Sense}({string.Join(", ", arguments)});"];
        for (int taken = TermsPerCall; taken < terms.Count; taken += TermsPerCall)
            calls.Add($"w.Plus({string.Join(", ", terms.Skip(taken).Take(TermsPerCall))});");
        if (row.Plus is not null)
            calls.Add($"w.{row.Plus};");

        string all = string.Join(" ", calls);
        return row.When == Condition.Always ? all
            : calls.Count == 1 ? $"if ({row.When.Code}) {all}"
            : $"if ({row.When.Code}) {{ {all} }}";
    }
}
