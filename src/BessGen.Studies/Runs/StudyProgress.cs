using System.Diagnostics;

namespace BessGen.Studies.Runs;

/// <summary>Shows how far a study is: one line that is rewritten on a terminal, and a line every few seconds in a log.</summary>
internal sealed class StudyProgress(TextWriter writer, bool isTerminal)
{
    private readonly TimeSpan interval = TimeSpan.FromSeconds(isTerminal ? 0.2 : 10);
    private readonly Stopwatch clock = new();
    private TimeSpan shownAt;
    private int resumed, saved, total, timeLimited, width;

    public void Start(int alreadySaved, int size)
    {
        (resumed, saved, total) = (alreadySaved, alreadySaved, size);
        if (resumed > 0)
            writer.WriteLine($"Resuming: {resumed} of {total} instances are already saved.");
        clock.Start();
        if (saved < total)
            Show();
    }

    public void Advance(InstanceResult result)
    {
        saved++;
        timeLimited += result.Solves.Count(solve => solve.TimeLimited);
        if (saved == total || clock.Elapsed - shownAt >= interval)
            Show();
    }

    public void Finish()
    {
        if (isTerminal && width > 0)
            writer.WriteLine();
    }

    private void Show()
    {
        shownAt = clock.Elapsed;
        string line = $"{saved} of {total} instances, {Clock(shownAt)}";
        if (saved > resumed && saved < total)
            line += $", about {Clock(shownAt * (total - saved) / (saved - resumed))} left";
        if (timeLimited > 0)
            line += $", {timeLimited} solves at the time limit";

        width = Math.Max(width, line.Length);
        writer.Write(isTerminal ? $"\r{line.PadRight(width)}" : line + writer.NewLine);
        writer.Flush();
    }

    private static string Clock(TimeSpan time) => $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}";
}
