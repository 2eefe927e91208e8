using System.Text.Json;
using BessGen.Studies.Commands;
using BessGen.Studies.Files;
using BessGen.Studies.Reports;
using Tep.Planning;

namespace Tep.Report;

/// <summary>The plans as CSV and JSON.</summary>
internal static class PlanFiles
{
    public static void WriteCsv(OutputFolder folder, IReadOnlyList<MethodResult> results)
    {
        var plans = results.Where(result => result.Solved is not null).Select(result => (result.Method.Name, Plan: Expansion.PlanOf(result.Solved!))).ToList();
        CsvFile.Write(
            folder.Stage("lines.csv"),
            ["formulation", "from", "to", "circuits", "newCircuits", "upgrade", "capacity", "investment"],
            from result in plans
            from line in result.Plan.Lines
            let buses = result.Plan.Case.Buses
            select new object?[] { result.Name, buses[line.Line.From], buses[line.Line.To], line.Line.Circuits, line.NewCircuits, line.Upgrade, line.Capacity, line.UpgradeCost + line.NewCircuitsCost });
        CsvFile.Write(
            folder.Stage("dispatch.csv"),
            ["formulation", "day", "quantity", "name", "step", "value"],
            from result in plans
            from day in result.Plan.Days
            from series in Series(result.Plan, day)
            from step in series.Values.Index()
            select new object?[] { result.Name, day.Day.Name, series.Quantity, series.Name, step.Index, step.Item });
    }

    public static void WriteJson(Utf8JsonWriter json, Plan plan)
    {
        json.WriteNumberOrNull("capacityBuilt", plan.CapacityBuilt);
        json.WriteNumberOrNull("curtailed", plan.Curtailed);
        json.WriteNumberOrNull("shed", plan.Shed);
        json.WriteStartObject("costs");
        foreach (var (key, _, value) in plan.Costs)
            json.WriteNumberOrNull(key, value);
        json.WriteEndObject();

        json.WriteStartArray("lines");
        foreach (var line in plan.Lines)
        {
            json.WriteStartObject();
            json.WriteString("from", plan.Case.Buses[line.Line.From]);
            json.WriteString("to", plan.Case.Buses[line.Line.To]);
            json.WriteNumber("newCircuits", line.NewCircuits);
            json.WriteNumberOrNull("upgrade", line.Upgrade);
            json.WriteEndObject();
        }

        json.WriteEndArray();

        json.WriteStartArray("storage");
        foreach (var (storage, built) in plan.Case.Storage.Zip(plan.Days[0].Batteries))
        {
            json.WriteStartObject();
            json.WriteString("name", storage.Name);
            json.WriteNumberOrNull("energyCapacity", built.EnergyCapacity);
            json.WriteNumberOrNull("chargeRating", built.ChargeRating);
            json.WriteNumberOrNull("dischargeRating", built.DischargeRating);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static IEnumerable<(string Quantity, string? Name, IReadOnlyList<double> Values)> Series(Plan plan, DayPlan day)
    {
        foreach (var (generator, power) in plan.Case.Generators.Zip(day.Generation))
            yield return ("generation", generator.Name, power);
        foreach (var (line, flow) in plan.Case.Lines.Zip(day.Flow))
            yield return ("flow", PlanTables.Name(plan.Case, line), flow);
        foreach (var (storage, schedule) in plan.Case.Storage.Zip(day.Batteries))
        {
            yield return ("charge", storage.Name, schedule.Charge);
            yield return ("discharge", storage.Name, schedule.Discharge);
            yield return ("energy", storage.Name, schedule.Energy);
        }

        yield return ("curtailment", null, day.Curtailment);
        yield return ("shedding", null, day.Shedding);
    }
}
