using System.Globalization;

namespace BessGen.Compiler.Tests.Rules;

public sealed class IndexRuleTests
{
    [Theory]
    [InlineData("_ = day.Charge[{|BESS102:24|}]; _ = day.Energy[{|BESS102:-1|}]; _ = day.NetPower({|BESS102:24|}); _ = day.IsCharging[{|BESS102:99|}];")]
    [InlineData("_ = day.Energy[{|BESS102:^0|}]; _ = day.Energy[{|BESS102:^25|}];")]
    [InlineData("_ = day.Energy[{|BESS102:Depot.DayHorizon.StepCount|}]; _ = day.Energy[{|BESS102:day.Steps|}];")]
    [InlineData("_ = day.Read().NetPower[{|BESS102:24|}];")]
    [InlineData("StorageHorizon horizon = depot.Intraday; _ = horizon.Add(solver, Formulation.ExtnLp).Charge[{|BESS102:96|}];")]
    [InlineData("var grid = TimeGrid.Uniform(8, TimeSpan.FromHours(1)); _ = depot.Over(grid).AddExtnLp(new Google.OrTools.ModelBuilder.Model()).Charge[{|BESS102:8|}];")]
    [InlineData("_ = any.Energy[{|BESS102:any.Steps|}];")]
    [InlineData("if (n > 3) _ = day.Charge[{|BESS102:24|}];")]
    [InlineData("for (int t = 0; t <= {|BESS102:24|}; t++) solver.Add(day.Charge[t] + day.Discharge[t] <= 1);")]
    [InlineData("for (var t = 0; {|BESS102:96|} > t; t += 1) { _ = day.NetPower(t); }")]
    [InlineData("int hours = 48; for (int t = 0; t < {|BESS102:hours|}; ++t) _ = day.Charge[t];")]
    [InlineData("for (int t = {|BESS102:24|}; t >= 0; t--) _ = day.Charge[t];")]
    [InlineData("for (int t = 0; t < 24; t++) _ = day.Energy[{|BESS102:t + 1|}] - day.Energy[t] - day.Energy[{|BESS102:t - 1|}];")]
    [InlineData("for (int t = 0; t <= {|BESS102:any.Steps|}; t++) _ = any.Charge[t];")]
    [InlineData("for (int t = n; t <= {|BESS102:any.Charge.Count|}; t++) _ = any.Charge[t];")]
    [InlineData("for (int t = 0; t < {|BESS102:depot.Intraday.Steps|}; t++) for (int k = 0; k < 2; k++) _ = day.Charge[t];")]
    [InlineData("foreach (int t in Enumerable.Range(1, {|BESS102:24|})) _ = day.Charge[t];")]
    public Task A_step_outside_the_horizon_is_an_error(string statements) => Check(statements);

    [Theory]
    [InlineData("_ = day.Charge[0]; _ = day.Charge[23]; _ = day.Energy[^1]; _ = day.Energy[^24]; _ = day.Energy[day.Steps - 1]; _ = day.Charge[n];")]
    [InlineData("_ = any.Charge[9999]; _ = any.Energy[^1]; _ = any.Charge[day.Steps]; _ = day.Charge[any.Steps];")]
    [InlineData("day = depot.Intraday.AddExactMilp(solver); _ = day.Charge[95];")]
    [InlineData("_ = (n > 0 ? depot.Day.AddExtnLp(solver) : depot.Intraday.AddExtnLp(solver)).Charge[95];")]
    [InlineData("if (day.Steps > 24) _ = day.Charge[24];")]
    [InlineData("if (day.Steps < 48) return; for (int t = 0; t < 48; t++) _ = day.Charge[t];")]
    [InlineData("_ = Depot.DayHorizon.StepCount > 24 ? day.Charge[24] : null;")]
    [InlineData("int last = 24; last--; _ = day.Charge[last];")]
    [InlineData("for (int t = 0; t < 24; t++) _ = day.Charge[t]; for (int t = 23; t > -1; t--) _ = day.Charge[t];")]
    [InlineData("for (int t = 1; t <= 24; t++) _ = day.Charge[t - 1];")]
    [InlineData("for (int t = 0; t < 96; t++) _ = day.Charge[t / 4] + day.Charge[t % 24];")]
    [InlineData("for (int t = 0; t < 24; t++) _ = t == 0 ? null : day.Energy[t - 1];")]
    [InlineData("for (int t = 0; t <= 24; t++) { if (t < 24) _ = day.Charge[t]; }")]
    [InlineData("for (int t = 0; t <= 24; t++) { if (t == 24) break; _ = day.Charge[t]; }")]
    [InlineData("for (int t = 0; t <= 24; t++) { _ = day.Charge[t]; t += 4; }")]
    [InlineData("for (int t = 0; t <= 24; t += 5) _ = day.Charge[t];")]
    [InlineData("for (int t = 0; t <= 24; t++) for (int k = t; k < 24; k++) _ = day.Charge[t];")]
    [InlineData("for (int t = 0; t <= 24; t++) _ = Enumerable.Range(t, 24 - t).Select(k => day.Charge[t]);")]
    [InlineData("for (int t = 30; t < 30; t++) _ = day.Charge[t];")]
    [InlineData("for (int t = 0; t < n; t++) _ = day.Charge[t]; for (int t = 0; t < any.Steps; t++) _ = any.Charge[t] + day.Charge[t];")]
    [InlineData("var own = new double[96]; for (int t = 0; t < 96; t++) _ = own[t];")]
    public Task Anything_less_than_certain_is_left_to_the_run_time(string statements) => Check(statements);

    [Fact]
    public async Task The_message_names_the_step_and_the_range()
    {
        var build = await Check("for (int t = 0; t < {|BESS102:48|}; t++) _ = day.Charge[t]; _ = any.Energy[{|BESS102:any.Steps|}];");

        Assert.Equal(
            ["Step 47 is outside the horizon, whose steps run from 0 to 23", "Step any.Steps is outside the horizon, whose steps run from 0 to any.Steps - 1"],
            build.Findings.Select(finding => finding.GetMessage(CultureInfo.InvariantCulture)));
    }

    private static Task<Build> Check(string statements) =>
        Expect.DiagnosticsAsync(InMethod($"var day = depot.Day.AddExactMilp(solver); {statements}", "Depot depot, Solver solver, SolverBlock any, int n"), Depot);
}
