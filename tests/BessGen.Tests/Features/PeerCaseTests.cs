using System.Text.Json.Nodes;
using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>Results that energy-py-linear, PyPSA and oemof-solph publish.</summary>
public class PeerCaseTests
{
    // The peers' sizes have no upper limit, and ours need one.
    private const double LargestSize = 1000;

    [SharedFact]
    public void EveryCaseHolds()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Folders.InShared("reference/peer_cases.json")))!["cases"]!.AsArray();
        Assert.NotEmpty(cases);
        Assert.All(cases, peer =>
        {
            var (inputs, recomputed) = (peer!["inputs"]!, peer["recomputed_glpk"]!);
            var plain = Solve(inputs, Formulation.SimpLp, exact: false);
            var exact = new[]
            {
                Solve(inputs, Formulation.ExactMilp, exact: false),
                Solve(inputs, Formulation.TightMilp, exact: false),
                Solve(inputs, Formulation.HullLp, exact: true),
            };
            Near.Equal((double)recomputed["profit_plain_lp"]!, plain.Profit);
            Assert.All(exact, result => Near.Equal((double)recomputed["profit_exclusive"]!, result.Profit));
            Assert.All((bool)peer["peer_is_exclusive"]! ? exact : [plain], result => CheckPublished(peer, result.Profit, result.Schedule));
        });
    }

    private static void CheckPublished(JsonNode peer, double profit, Schedule schedule)
    {
        double hours = schedule.Grid.Hours(0);
        foreach (var (key, expected) in peer["published"]!.AsObject())
        {
            double[] actual = key switch
            {
                "profit" => [profit],
                "net_charge_mwh" => [.. schedule.NetPower.Select(power => -hours * power)],
                "total_charge_mwh" => [hours * schedule.Charge.Sum()],
                "total_discharge_mwh" => [hours * schedule.Discharge.Sum()],
                "soc_end" => [.. schedule.Energy],
                "e_sized" => [schedule.EnergyCapacity],
                _ => throw new InvalidDataException($"Unknown key {key}"),
            };
            Assert.Equal(Numbers(expected)!, actual, (a, b) => Math.Abs(a - b) <= (double)peer["tolerance"]!);
        }
    }

    private static (double Profit, Schedule Schedule) Solve(JsonNode inputs, Formulation formulation, bool exact)
    {
        double[] buy = Numbers(inputs["buy_price"])!, sell = Numbers(inputs["sell_price"]) ?? buy;
        double hours = (double)inputs["dt_h"]!;
        var battery = new Battery
        {
            MinEnergy = (double)inputs["e_min"]!,
            MaxEnergy = (double?)inputs["e_max"] ?? LargestSize,
            InitialEnergy = (double?)inputs["e_initial"],
            FinalEnergy = (double?)inputs["e_final"],
            MaxCharge = (double)inputs["p_charge_max"]!,
            MaxDischarge = (double)inputs["p_discharge_max"]!,
            ChargeEfficiency = (double)inputs["eta_c"]!,
            DischargeEfficiency = (double)inputs["eta_d"]!,
            SizeEnergyFrom = (double?)inputs["sizing"]?["min"],
        };

        var model = new Model();
        var block = battery.Over(TimeGrid.UniformHours(buy.Length, hours))
            .Add(model, formulation, new() { SelfDischargePerHour = Numbers(inputs["loss_per_hour"]) });
        for (int t = 0; (bool?)inputs["idle"] == true && t < block.Steps; t++)
            model.Add(block.NetPower(t) == 0);
        var profit = hours * (LinearExpr.WeightedSum(block.Discharge, sell) - LinearExpr.WeightedSum(block.Charge, buy));
        model.Maximize(inputs["sizing"] is { } sizing ? profit - ((double)sizing["cost_per_mwh"]! * block.EnergyCapacity) : profit);
        var solution = BessSolver.SolveExact(model, exact ? [block] : [], Trade.Precise);
        return (solution.Objective, block.Read(solution));
    }

    private static double[]? Numbers(JsonNode? node) =>
        node is JsonArray list ? [.. list.Select(item => (double)item!)] : node is null ? null : [(double)node];
}
