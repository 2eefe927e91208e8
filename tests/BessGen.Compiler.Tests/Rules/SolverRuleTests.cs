using Google.OrTools.LinearSolver;

namespace BessGen.Compiler.Tests.Rules;

public sealed class SolverRuleTests
{
    private const string Glop = """var solver = Solver.CreateSolver("GLOP");""";
    private const string Model = """var model = new Builder.Model(); var glop = new Builder.Solver("glop");""";

    [Theory]
    [InlineData($"{Glop} depot.Day.AddExactMilp({{|BESS101:solver|}});")]
    [InlineData($"{Glop} depot.Over(TimeGrid.UniformHours(2, 1)).AddTightMilp(options: null, solver: {{|BESS101:solver|}});")]
    [InlineData($"{Glop} depot.Day.Add({{|BESS101:solver|}}, Formulation.TightMilp);")]
    [InlineData($"{Glop} var same = solver; Action add = () => depot.Day.AddExactMilp({{|BESS101:same|}});")]
    [InlineData($"{Glop} if (flag) depot.Day.AddExactMilp({{|BESS101:solver|}});")]
    [InlineData("""using var solver = Solver.CreateSolver("clp") ?? throw new Exception(); depot.Day.AddExactMilp({|BESS101:solver|});""")]
    [InlineData("""const string Name = "PDLP"; depot.Day.AddExactMilp({|BESS101:Solver.CreateSolver(Name)|});""")]
    [InlineData("""var solver = new Solver("Plan", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING); depot.Day.AddExactMilp({|BESS101:solver|});""")]
    [InlineData($"{Model} depot.Day.AddExactMilp(model); {{|BESS101:glop|}}.Solve(model);")]
    public Task Binaries_in_an_LP_solver_are_an_error(string statements) => Check(statements);

    [Theory]
    [InlineData($"{Glop} depot.Day.AddExtnLp(solver); depot.Day.AddRelaxLp(solver); depot.Day.Add(solver, Formulation.ExtnLp);")]
    [InlineData($"{Glop} depot.Day.Add(solver, flag ? Formulation.ExactMilp : Formulation.ExtnLp);")]
    [InlineData($"{Glop} solver = Solver.CreateSolver(name); depot.Day.AddExactMilp(solver);")]
    [InlineData($"{Glop} (solver, name) = (Solver.CreateSolver(name), name.Trim()); depot.Day.AddExactMilp(solver);")]
    [InlineData($"{Glop} Replace(ref solver); depot.Day.AddExactMilp(solver); void Replace(ref Solver old) {{ }}")]
    [InlineData($"{Glop} if (solver.IsMip()) depot.Day.AddExactMilp(solver);")]
    [InlineData($"{Glop} BessSolver.SolveExact(solver, new[] {{ depot.Day.AddExactMilp(solver) }});")]
    [InlineData("depot.Day.AddExactMilp(Solver.CreateSolver(name));")]
    [InlineData("""depot.Day.AddExactMilp(Solver.CreateSolver(flag ? "SCIP" : "GLOP"));""")]
    [InlineData("""depot.Day.AddExactMilp(Solver.CreateSolver("SCIP") ?? Solver.CreateSolver("GLOP"));""")]
    [InlineData("""const bool Exact = false; var solver = Solver.CreateSolver(Exact ? "SCIP" : "GLOP"); _ = Exact ? depot.Day.AddExactMilp(solver) : null;""")]
    [InlineData("""depot.Day.AddExactMilp(new Solver("GLOP", Solver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING));""")]
    [InlineData($"{Model} if (flag) depot.Day.AddExactMilp(model); if (!flag) glop.Solve(model);")]
    [InlineData($"{Model} glop.Solve(model); depot.Day.AddExactMilp(model);")]
    [InlineData($"{Model} depot.Day.AddExactMilp(model); glop.Solve(new Builder.Model());")]
    public Task Anything_less_than_certain_is_left_to_the_run_time(string statements) => Check(statements);

    [Theory]
    [InlineData("""readonly Solver solver = Solver.CreateSolver("GLOP")!;""", "{|BESS101:solver|}")]
    [InlineData("""Solver Lp { get; } = Solver.CreateSolver("GLOP");""", "{|BESS101:Lp|}")]
    [InlineData("""public Solver Lp { get; init; } = Solver.CreateSolver("GLOP");""", "Lp")]
    [InlineData("""readonly Solver solver = Solver.CreateSolver("GLOP"); Plan(Solver other) => solver = other;""", "solver")]
    [InlineData("Solver One => Other; Solver Other => One;", "One")]
    public Task A_member_counts_when_nothing_can_replace_it(string members, string argument) =>
        Expect.DiagnosticsAsync($"class Plan {{ {members} void Add() => new Depot().Day.AddExactMilp({argument}); }}", Depot);

    [Fact]
    public async Task The_rule_agrees_with_OrTools_on_every_solver_it_can_create()
    {
        string[] names = ["GLOP", "glop", "CLP", "PDLP", "HIGHS_LP", "highs-lp", "GLOP_LINEAR_PROGRAMMING", "HIGHS", "SCIP", "CBC", "SAT", "CP-SAT", "BOP", "SCIP_MIXED_INTEGER_PROGRAMMING"];
        var calls = names.Select(name => (Solver: Solver.CreateSolver(name), Call: $"Solver.CreateSolver(\"{name}\")")).Where(each => each.Solver is not null).ToList();
        Assert.True(calls.Count >= 10);

        await Check(string.Concat(calls.Select(each => $"depot.Day.AddExactMilp({(each.Solver.IsMip() ? each.Call : $"{{|BESS101:{each.Call}|}}")});\n")));
    }

    private static Task<Build> Check(string statements) =>
        Expect.DiagnosticsAsync("using Builder = Google.OrTools.ModelBuilder; " + InMethod(statements, "Depot depot, string name, bool flag"), Depot);
}
