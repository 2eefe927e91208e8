using BessGen.Studies.Commands;
using BessGen.Studies.Files;
using BessGen.Studies.Networks;
using BessGen.Studies.Synthetic;
using Tep.Planning;
using static BessGen.Samples.Tests.Triangle;

namespace BessGen.Samples.Tests;

/// <summary>Each column's meaning, against costs worked out by hand.</summary>
public class MatpowerModelTests
{
    private const double Degree = Math.PI / 180, Unlimited = 150 * 10;

    [Fact]
    public void A_full_line_gives_each_bus_its_own_price()
    {
        var plan = Solve(Text);

        // One more unit at 3 takes two more from the dear generator, and one less from the cheap one.
        Assert.Equal(Cost, plan.Objective!.Value, 1e-6);
        Assert.Equal([10, 30, 2 * 30 - 10], plan.Days[0].Prices!.Select(bus => Math.Round(bus[0], 6)));
    }

    [Theory]
    [InlineData(Bus3, "3 1 100 0 50 0", Cost)] // A shunt is a load.
    [InlineData(Bus2, "2 2 -20 0 0 0", Cost - 20 * 30)]
    [InlineData(Bus2, "2 4 999 0 0 0", double.NaN)] // Without bus 2, only 80 can arrive.
    [InlineData(Bus2, "2 3   0 0 0 0", 75 * 10 + 75 * 30)] // At one angle, 1 and 2 send the same.
    [InlineData(Dear, "2 0 0 99 -99 1 100 1 300 100", 50 * 10 + 100 * 30)]
    [InlineData(Dear, "2 0 0 Inf -Inf 1 100 1 Inf -Inf", Cost)]
    [InlineData(Cheap, "1 0 0 99 -99 1 100 0 300 50", 150 * 30)]
    [InlineData(Cheap, "1 0 0 99 -99 1 100 1 -10 -20", 160 * 30 - 10 * 10)]
    [InlineData(Direct, "1 3 0 0.1 0   0 0 0 0 0 1 -360 360", Unlimited)]
    [InlineData(Direct, "1 3 0 0.1 0 Inf 0 0 0 0 1    0   0", Unlimited)]
    [InlineData(Direct, "1 3 0 0.1 0  80 0 0 0 0 0 -360 360", Unlimited)]
    [InlineData(Direct, "3 1 0 0.1 0  80 0 0 0 0 1 -360 360", Cost)]
    [InlineData(Direct, "1 3 0 0.1 0  80 0 0 2 0 1 -360 360", Unlimited)] // At twice the reactance it carries 75.
    [InlineData(Direct, "1 3 0 -0.6 0 80 0 0 0 0 1 -360 360", 50 * 10 + 100 * 30)] // (2·p1 + p2) / 4 runs back, and fills 2 to 3.
    [InlineData(Direct, "1 3 0 0.1 0  80 0 0 0 1 1 -360 360", Cost - 20 * 1000 * Degree)] // The shift drives 1000·φ / 3 round the loop.
    [InlineData(Direct, "1 3 0 0.1 0   0 0 0 0 0 1 -360 4", 4500 - 20 * (3000 * 4 * Degree - 150))]
    [InlineData(Direct, "3 1 0 0.1 0   0 0 0 0 0 1 -4 0", 4500 - 20 * (3000 * 4 * Degree - 150))]
    [InlineData(DearCost, "2 9 9 2 30 7 99", Cost + 7)] // n counts, and the padding does not.
    [InlineData(DearCost, "2 0 0 5 0 0 0 30 0", Cost)]
    [InlineData(DearCost, "2 0 0 3 0.5 30 0", Cost + 0.5 * 60 * 60)]
    [InlineData(CheapCost, "2 0 0 3 0.2 10 0", 0.2 * 50 * 50 + 50 * 10 + 100 * 30)] // Its slope meets 30 at 50.
    [InlineData(CheapCost, "1 0 0 3 0 0 40 400 100 2800", 400 + 110 * 30)]
    [InlineData(CheapCost, "1 0 0 4.0 10 5 10 5 20 105 30 305", 305 + 60 * 20 + 60 * 30)] // The last piece runs on.
    [InlineData(DearCost, "1 0 0 2 100 3100 200 6100", Cost + 100)] // And so does the first.
    public void A_row_means_what_MATPOWER_says(string row, string changed, double cost)
    {
        if (double.IsNaN(cost))
            Assert.Equal(SolutionStatus.Infeasible, Expansion.Solve(Read(With(row, changed)), Method.Exact).Status);
        else
            Costs(cost, With(row, changed));
    }

    [Theory]
    [InlineData("1 3 0 0.1 0 80 0 0 2 5 1 -360 360", Cost)] // Tap and shift do not count.
    [InlineData("1 3 0.1 0.1 0 80 0 0 0 0 1 -360 360", Unlimited)] // (r² + x²) / x is 0.2.
    [InlineData("1 3 0.1 0 0 80 0 0 0 0 1 -360 360", Unlimited)]
    [InlineData("1 3 0 0.2 0 40 0 0 0 0 1 0 0; 1 3 0 0.2 0 40 0 0 2 0 1 0 0", Cost)]
    [InlineData("1 3 0 0.2 0 40 0 0 0 0 1 0 0; 3 1 0 0.05 0 40 0 0 2 0 1 0 0", Cost)] // Against the first, 0.05 × 2².
    public void A_branch_means_what_PowerModels_says(string branch, double cost) =>
        Costs(cost, With(Direct, branch), DcModel.PowerModels);

