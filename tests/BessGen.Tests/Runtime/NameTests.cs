using Google.OrTools.LinearSolver;
using Builder = Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

public class NameTests
{
    [Fact]
    public void NamesNeverCollideEvenAfterALookup()
    {
        // After this lookup, a duplicate name would abort the process.
        using var solver = Solver.CreateSolver("SCIP");
        solver.MakeNumVar(0, 1, "site.charge.0");
        solver.MakeConstraint(0, 1, "yard.balance.0");
        Assert.NotNull(solver.LookupVariableOrNull("site.charge.0"));
        Assert.NotNull(solver.LookupConstraintOrNull("yard.balance.0"));

        string[] given = ["site", "site", "site_2", "yard", "a b", "a-b", "A_B", "7 Köln", "=1+1"];
        string[] expected = ["site_2", "site_3", "site_2_2", "yard_2", "a_b", "a_b_2", "A_B_3", "_7_K_ln", "_1_1"];
        Assert.Equal(
            expected.Select(prefix => prefix + ".charge.0"),
            given.Select(name => new Example1().Hour.AddExactMilp(solver, new() { Name = name }).Charge[0].Name()));
    }

    [SeededProperty(50)]
    public void NoBlockRepeatsANameOfItsOwn(int seed)
    {
        var scenario = new Scenario(seed, pinsEnd: seed % 2 == 0);
        scenario.Options.Name = "b";
        using var solver = Solver.CreateSolver("SCIP");
        foreach (var formulation in seed % 2 == 0 ? Sets.Chain : Enum.GetValues<Formulation>())
            scenario.Horizon.Add(solver, formulation, scenario.Options);
        Assert.Distinct(solver.variables().Select(variable => variable.Name()).Concat(solver.constraints().Select(row => row.Name())));
    }

    [Fact]
    public void AnExportReadsAsTheEquationDoes()
    {
        // An enforced constraint shifts ModelBuilder's own count of rows.
        var model = new Builder.Model();
        model.AddEnforced(model.NewNumVar(0, 1, "x") <= 0.5, model.NewBoolVar("on"), true);
        new Battery().Hours(2).AddSimpLp(model, new() { Name = "depot" });
        var second = new Battery().Hours(2).AddSimpLp(model, new() { Name = "depot" });
        Assert.Equal("depot_2.energy.1", second.Energy[1].Name);

        var plain = new Builder.Model();
        new Battery().Hours(2).AddSimpLp(plain, new() { Name = "depot" });
        Assert.Contains(
            "depot.balance.1: +1 depot.energy.1 -1 depot.energy.0 -1 depot.charge.1 +1 depot.discharge.1  = 0",
            plain.ExportToLpString(false), StringComparison.Ordinal);
    }

    [Fact]
    public void ANameMayStayOutOfTheModel()
    {
        var block = new Battery().Hours(1)
            .AddHullLp(new Google.OrTools.ModelBuilder.Model(), new() { Name = "van", NameVariables = false });
        Assert.Equal(("van", ""), (block.Name, block.Charge[0].Name));
    }
}
