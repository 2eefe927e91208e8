using BessGen.Studies.Files;
using BessGen.Studies.Networks;
using BessGen.Studies.Runs;
using Tep.Planning;
using static BessGen.Formulation;

namespace Tep.Study;

/// <summary>The paper's transmission expansion experiment.</summary>
public static class ExpansionStudy
{
    public static StudyProblem Problem { get; } = new()
    {
        Name = "tep",
        Title = "Transmission expansion study",
        Description = "Each instance is a triangle of buses, with generators at two, "
            + "demand and N random batteries at the third, and wind at all, "
            + "over random typical days. The paper gives no costs or ratings, so those are our assumptions. "
            + "Curtailment and load shed are energy in a mean day.",
        Days = ThreeNodeCase.Days,
        TimeLimitSeconds = 600,
        Draw = (data, key) =>
        {
            var network = data.Wind.Count > 0
                ? ThreeNodeCase.Draw(data, key)
                : throw new InputException($"the data of {data.Source} has no wind profiles");
            return (method, options, cancellation) => Expansion.Solve(network, method, options, cancellation);
        },
        Score = new("cost", "cost", outcome => outcome.Objective!.Value),
        Measures =
        [
            new("curtailment", "Curtailment", outcome => ((Plan)outcome).Curtailed / ThreeNodeCase.Year),
            new("loadShed", "Load shed", outcome => ((Plan)outcome).Shed / ThreeNodeCase.Year),
            new("capacityBuilt", "Capacity built", outcome => ((Plan)outcome).CapacityBuilt),
        ],
        Paper = TableIV(),
    };

    private static PaperTable TableIV() =>
        new PaperTable("Table IV", "Everywhere its relative cost is 0.99 or 1.0, no load is shed, "
            + "and about 60 units of capacity are built. "
            + "Its mean times with Gurobi are 288 to 609 ms for Exact-MILP, 14 to 42 for Simp-LP, "
            + "16 to 58 for NaAl-LP, 18 to 69 for Relax-LP and 17 to 56 for Extn-LP. "
            + "Its instances, costs and ratings are unknown, so compare the pattern and not the digits.")
            .With(PaperTable.SimultaneousShare, unit: 0.01m,
                (ExactMilp, [0, 0, 0, 0, 0]),
                (SimpLp, [3.28m, 1.46m, 0.43m, 0.65m, 0.44m]),
                (NaAlLp, [2.48m, 1.58m, 0.63m, 1.13m, 0.86m]),
                (RelaxLp, [4.06m, 1.95m, 0.58m, 0.93m, 0.67m]),
                (ExtnLp, [3.32m, 1.43m, 0.49m, 0.66m, 0.45m]))
            .With("curtailment", unit: 1,
                (ExactMilp, [4.567m, 2.087m, 0.445m, 0.667m, 0.483m]),
                (SimpLp, [0.536m, 0.197m, 0.073m, 0.091m, 0.075m]),
                (NaAlLp, [3.432m, 1.731m, 0.421m, 0.613m, 0.375m]),
                (RelaxLp, [1.458m, 0.702m, 0.146m, 0.22m, 0.148m]),
                (ExtnLp, [2.773m, 1.389m, 0.284m, 0.472m, 0.359m]));
}
