namespace BessGen.Studies.Reports;

/// <summary>A picture for a report.</summary>
public interface IChart
{
    /// <summary>An svg element that needs no style sheet, so it can also be saved as a file.</summary>
    string ToSvg();
}
