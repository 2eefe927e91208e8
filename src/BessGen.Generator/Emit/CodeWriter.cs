using System.Text;

namespace BessGen.Generator.Emit;

/// <summary>Indented text, with the same line ends on every platform.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new(8192);
    private int depth;
    private bool atBlockStart = true;

    public void Line(string line)
    {
        text.Append(' ', 4 * depth).Append(line).Append('\n');
        atBlockStart = false;
    }

    /// <summary>An empty line, unless a block has just opened.</summary>
    public void Gap()
    {
        if (!atBlockStart)
            text.Append('\n');
    }

    public void Summary(string summary)
    {
        Gap();
        Line($"/// <summary>{summary}</summary>");
    }

    public void Open(string header)
    {
        Line(header);
        Line("{");
        depth++;
        atBlockStart = true;
    }

    public void Close()
    {
        depth--;
        Line("}");
    }

    public override string ToString() => text.ToString();
}
