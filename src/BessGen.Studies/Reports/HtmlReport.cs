using System.Text;
using BessGen.Studies.Files;
using static BessGen.Studies.Reports.SafeText;

namespace BessGen.Studies.Reports;

/// <summary>A page in one file, with no scripts and nothing to fetch. Every string given to it is shown as text.</summary>
/// <param name="title">The page's title and first heading.</param>
public sealed class HtmlReport(string title)
{
    private readonly StringBuilder body = new();
    private int tabGroups;

    /// <summary>Adds the finding that a reader should take away.</summary>
    public HtmlReport Lead(string text) => Element("p", text, "lead");

    /// <summary>Adds a section's heading.</summary>
    public HtmlReport Heading(string text) => Element("h2", text);

    /// <summary>Adds a heading within a section.</summary>
    public HtmlReport Subheading(string text) => Element("h3", text);

    /// <summary>Adds a paragraph.</summary>
    public HtmlReport Paragraph(string text) => Element("p", text);

    /// <summary>Adds small print.</summary>
    public HtmlReport Note(string text) => Element("p", text, "note");

    /// <summary>Adds a paragraph that stands out.</summary>
    public HtmlReport Warning(string text) => Element("p", text, "warning");

    /// <summary>Adds a row of headline figures.</summary>
    public HtmlReport Figures(params (string Label, string Value)[] figures)
    {
        Markup("<dl class=\"figures\">");
        foreach (var (label, value) in figures)
            Markup("<div>").Element("dt", label).Element("dd", value).Markup("</div>");
        return Markup("</dl>\n");
    }

    /// <summary>Adds a table, with small print beneath it if a caption is given.</summary>
    public HtmlReport Table(Table table, string? caption = null)
    {
        bool[] numeric = table.NumericColumns();
        Markup("<div class=\"table\"><table><thead><tr>");
        for (int i = 0; i < numeric.Length; i++)
            Element("th", table.Headers[i], numeric[i] ? "number" : "");
        Markup("</tr></thead><tbody>\n");
        foreach (var row in table.Rows)
        {
            Markup("<tr>");
            for (int i = 0; i < numeric.Length; i++)
                Element("td", row[i].Text, $"{(numeric[i] ? "number" : "")} {(row[i].IsWarning ? "warn" : "")}".Trim());
            Markup("</tr>\n");
        }
        Markup("</tbody></table></div>\n");
        return caption is null ? this : Note(caption);
    }

    /// <summary>Adds a chart or a drawing.</summary>
    public HtmlReport Chart(IChart chart) => Markup("<figure>").Markup(chart.ToSvg()).Markup("</figure>\n");

    /// <summary>Adds panels of which the reader sees one at a time, the first to begin with. All of them are printed.</summary>
    public HtmlReport Tabs(IEnumerable<(string Label, Action<HtmlReport> Fill)> tabs)
    {
        int group = tabGroups++, index = 0;
        Markup("<div class=\"tabs\">");
        foreach (var (label, fill) in tabs)
        {
            string id = $"tab-{group}-{index}";
            Markup($"<input type=\"radio\" name=\"tabs-{group}\" id=\"{id}\"{(index++ == 0 ? " checked" : "")}>");
            Markup($"<label for=\"{id}\">{ForMarkup(label)}</label><section>\n");
            fill(this);
            Markup("</section>\n");
        }
        return Markup("</div>\n");
    }

    /// <summary>Writes the page to a file, atomically.</summary>
    public void Save(string path) => AtomicFile.WriteText(path, ToHtml());

    /// <summary>The whole page.</summary>
    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{ForMarkup(title)}</title>
        <style>
        {ReportStyle.Css}
        </style>
        </head>
        <body>
        <main>
        <h1>{ForMarkup(title)}</h1>
        {body}<footer>Made with BessGen {typeof(HtmlReport).Assembly.GetName().Version?.ToString(3)}</footer>
        </main>
        </body>
        </html>

        """;

    private HtmlReport Element(string tag, string text, string classes = "") =>
        Markup($"<{tag}{(classes == "" ? "" : $" class=\"{classes}\"")}>{ForMarkup(text)}</{tag}>");

    private HtmlReport Markup(string markup)
    {
        body.Append(markup);
        return this;
    }
}
