using System.Globalization;
using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>The paper's Example 1: how far each formulation reaches in five directions of the (c, d) plane.</summary>
public class Example1Tests
{
    private static readonly (double C, double D)[] Directions = [(1, 0), (0, 1), (1, 1), (1, -1), (-1, 1)];

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void OnLinearSolver(Formulation formulation) => Check(formulation, (c, d) =>
    {
        using var solver = Trade.SolverFor(formulation);
        var block = new Example1().Hour.Add(solver, formulation);
        solver.Maximize((c * block.Charge[0]) + (d * block.Discharge[0]));
        solver.SolveByItself();
        return block.Read();
    });

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void OnModelBuilder(Formulation formulation) => Check(formulation, (c, d) =>
    {
        var model = new Model();
        var block = new Example1().Hour.Add(model, formulation);
        model.Maximize((c * block.Charge[0]) + (d * block.Discharge[0]));
        var solver = new Solver("scip");
        solver.Solve(model);
        return block.Read(solver);
    });

    [Theory]
    [MemberData(nameof(Sets.InChain), MemberType = typeof(Sets))]
    public void TheExactSolveOfAnyRelaxationIsExactMilp(Formulation formulation) => Check(Formulation.ExactMilp, (c, d) =>
    {
        using var solver = Trade.SolverFor(formulation);
        var block = new Example1().Hour.Add(solver, formulation);
        solver.Maximize((c * block.Charge[0]) + (d * block.Discharge[0]));
        return block.Read(BessSolver.SolveExact(solver, [block]));
    });

    private static void Check(Formulation formulation, Func<double, double, Schedule> maximise)
    {
        string name = (formulation == Formulation.TightMilp ? Formulation.ExactMilp : formulation).ToString();
        string[] row = File.ReadLines(Path.Combine(Folders.Repo, "tests/BessGen.Tests/Formulations/example1.csv"))
            .Select(line => line.Split(','))
            .Single(cells => cells[0] == name);
        foreach (var ((c, d), cell) in Directions.Zip(row[1..]))
        {
            var schedule = maximise(c, d);
            Assert.Equal(double.Parse(cell, CultureInfo.InvariantCulture), (c * schedule.Charge[0]) + (d * schedule.Discharge[0]), 1e-6);
        }
    }
}
