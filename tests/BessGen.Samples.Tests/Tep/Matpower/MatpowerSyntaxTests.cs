using System.Text;
using BessGen.Studies.Commands;
using BessGen.Studies.Files;
using BessGen.Studies.Networks;
using BessGen.Studies.Synthetic;
using Tep.Planning;
using static BessGen.Samples.Tests.Triangle;

namespace BessGen.Samples.Tests;

public class MatpowerSyntaxTests : Workspace
{
    private const string Base = "mpc.baseMVA = 100;";

    private static readonly string Plain = CaseFile.ToJson(Read(Triangle.Text));

    [Theory]
    [InlineData(";\n", "\n")]
    [InlineData(";\n  ", "; ")]
    [InlineData(";\n", "; % it's 50 %; [or] {so}\n")]
    [InlineData(" 0.1 ", ",\t1e-1 , ")]
    [InlineData(" 0.1 ", " ... x follows\n +.1D0\u00A0")]
    [InlineData(" 150 ", " 150. ")]
    [InlineData(Direct, Direct + "\n% 1 3 0 0.1 0 80 0 0 0 0 1 0 0\n# nor this")]
    [InlineData(Base, Base + "\n%{\nmpc.baseMVA = 1;\n  %{\n  %}\nexit\n%}\n%{ is no block")]
    [InlineData(Base, "mpc.baseMVA = 1, mpc.baseMVA = [100]")]
    [InlineData(Base, Base + "mpc.bus_name = {'50 % }; it''s'; \"two\"\n 'three'}; mpc.reserves.zones = [1 1]; unit = 5;")]
    [InlineData("mpc", "net")]
    [InlineData("function mpc = three_bus", "")]
    [InlineData("function mpc = three_bus", "function [mpc]=three-bus()")]
    [InlineData(DearCost + ";\n];", DearCost + "];\nend")]
    [InlineData(DearCost + ";\n];", DearCost + "];\nreturn;\nmpc.bus(:, 3) = 0;")]
    public void Another_spelling_is_the_same_case(string old, string changed) => Assert.Equal(Plain, CaseFile.ToJson(Read(With(old, changed))));