    [Theory]
    [InlineData(DcModel.PowerModels, "0 0", -60, 60)]
    [InlineData(DcModel.PowerModels, "-90 89", -60, 89)]
    [InlineData(DcModel.PowerModels, "-89 Inf", -89, 60)]
    [InlineData(DcModel.Matpower, "-180 360", -180, double.PositiveInfinity)]
    public void The_models_differ_on_angle_limits(DcModel model, string limits, double min, double max)
    {
        var line = Read(With(Direct, $"1 3 0 0.1 0 80 0 0 0 0 1 {limits}"), model).Lines[1];

        Assert.Equal((min, max), (line.MinAngle, line.MaxAngle));
    }

    [Fact]
    public void Only_PowerModels_uses_a_DC_line_and_the_other_model_says_so()
    {
        // 10 leave bus 1 at a price of 10, and 10 − 1 − 0.1 × 10 arrive at 50.
        string text = Text + "mpc.dcline = [1 3 1 0 0 0 0 1 1 0 10 0 0 0 0 1 0.1];\nmpc.dclinecost = [2 0 0 2 3 5];";

        Costs(Cost + 10 * 10 - 8 * 50 + 3 * 10 + 5, text, DcModel.PowerModels);
        Costs(Cost, text);
        Assert.Contains(Read(text).Notes, note => note.Contains("mpc.dcline is left out"));
    }

    [Fact]
    public void The_files_storage_may_end_empty()
    {
        // Of 10 stored, 8 arrive. The second unit is out of service.
        const string Unit = "3 0 0 10 100 50 70 0.9 0.8 100 0 0 0 0 0 0";

        Costs(Cost - 8 * 50, Text + $"mpc.storage = [{Unit} 1; {Unit} 0];");
    }

    [Fact]
    public void Costs_of_reactive_power_are_left_out() => Costs(Cost, With(DearCost, $"{DearCost}; 2 0 0 3 9 9 9; 2 0 0 3 -9 9 9"));

    [Fact]
    public void A_candidates_columns_may_be_named_in_another_order()
    {
        var line = Read(Text + """
            %column_names% construction_cost t_bus f_bus br_x br_r br_b rate_a rate_b rate_c tap shift br_status angmin angmax
            mpc.ne_branch = [7 3 1 0.2 0 0 50 0 0 0 0 1 0 0];
            """).Lines[^1];

        Assert.Equal(new Line(0, 2, 0.2, 50, Circuits: 0, NewCircuits: new(1, 7)), line);
    }

    [Fact]
    public void A_candidate_whose_angle_nothing_bounds_is_refused()
    {
        string text = With(Direct, "1 3 0 -0.5 0 0 0 0 0 0 1 0 0") + "mpc.ne_branch = [1 2 0 0.1 0 0 0 0 0 0 1 0 0 1];";

        Assert.Contains("from bus 1 to 2", Assert.Throws<InputException>(() => Solve(text)).Message);
    }

    [Fact]
    public void The_big_M_cuts_off_no_plan_with_shifts_angle_limits_and_unlimited_lines()
    {
        const int Offers = 3;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new SeededRandom(seed);
            Line RandomLine()
            {
                var ends = random.Sample([0, 1, 2], 2);
                return new(ends[0], ends[1], random.Uniform(0.05, 0.5), random.Pick([double.PositiveInfinity, 40, 90]))
                {
                    Shift = random.Pick([0, 0, -8, 20]),
                    MinAngle = random.Pick([double.NegativeInfinity, -10]),
                    MaxAngle = random.Pick([double.PositiveInfinity, 6]),
                };
            }

            var bare = Read(Text) with { SheddingCost = 100, ReferenceBuses = seed % 5 == 0 ? [0, 1] : [0] };
            double Least(IEnumerable<Line> lines) =>
                Expansion.Solve(bare with { Lines = [.. lines] }, Method.Exact).Objective ?? double.PositiveInfinity;
            Line[] existing = [.. Enumerable.Range(0, seed % 3).Select(_ => RandomLine())];
            var offers = Enumerable.Range(0, Offers).Select(_ => (Line: RandomLine(), Cost: random.Uniform(1, 900))).ToList();

            // Each plan as a network of existing lines, which needs no big-M.
            double best = Enumerable.Range(0, 1 << Offers)
                .Select(plan => offers.Where((_, i) => (plan >> i & 1) == 1).ToList())
                .Min(built => built.Sum(offer => offer.Cost) + Least([.. existing, .. built.Select(offer => offer.Line)]));

            var candidates = offers.Select(offer => offer.Line with { Circuits = 0, NewCircuits = new(1, offer.Cost) });
            Assert.Equal(best, Least([.. existing, .. candidates]), 0.02);
        }
    }
}
