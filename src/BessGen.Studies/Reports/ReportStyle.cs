namespace BessGen.Studies.Reports;

/// <summary>The style sheet of every report.</summary>
internal static class ReportStyle
{
    public const string Fonts = "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

    public const string Css = $$"""
        * { box-sizing: border-box; }
        body { margin: 0; background: #fff; color: {{Palette.Ink}}; font: 15px/1.5 {{Fonts}}; }
        main { max-width: 968px; margin: 0 auto; padding: 36px 24px; }
        h1 { font-size: 28px; line-height: 1.2; margin: 0 0 12px; }
        h2 { font-size: 20px; margin: 36px 0 12px; padding-bottom: 6px; border-bottom: 1px solid {{Palette.Rule}}; break-after: avoid; }
        h3 { font-size: 17px; margin: 24px 0 8px; break-after: avoid; }
        h1, p, dd { overflow-wrap: anywhere; }
        p { margin: 10px 0; }
        .lead { font-size: 17px; }
        .note, footer { color: {{Palette.Muted}}; font-size: 13px; }
        .warning { padding: 8px 14px; border-left: 3px solid {{Palette.Red}}; background: #fdf3f2; }
        footer { margin-top: 40px; }
        .figures { display: flex; flex-wrap: wrap; gap: 12px; margin: 20px 0; }
        .figures div { flex: 1 1 150px; padding: 12px 16px; border-radius: 8px; background: #f3f6f9; }
        dt { color: {{Palette.Muted}}; font-size: 13px; }
        dd { margin: 0; font-size: 22px; font-weight: 600; }
        .table { overflow-x: auto; margin: 12px 0; }
        table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
        th, td { padding: 6px 10px; text-align: left; border-bottom: 1px solid {{Palette.Rule}}; }
        th { color: {{Palette.Muted}}; font-size: 13px; font-weight: 600; vertical-align: bottom; border-bottom-width: 2px; }
        tbody tr:hover { background: #f7f9fb; }
        .number { text-align: right; }
        .number + :not(.number) { padding-left: 28px; }
        td.number { white-space: nowrap; }
        .warn { color: {{Palette.Red}}; font-weight: 600; white-space: nowrap; }
        figure { margin: 14px 0; overflow-x: auto; break-inside: avoid; }
        figure svg { display: block; width: 100%; min-width: 600px; height: auto; }
        .tabs { display: flex; flex-wrap: wrap; gap: 6px; position: relative; }
        .tabs > input { position: absolute; opacity: 0; pointer-events: none; }
        .tabs > label { padding: 4px 12px; border: 1px solid {{Palette.Rule}}; border-radius: 6px; font-size: 14px; cursor: pointer; }
        .tabs > input:checked + label { background: {{Palette.Ink}}; border-color: {{Palette.Ink}}; color: #fff; }
        .tabs > input:focus-visible + label { outline: 2px solid {{Palette.Blue}}; outline-offset: 1px; }
        .tabs > section { display: none; order: 1; width: 100%; }
        .tabs > input:checked + label + section { display: block; }
        @media print {
          main { padding: 0; }
          .tabs, .tabs > section { display: block; }
          .tabs > label, .tabs > input:checked + label { display: block; margin-top: 20px; padding: 0; border: 0; background: none; color: inherit; font-size: 17px; font-weight: 600; break-after: avoid; }
        }
        """;
}
