using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using BessGen.Studies.Files;

namespace BessGen.Studies.Synthetic;

/// <summary>The batteries and the days of 24 hours that a study draws its instances from.</summary>
public sealed class StudyData
{
    /// <summary>The hourly steps in each profile.</summary>
    public const int Steps = 24;

    private StudyData(
        string source, IReadOnlyList<BatteryRow> batteries,
        IReadOnlyList<double> demand, IReadOnlyList<DailyProfile> profiles)
    {
        Source = source;
        Batteries = batteries;
        Demand = demand;
        Profiles = profiles;
        Wind = [.. profiles.Where(profile => profile.Source == ProfileSource.Wind)];
    }

    /// <summary>"synthetic", or the name of the folder that was read.</summary>
    public string Source { get; }

    /// <summary>The batteries to choose from.</summary>
    public IReadOnlyList<BatteryRow> Batteries { get; }

    /// <summary>The demand of a day.</summary>
    public IReadOnlyList<double> Demand { get; }

    /// <summary>Days of PV and of wind, as shares of a plant's rating.</summary>
    public IReadOnlyList<DailyProfile> Profiles { get; }

    /// <summary>The wind days among <see cref="Profiles"/>.</summary>
    public IReadOnlyList<DailyProfile> Wind { get; }

    /// <summary>Reads a folder that holds the paper's three files.</summary>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static StudyData Read(string folder)
    {
        var paper = PaperData.Read(folder);
        return new($"folder {new DirectoryInfo(folder).Name}", paper.Batteries, paper.Demand, paper.Profiles);
    }

    /// <summary>Makes 1,000 batteries from the paper's distributions, and 730 days each of PV and wind.</summary>
    public static StudyData Synthetic(int seed)
    {
        var random = new SeededRandom(seed);
        BatteryRow[] batteries = [.. Enumerable.Range(1, 1000)
            .Select(number => new BatteryRow($"Battery {number}", RandomBattery(random), number))];
        var profiles = new List<DailyProfile>();
        for (int day = 0; day < 730; day++)
        {
            profiles.Add(new(ProfileSource.Solar, SyntheticProfiles.Solar(Steps, 1, random)));
            profiles.Add(new(ProfileSource.Wind, SyntheticProfiles.Wind(Steps, 1, random)));
        }

        return new("synthetic", batteries, SyntheticProfiles.Demand(Steps, 1), profiles);
    }

    /// <summary>A hash of the numbers, which a file's place, encoding and layout do not change.</summary>
    internal string Hash()
    {
        var numbers = Batteries.SelectMany(battery => Numbers(battery.Values))
            .Concat(Demand.Cast<double?>())
            .Concat(Profiles.SelectMany(profile => profile.Values.Prepend(profile.Source == ProfileSource.Wind ? 1 : 0).Cast<double?>()));
        string text = string.Join(' ', numbers.Select(number => number?.ToString("R", CultureInfo.InvariantCulture)));
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
    }

    private static double?[] Numbers(BessValues v) =>
    [
        v.MinEnergy, v.MaxEnergy, v.InitialEnergy, v.MaxCharge, v.MaxDischarge, v.ChargeEfficiency, v.DischargeEfficiency,
        v.RoundTripEfficiency, v.SelfDischargePerHour, v.FinalEnergy, (int?)v.EndCondition, v.MaxCyclesPerDay,
        v.SizeEnergyFrom, v.SizeChargeFrom, v.SizeDischargeFrom, v.DurationHours,
    ];

    // The initial energy is left to its default, the middle of the range.
    private static BessValues RandomBattery(SeededRandom random) => new()
    {
        MinEnergy = random.Uniform(0, 30),
        MaxEnergy = random.Uniform(40, 80),
        MaxCharge = random.Uniform(10, 20),
        MaxDischarge = random.Uniform(10, 20),
        ChargeEfficiency = random.Uniform(0.75, 1),
        DischargeEfficiency = random.Uniform(0.75, 1),
    };
}