    [Theory]
    [InlineData("")]
    [InlineData(" 80 5 -80 -5")] // A solved case has flows here, which are no angle limits.
    public void Version_1_has_no_struct_and_no_angle_limits(string results)
    {
        string text = With("mpc.version = '2';", "").With("mpc.", "").With(" -360 360", results)
            .With("function mpc", "function [baseMVA, bus, gen, branch, areas, gencost]");

        Assert.Equal(Plain, CaseFile.ToJson(Read(text)));
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1251", false, "\r\r\n")]
    [InlineData("shift_jis", false, "\r\n")]
    public void Any_encoding_and_line_end_give_the_same_case(string name, bool marked, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string text = With(Base, Base + " % Сеть 表\nmpc.bus_name = {'Север'; '表'; 'c'};").ReplaceLineEndings(lineEnd);
        string path = Path.Combine(Root, "case.m");
        File.WriteAllBytes(path, [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);

        Assert.Equal(Plain, CaseFile.ToJson(CaseFile.Read(path)));
    }

    [Theory]
    [InlineData("mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;")]
    [InlineData("[PQ, PV, REF] = idx_bus;")]
    [InlineData("define_constants;")]
    [InlineData("mpc = scale_load(2, mpc);")]
    [InlineData("mpc.baseMVA = 50/3;")]
    [InlineData("mpc.baseMVA = 50 * 2;")]
    [InlineData("mpc.areas = [1 2]';")]
    [InlineData("mpc.bus = mpc.gen;")]
    [InlineData("if 0")]
    [InlineData("function x = other")]
    [InlineData("disp hello")]
    public void A_statement_that_is_more_than_a_value_is_refused_by_line(string statement)
    {
        var error = Assert.Throws<InputException>(() => Read(Triangle.Text + statement));

        Assert.Equal(31, error.Line);
        Assert.Contains($"cannot be followed: \"{statement}\"", error.Message);
    }

    [Theory]
    [InlineData(Bus3, "3 1 150/1e3 0 0 0", 10, "\"150/1e3\" is not a plain value")]
    [InlineData(Bus3, "3 1 160 - 10 0 0 0", 10, "\"-\" is not a plain value")]
    [InlineData(Bus3, "3 1 160-10 0 0", 10, "\"160-10\"")]
    [InlineData(Bus3, "3 1 150 0 0", 10, "has 12 numbers, but needs 13")]
    [InlineData(Bus3, "3 1 150,5 0 0 0", 10, "has 14 numbers, but others have 13")]
    [InlineData(Bus3, "3 1 '150' 0 0 0", 10, "only numbers")]
    [InlineData(Bus3, "3 1 NaN 0 0 0", 10, "column 3: mpc.bus: Pd is NaN")]
    [InlineData(Bus3, "3 1 1e999 0 0 0", 10, "Pd is Inf")]
    [InlineData(Bus3, "2 1 150 0 0 0", 10, "bus 2 is given twice, first on line 9")]
    [InlineData(Bus3, "3.5 1 150 0 0 0", 10, "whole number")]
    [InlineData(Bus3, "3 7 150 0 0 0", 10, "the type is 7")]
    [InlineData(Dear, "9 0 0 99 -99 1 100 1 300 0", 16, "the bus is 9, but must be in mpc.bus")]
    [InlineData(Dear, "2 0 0 99 -99 1 100 1 300 301", 16, "above Pmax")]
    [InlineData(Direct, "1 3 0 0 0 80 0 0 0 0 1 0 0", 22, "x is 0")]
    [InlineData(Direct, "1 3 0 1e9 0 80 0 0 0 0 1 0 0", 22, "between 1e-6 and 1e12")]
    [InlineData(Direct, "1 1 0 0.1 0 80 0 0 0 0 1 0 0", 22, "two different buses")]
    [InlineData(Direct, "1 3 0 0.1 0 -80 0 0 0 0 1 0 0", 22, "rateA is -80")]
    [InlineData(Direct, "1 3 0 0.1 0 80 0 0 0 0 1 9 8", 22, "above angmax")]
    [InlineData(DearCost, "", 27, "has 1 row, but mpc.gen has 2")]
    [InlineData(DearCost, "3 0 0 3 0 30 0", 29, "the cost model is 3")]
    [InlineData(DearCost, "2 0 0 4 0 30 0", 29, "n is 4")]
    [InlineData(DearCost, "2 0 0 4 1 0 30 0", 29, "degree 3")]
    [InlineData(DearCost, "2 0 0 3 -1 30 0", 29, "convex")]
    [InlineData(DearCost, "1 0 0 3 0 0 10 100 20 150", 29, "convex")]
    [InlineData(DearCost, "1 0 0 2 5 0 5 100", 29, "must rise")]
    [InlineData(DearCost + ";\n];", DearCost, 27, "the file ends before the ]")]
    [InlineData("'2'", "'3'", 3, "versions 1 and 2")]
    [InlineData("'2'", "'2", 3, "not closed")]
    [InlineData(Base, "mpc.baseMVA = 0;", 4, "above 0")]
    [InlineData(Base, "%{", 4, "never closed")]
    [InlineData(Base, Base + "mpc = 1;", 4, "field by field")]
    [InlineData(Base, Base + "mpc.storage = [3 0 0 10 100 50 70 90 0.8 100 0 0 0 0 0 0 1];", 4, "BESS001")]
    [InlineData(Base, "", null, "does not set mpc.baseMVA")]
    [InlineData("mpc.gencost", "mpc.cost", null, "no mpc.gencost")]
    public void A_bad_table_is_refused_with_its_line_and_cause(string old, string changed, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(With(old, changed)));

        Assert.Contains(cause, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void A_table_that_is_not_used_is_named() =>
        Assert.Contains("Not used: \"mpc.reserves.req\".", Read(Triangle.Text + "mpc.reserves.req = 60; mpc.areas = [1 1];").Notes);

    [Fact]
    public void A_name_in_an_unknown_code_page_is_never_shown_garbled()
    {
        string path = Path.Combine(Root, "case.m");
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        File.WriteAllBytes(path, cyrillic.GetBytes(Triangle.Text + "mpc.gen_name = {'Север' 'ST'; 'It''s gas' 'CT'};"));

        Assert.Equal(["Север", "It's gas"], CaseFile.Read(path, "windows-1251").Generators.Select(unit => unit.Name));
        Assert.Equal(["Generator 1", "It's gas"], CaseFile.Read(path).Generators.Select(unit => unit.Name));
        Assert.Contains(CaseFile.Read(path).Notes, note => note.Contains("--encoding windows-1251"));
    }

    [Fact]
    public void The_limits_on_size_hold()
    {
        string Refusal(string tail) => Assert.Throws<InputException>(() => Read(Triangle.Text + tail)).Message;
        string large = Path.Combine(Root, "large.m");
        using (var file = File.Create(large))
            file.SetLength(Limits.MaxJsonBytes + 1L);

        Assert.Contains("more rows than the limit", Refusal($"mpc.x = [{string.Concat(Enumerable.Repeat("1;", 2_000_000))}];"));
        Assert.Contains("more variables than the limit", Refusal(string.Concat(Enumerable.Range(0, 1000).Select(i => $"a{i} = 1;"))));
        Assert.Contains("not a plain value", Refusal("mpc.x = " + new string('[', 100_000)));
        Assert.Contains("limit of 64 MiB", Assert.Throws<InputException>(() => CaseFile.Read(large)).Message);
    }

    [Fact]
    public void A_binary_MAT_file_is_told_apart() =>
        Assert.Contains("savecase", Assert.Throws<InputException>(() => CaseFile.Read(Write("case.mat", "MATLAB 5.0 MAT-file"))).Message);

    [Fact]
    public void Every_seeded_mutation_gives_a_case_or_a_clear_error()
    {
        string whole = With(DearCost, "1 0 0 3 0 0 50 1000 99 3000") + """
            mpc.gen_name = {'Coal' 'ST'; 'Gas' 'CT'};
            mpc.dcline = [1 3 1 0 0 0 0 1 1 0 10 0 0 0 0 1 0.1];
            mpc.dclinecost = [2 0 0 2 3 5];
            mpc.storage = [3 0 0 10 100 50 70 0.9 0.8 100 0 0 0 0 0 0 1];
            mpc.ne_branch = [1 3 0.01 0.2 0 50 0 0 1.1 2 1 -30 30 7];
            """;
        int runs = int.TryParse(Environment.GetEnvironmentVariable("BESSGEN_FUZZ"), out int asked) ? asked : 2000, read = 0;
        for (int seed = 0; seed < runs; seed++)
        {
            var random = new SeededRandom(seed);
            string text = Enumerable.Range(0, 1 + seed % 3).Aggregate(whole, (before, _) => Mutate(before, random));
            var failure = Record.Exception(() => read += Try(text, random.Pick(Enum.GetValues<DcModel>()), solve: seed % 5 == 0));
            Assert.True(failure is null, $"Seed {seed}: {failure}\n{text}");
        }

        Assert.InRange(read, runs / 10, runs - runs / 10);
    }

    private static int Try(string text, DcModel model, bool solve)
    {
        TepCase network;
        try
        {
            network = Read(text, model);
        }
        catch (InputException error)
        {
            Assert.StartsWith("case.m", error.Message);
            Assert.True(error.Line > 0 || error.Cause.StartsWith("The file ", StringComparison.Ordinal), error.Message);
            Assert.DoesNotContain(error.Message, char.IsControl);
            return 0;
        }

        var again = CaseFile.Parse(CaseFile.ToJson(network), "case.json");
        Assert.Equal(network.Buses, again.Buses);
        if (solve && Record.Exception(() => Expansion.Solve(network, Method.Exact)) is { } refusal)
            Assert.True(refusal is InputException or BessException, refusal.ToString());
        return 1;
    }

    private static string Mutate(string text, SeededRandom random)
    {
        string[] signs = ["[", "]", "{", "}", ";", "\n", "'", "\"", "%", "\n%{\n", "...", "-", ".", "e", "=", "(", "\0", "\uD800", "é", "end"];
        string[] numbers = ["0", "-1", "1", "2", "3", "4", "0.5", "1e-300", "1e15", "-1e15", "1e308", "2147483648", "Inf", "-Inf", "NaN"];
        int at = (int)random.Uniform(0, text.Length), length = Math.Min((int)random.Uniform(1, 60), text.Length - at);
        string[] words = text.Split(' ');
        words[(int)random.Uniform(0, words.Length)] = random.Pick(numbers);
        return random.Uniform(0, 1) switch
        {
            < 0.6 => string.Join(' ', words),
            < 0.8 => text.Insert(at, random.Pick(signs)),
            < 0.9 => text.Remove(at, length),
            < 0.97 => text.Insert(at, text.Substring(at, length)),
            _ => text[..at],
        };
    }
}
