using BessGen.Declarations;
using BessGen.Generator.Rows;
using BessGen.Model;

namespace BessGen.Generator.Emit;

/// <summary>
/// Writes the block types of a device with reserves. One for each API has a member for each reserve, and those of
/// formulations with variables of their own derive from it, so the members are there however the formulation is chosen.
/// </summary>
internal static class BlockEmitter
{
    private const string Parts = "global::BessGen.Building.BlockParts parts";
    private const string List = "global::System.Collections.Generic.IReadOnlyList";

    private static readonly Api[] Apis =
    [
        new("Solver", "global::Google.OrTools.LinearSolver", "solver"),
        new("Model", "global::Google.OrTools.ModelBuilder", "model"),
    ];

    public static string BlockType(DeviceModel device, string kind, string api) =>
        device.Reserves.Count == 0 ? $"global::BessGen.{kind}{api}Block" : $"{kind}{api}{GeneratedNames.BlockSuffix}";

    public static void Emit(CodeWriter code, DeviceModel device, List<Sheet> sheets)
    {
        if (device.Reserves.Count == 0)
            return;

        foreach (var api in Apis)
            EmitAdds(code, device, api);

        var special = sheets.FindAll(sheet => sheet.Kind.Length > 0);
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Open($"protected sealed override global::BessGen.StorageBlock MakeBlock({Parts})");
        foreach (var sheet in special)
            code.Line($"if (parts.Formulation == global::BessGen.Formulation.{sheet.Settings.Name}) {Make(sheet.Kind)}");
        code.Line(Make(""));
        code.Close();

        foreach (var api in Apis)
        {
            string common = BlockType(device, "", api.Name);
            var offers = device.Reserves.Select(
                each => new Member(each.Name, "Reserve", $"The power offered to {each.Name} in each step."));
            EmitBlock(code, device, api, common, $"global::BessGen.{api.Name}Block", [.. offers]);
            foreach (var sheet in special.GroupBy(each => each.Kind).Select(same => same.First()))
                EmitBlock(code, device, api, BlockType(device, sheet.Kind, api.Name), common,
                    [.. sheet.OwnRoles.Select(OfRole)]);
        }

        string Make(string kind) =>
            $"return parts.IsInSolver ? (global::BessGen.StorageBlock)new {BlockType(device, kind, "Solver")}(parts) : "
                + $"new {BlockType(device, kind, "Model")}(parts);";
    }

    private static void EmitAdds(CodeWriter code, DeviceModel device, Api api)
    {
        string block = BlockType(device, "", api.Name), maybe = device.Nullable ? "?" : "";
        string options = $"global::BessGen.StorageOptions{maybe}";
        string first = $"{api.Namespace}.{api.Name} {api.Argument}, global::BessGen.Formulation formulation";
        code.Summary("Adds the battery in one of its declared formulations.");
        code.Line($"public new {block} Add({first}, {options} options = null) => "
            + $"({block})base.Add({api.Argument}, formulation, options);");
        if (device.HidesSystem)
            return;

        code.Summary("Adds the battery over a sequence of real days, of which day n runs the typical day order[n].");
        code.Line($"public new global::BessGen.Linked{api.Name}Storage<{block}> AddLinked({first}, {List}<int> order, "
            + $"{options} options = null, {List}<{options}>{maybe} days = null) => "
            + $"Link<{block}>({api.Argument}, formulation, order, options, days);");
    }

    private static void EmitBlock(CodeWriter code, DeviceModel device, Api api, string type, string parent, Member[] members)
    {
        // A global type called System hides that namespace, so the list is then named through an interface of ours.
        string list = $"{(device.HidesSystem ? "global::BessGen.Building.IStepList" : List)}<{api.Namespace}.Variable>";
        string cast = device.HidesSystem ? $"({list})" : "";
        var assignments = members.Select(
            member => $"this.{Identifiers.Escape(member.Name)} = {cast}{member.Source}(\"{member.Name}\"); ");

        code.Summary("A block of this battery, with a member for each reserve.");
        code.Open($"public class {type} : {parent}");
        code.Line($"internal {type}({Parts}) : base(parts) {{ {string.Concat(assignments)}}}");
        foreach (var member in members)
        {
            code.Line($"/// <summary>{member.Summary}</summary>");
            code.Line($"public {list} {Identifiers.Escape(member.Name)} {{ get; }}");
        }

        code.Close();
    }

    private static Member OfRole(string role) => new(role, "SeriesNamed", role switch
    {
        "IsCharging" => "1 where the battery may charge.",
        "IsDischarging" => "1 where the battery may discharge.",
        _ => "The most that the real battery can hold at the end of each step.",
    });

    private sealed record Api(string Name, string Namespace, string Argument);

    /// <summary>A list of variables, and the method of the runtime's block that finds it by its name.</summary>
    private sealed record Member(string Name, string Source, string Summary);
}
