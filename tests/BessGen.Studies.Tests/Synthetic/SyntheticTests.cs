using BessGen.Studies.Files;
using BessGen.Studies.Synthetic;

namespace BessGen.Studies.Tests.Synthetic;

public class SyntheticTests
{
    [Fact]
    public void The_random_numbers_are_those_of_SplitMix64()
    {
        // The algorithm's first outputs from the state 0.
        ulong[] published = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F];
        var random = new SeededRandom();

        Assert.All(published, bits => Assert.Equal(Math.ScaleB(bits >> 11, -53), random.Uniform(0, 1)));
    }

    [Fact]
    public void Neighbouring_keys_start_different_sequences()
    {
        var firsts = from seed in Enumerable.Range(0, 10)
                     from fleet in Enumerable.Range(1, 10)
                     from number in Enumerable.Range(1, 100)
                     select new SeededRandom(seed, fleet, number).Uniform(0, 1);

        Assert.Equal(10_000, firsts.Distinct().Count());
    }

    [Fact]
    public void A_sample_has_no_repeats_and_favours_no_item()
    {
        var random = new SeededRandom(1);
        var samples = Enumerable.Range(0, 5000).Select(_ => random.Sample([0, 1, 2, 3, 4], 2)).ToList();

        Assert.All(samples, sample => Assert.NotEqual(sample[0], sample[1]));
        Assert.All(Enumerable.Range(0, 5), item => Assert.InRange(samples.Count(sample => sample.Contains(item)), 1880, 2120));
    }

    [Fact]
    public void Batteries_fill_the_papers_ranges_and_start_half_full()
    {
        var batteries = StudyData.Synthetic(1).Batteries.Select(row => row.Values.Check(row.Name)).ToList();
        void Fills(Func<BessParameters, double> value, double low, double high)
        {
            Assert.InRange(batteries.Min(value), low, low + 0.01 * (high - low));
            Assert.InRange(batteries.Max(value), high - 0.01 * (high - low), high);
        }

        Fills(battery => battery.MinEnergy, 0, 30);
        Fills(battery => battery.MaxEnergy, 40, 80);
        Fills(battery => battery.MaxCharge, 10, 20);
        Fills(battery => battery.MaxDischarge, 10, 20);
        Fills(battery => battery.ChargeEfficiency, 0.75, 1);
        Fills(battery => battery.DischargeEfficiency, 0.75, 1);
        Assert.All(batteries, battery => Assert.Equal((battery.MinEnergy + battery.MaxEnergy) / 2, battery.InitialEnergy, 1e-12));
    }

    [Fact]
    public void Profiles_are_shares_of_a_rating_and_the_sun_sets()
    {
        var data = StudyData.Synthetic(1);

        Assert.All(data.Profiles.SelectMany(profile => profile.Values), share => Assert.InRange(share, 0, 1));
        Assert.All(data.Profiles.Where(profile => profile.Source == ProfileSource.Solar), day => Assert.True(day.Values[0] == 0 && day.Values[12] > 0 && day.Values[23] == 0));
        Assert.InRange(data.Wind.Average(day => day.Values.Average()), 0.25, 0.45);
    }

    [Fact]
    public void A_days_energy_does_not_depend_on_the_step_length()
    {
        Assert.Equal(SyntheticProfiles.Demand(24, 1).Sum(), SyntheticProfiles.Demand(96, 0.25).Sum() / 4, 0.05);
        Assert.Equal(SyntheticProfiles.Wind(24, 1, new(3)).Sum(), SyntheticProfiles.Wind(96, 0.25, new(3)).Sum() / 4, 0.05);
    }

    [Fact]
    public void The_seed_decides_the_data()
    {
        Assert.Equal(StudyData.Synthetic(1).Hash(), StudyData.Synthetic(1).Hash());
        Assert.NotEqual(StudyData.Synthetic(1).Hash(), StudyData.Synthetic(2).Hash());
    }
}
