using Google.OrTools.LinearSolver;
using static BessGen.Benchmarks.Depot;

namespace BessGen.Benchmarks;

/// <summary>The same ExtnLp rows on LinearSolver: generated, written with operators, and written with bare SetCoefficient calls.</summary>
internal static class LinearSolverBuild
{
    public static BuildBenchmark<Solver> Benchmark { get; } = new(
        "LinearSolver", () => Solver.CreateSolver("GLOP"), solver => solver.Dispose(), Generated, GeneratedWithNames, Operators, BareCalls);

    private static void Generated(Solver solver, int fleet)
    {
        for (int n = 0; n < fleet; n++)
            new Depot().Year.AddExtnLp(solver);
    }

    private static void GeneratedWithNames(Solver solver, int fleet)
    {
        for (int n = 0; n < fleet; n++)
            new Depot().Year.AddExtnLp(solver, new() { Name = "depot" });
    }

    private static void Operators(Solver solver, int fleet)
    {
        for (int n = 0; n < fleet; n++)
        {
            var s = new LinearExpr() + E0;
            for (int t = 0; t < Steps; t++)
            {
                var (c, d, e) = (solver.MakeNumVar(0, Pc, $"c{n}_{t}"), solver.MakeNumVar(0, Pd, $"d{n}_{t}"), solver.MakeNumVar(Emin, Emax, $"e{n}_{t}"));
                solver.Add(e == s + (EtaC * c) - (d / EtaD));
                solver.Add(s + (EtaC * c) <= Emax);
                solver.Add(s - (d / EtaD) >= Emin);
                solver.Add((Pd * c) + (Pc * d) <= Pc * Pd);
                s = 1 * e;
            }
        }
    }

    private static void BareCalls(Solver solver, int fleet)
    {
        for (int n = 0; n < fleet; n++)
        {
            Variable? before = null;
            for (int t = 0; t < Steps; t++)
            {
                var (c, d, e) = (solver.MakeNumVar(0, Pc, ""), solver.MakeNumVar(0, Pd, ""), solver.MakeNumVar(Emin, Emax, ""));
                double start = t == 0 ? E0 : 0;
                var balance = Row(start, start, before, -1);
                balance.SetCoefficient(e, 1);
                balance.SetCoefficient(c, -EtaC);
                balance.SetCoefficient(d, 1 / EtaD);
                Row(double.NegativeInfinity, Emax - start, before, 1).SetCoefficient(c, EtaC);
                Row(Emin - start, double.PositiveInfinity, before, 1).SetCoefficient(d, -1 / EtaD);
                Row(double.NegativeInfinity, Pc * Pd, c, Pd).SetCoefficient(d, Pc);
                before = e;
            }
        }

        Constraint Row(double lower, double upper, Variable? variable, double coefficient)
        {
            var row = solver.MakeConstraint(lower, upper);
            if (variable is not null)
                row.SetCoefficient(variable, coefficient);
            return row;
        }
    }
}
