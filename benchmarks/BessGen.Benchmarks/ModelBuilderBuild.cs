using Google.OrTools.ModelBuilder;
using static BessGen.Benchmarks.Depot;

namespace BessGen.Benchmarks;

/// <summary>The same ExtnLp rows on ModelBuilder: generated, written with operators, and written with bare helper calls.</summary>
internal static class ModelBuilderBuild
{
    public static BuildBenchmark<Model> Benchmark { get; } = new(
        "ModelBuilder", () => new Model(), model => model.Helper.Dispose(), Generated, GeneratedWithNames, Operators, BareCalls);

    private static void Generated(Model model, int fleet)
    {
        for (int n = 0; n < fleet; n++)
            new Depot().Year.AddExtnLp(model);
    }

    private static void GeneratedWithNames(Model model, int fleet)
    {
        for (int n = 0; n < fleet; n++)
            new Depot().Year.AddExtnLp(model, new() { Name = "depot" });
    }

    private static void Operators(Model model, int fleet)
    {
        for (int n = 0; n < fleet; n++)
        {
            var s = LinearExpr.Constant(E0);
            for (int t = 0; t < Steps; t++)
            {
                var (c, d, e) = (model.NewNumVar(0, Pc, $"c{n}_{t}"), model.NewNumVar(0, Pd, $"d{n}_{t}"), model.NewNumVar(Emin, Emax, $"e{n}_{t}"));
                model.Add(e == s + (EtaC * c) - (1 / EtaD * d));
                model.Add(s + (EtaC * c) <= Emax);
                model.Add(s - (1 / EtaD * d) >= Emin);
                model.Add((Pd * c) + (Pc * d) <= Pc * Pd);
                s = e;
            }
        }
    }

    private static void BareCalls(Model model, int fleet)
    {
        var helper = model.Helper;
        for (int n = 0; n < fleet; n++)
        {
            for (int t = 0, before = -1; t < Steps; t++)
            {
                int c = Variable(0, Pc), d = Variable(0, Pd), e = Variable(Emin, Emax);
                double start = t == 0 ? E0 : 0;
                int row = Row(start, start, before, -1);
                helper.AddConstraintTerm(row, e, 1);
                helper.AddConstraintTerm(row, c, -EtaC);
                helper.AddConstraintTerm(row, d, 1 / EtaD);
                helper.AddConstraintTerm(Row(double.NegativeInfinity, Emax - start, before, 1), c, EtaC);
                helper.AddConstraintTerm(Row(Emin - start, double.PositiveInfinity, before, 1), d, -1 / EtaD);
                helper.AddConstraintTerm(Row(double.NegativeInfinity, Pc * Pd, c, Pd), d, Pc);
                before = e;
            }
        }

        int Variable(double lower, double upper)
        {
            int index = helper.AddVar();
            helper.SetVarLowerBound(index, lower);
            helper.SetVarUpperBound(index, upper);
            return index;
        }

        int Row(double lower, double upper, int variable, double coefficient)
        {
            int row = helper.AddLinearConstraint();
            if (double.IsFinite(lower))
                helper.SetConstraintLowerBound(row, lower);
            if (double.IsFinite(upper))
                helper.SetConstraintUpperBound(row, upper);
            if (variable >= 0)
                helper.AddConstraintTerm(row, variable, coefficient);
            return row;
        }
    }
}
