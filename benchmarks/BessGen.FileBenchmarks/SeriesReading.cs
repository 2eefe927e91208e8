using BenchmarkDotNet.Attributes;
using BessGen.Studies.Files;

namespace BessGen.FileBenchmarks;

/// <summary>Five-minute prices on a local clock that the file does not name, so that the reader must find its zone.</summary>
[MemoryDiagnoser]
public class SeriesReading
{
    private string oneYear = "";
    private string tenYears = "";

    [GlobalSetup]
    public void WriteFiles() => (oneYear, tenYears) = (Write(years: 1), Write(years: 10));

    [GlobalCleanup]
    public void DeleteFiles() => Array.ForEach([oneYear, tenYears], File.Delete);

    [Benchmark(Baseline = true)]
    public Series OneYear() => SeriesFile.Read(oneYear);

    [Benchmark]
    public Series TenYears() => SeriesFile.Read(tenYears);

    private static string Write(int years)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        var first = new DateTime(2015, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        string path = Path.GetTempFileName();
        File.WriteAllLines(path, Enumerable.Range(0, years * 365 * 288)
            .Select(step => $"{TimeZoneInfo.ConvertTimeFromUtc(first.AddMinutes(5 * step), zone):s};{step % 300},25").Prepend("time;price"));
        return path;
    }
}
