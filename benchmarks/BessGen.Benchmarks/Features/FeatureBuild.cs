using Google.OrTools.ModelBuilder;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace BessGen.Benchmarks.Features;

/// <summary>One device's HullLp rows over a year of quarter-hours, generated and with bare calls, on both APIs.</summary>
internal sealed class FeatureBuild(string title, StorageHorizon year)
{
    private readonly Recording recording = new(model => year.Add(model, Formulation.HullLp));

    public void Compare()
    {
        BuildBenchmark<Model> builder = new(
            $"ModelBuilder, {title}", () => new Model(), model => model.Helper.Dispose(), Generated, BareCalls);
        BuildBenchmark<Solver> linear = new(
            $"LinearSolver, {title}", () => Solver.CreateSolver("GLOP"), solver => solver.Dispose(), Generated, BareCalls);
        builder.Compare();
        linear.Compare();
    }

    private void Generated(Model model, int fleet) => Repeat(fleet, () => year.Add(model, Formulation.HullLp));

    private void Generated(Solver solver, int fleet) => Repeat(fleet, () => year.Add(solver, Formulation.HullLp));

    private void BareCalls(Model model, int fleet) => Repeat(fleet, () => recording.WriteTo(model));

    private void BareCalls(Solver solver, int fleet) => Repeat(fleet, () => recording.WriteTo(solver));

    // As many steps as a fleet of that size has in hours, so that the bytes a step come out right.
    private void Repeat(int fleet, Action add)
    {
        for (int n = 0; n < fleet * Depot.Steps / year.Steps; n++)
            add();
    }
}
