using BenchmarkDotNet.Attributes;
using Google.OrTools.ModelBuilder;
using static BessGen.Benchmarks.Depot;

namespace BessGen.Benchmarks;

/// <summary>The same ExtnLp rows on ModelBuilder: generated, written with operators, and written with bare helper calls.</summary>
[Config(typeof(BuildConfig))]
public class ModelBuilderBuild
{
    private Model model = new();

    [IterationCleanup]
    public void Reset()
    {
        model.Helper.Dispose();
        model = new Model();
    }

    [Benchmark(Baseline = true)]
    public void Generated()
    {
        for (int n = 0; n < Fleet; n++)
            new Depot().Year.AddExtnLp(model);
    }

    [Benchmark]
    public void GeneratedWithNames()
    {
        for (int n = 0; n < Fleet; n++)
            new Depot().Year.AddExtnLp(model, new() { Name = "depot" });
    }

    [Benchmark]
    public void Operators()
    {
        for (int n = 0; n < Fleet; n++)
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

    [Benchmark]
    public void BareCalls()
    {
        var helper = model.Helper;
        for (int n = 0; n < Fleet; n++)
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
