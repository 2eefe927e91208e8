using System.CommandLine;
using System.Text;
using System.Text.Json;
using BessGen.Studies.Commands;
using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>The commands that need a case but no model.</summary>
public static class CaseCommands
{
    private const string Extension = ".json";

    /// <summary>The <c>convert</c> command, which writes a case as JSON with all that the flags add to it.</summary>
    public static Command Convert()
    {
        var command = new Command("convert", "Write a MATPOWER case as JSON to edit, with its batteries and load.");
        var flags = new CaseFlags(command);
        var output = new Option<string>("--out")
        {
            HelpName = "FILE|DIR",
            Description = "A .json file, or a folder for one named after the case. [default: the current folder]",
        };
        var force = new Option<bool>("--force") { Description = "Replace a file that differs." };
        var json = new Option<bool>(CommonOptions.JsonFlag)
        {
            Description = "Print the case on standard output. Only --out then writes a file.",
        };
        foreach (var option in new Option[] { output, force, json })
            command.Add(option);

        command.SetAction(arguments =>
        {
            var run = new RunContext(arguments, arguments.GetValue(json));
            string text = ToReadableJson(flags.Read(run));
            if (!run.Json || run.Get(output) is not null)
                Save(run, text, Target(run.Get(output) ?? ".", arguments.GetValue<string>("--case")!), run.Get(force));
            run.PrintJson(writer => WriteKeys(writer, text));
            return ExitCode.Solved;
        });
        return command;
    }

    private static string ToReadableJson(TepCase network)
    {
        string text = CaseFile.ToJson(network);
        return Encoding.UTF8.GetByteCount(text) <= Limits.MaxJsonBytes ? text : throw new InputException(
            $"As JSON the case would be above the limit of {Limits.MaxJsonBytes >> 20} MiB. Use fewer steps.",
            network.Name);
    }

    private static string Target(string output, string source) =>
        string.IsNullOrWhiteSpace(output) ? throw new UsageException("--out needs the name of a file or a folder.")
        : output.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? output
        : Path.Combine(output, Path.GetFileNameWithoutExtension(source) + Extension);

    // The file is there to be edited, so converting again must not undo that.
    private static void Save(RunContext run, string text, string path, bool force)
    {
        if (!force && File.Exists(path) && File.ReadAllText(path) != text)
            throw new InputException("This file exists and differs. Name another, or replace it with --force.", path);
        AtomicFile.WriteText(path, text);
        run.Say($"Wrote {Path.GetFullPath(path)}");
    }

    private static void WriteKeys(Utf8JsonWriter writer, string text)
    {
        using var document = JsonDocument.Parse(text);
        foreach (var key in document.RootElement.EnumerateObject().Where(key => key.Name != "schema"))
            key.WriteTo(writer);
    }
}
