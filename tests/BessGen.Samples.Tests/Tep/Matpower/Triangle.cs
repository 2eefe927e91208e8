using BessGen.Studies.Commands;
using BessGen.Studies.Networks;
using Tep.Planning;

namespace BessGen.Samples.Tests;

/// <summary>
/// The manual's three buses, to be varied. Generators at 1 and 2 cost 10 and 30, and 3 takes 150. The line from 1 to 3
/// carries (2·p1 + p2) / 3 up to 80, so p1 is 90 and p2 is 60.
/// </summary>
internal static class Triangle
{
    public const double Cost = 90 * 10 + 60 * 30;

    public const string Bus2 = "2 2   0 0 0 0", Bus3 = "3 1 150 0 0 0";
    public const string Cheap = "1 0 0 99 -99 1 100 1 300 0", Dear = "2 0 0 99 -99 1 100 1 300 0";
    public const string CheapCost = "2 0 0 3 0 10 0", DearCost = "2 0 0 3 0 30 0";
    public const string Direct = "1 3 0 0.1 0  80 0 0 0 0 1 -360 360";

    public static string Text { get; } = File.ReadAllText(Example("three-bus.m")).ReplaceLineEndings("\n");

    public static string Example(string name) => Path.Combine(Folders.Repo, "samples", "Tep", "examples", name);

    public static string With(string old, string changed) => Text.With(old, changed);

    public static string With(this string text, string old, string changed)
    {
        Assert.Contains(old, text);
        return text.Replace(old, changed);
    }

    public static TepCase Read(string text, DcModel model = DcModel.Matpower) => CaseFile.Parse(text, "case.m", model);

    public static Plan Solve(string text, DcModel model = DcModel.Matpower) => Solve(Read(text, model));

    public static Plan Solve(TepCase network)
    {
        var plan = Assert.IsType<Plan>(Expansion.Solve(network, Method.Exact, new() { Duals = true }));
        Assert.Equal(SolutionStatus.Optimal, plan.Status);
        Assert.Equal(plan.Objective!.Value, plan.Costs.Sum(part => part.Value), 1e-6 * (1 + Math.Abs(plan.Objective.Value)));
        return plan;
    }

    /// <summary>Checks the least cost, of the file and of its conversion to JSON.</summary>
    public static void Costs(double expected, string text, DcModel model = DcModel.Matpower)
    {
        var network = Read(text, model);
        foreach (var same in new[] { network, CaseFile.Parse(CaseFile.ToJson(network), "case.json") })
            Assert.Equal(expected, Solve(same).Objective!.Value, 1e-6 * Math.Abs(expected));
    }
}
