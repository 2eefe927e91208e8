using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;

namespace BessGen.Tests;

/// <summary>Annotating a class must not change how the rest of a program shows or stores it.</summary>
public partial class DomainClassTests
{
    [Fact]
    public void AHorizonIsNotSerialized() =>
        Assert.Equal("""{"Name":"North","MaxEnergy":4}""", JsonSerializer.Serialize(new Asset("North", 4)));

    [Fact]
    public void AHorizonIsNotListedByGridsAndEditorsThatAskTheTypeDescriptor()
    {
        var listed = TypeDescriptor.GetProperties(typeof(Asset), [BrowsableAttribute.Yes]);

        Assert.Equal(["MaxEnergy", "Name"], listed.Cast<PropertyDescriptor>().Select(property => property.Name).Order());
    }

    [Fact]
    public void AHorizonIsNotListedByThoseThatReadDataAnnotations()
    {
        var day = typeof(Asset).GetProperty(nameof(Asset.Day))!;

        Assert.False(day.GetCustomAttribute<DisplayAttribute>()!.GetAutoGenerateField());
        Assert.False(day.GetCustomAttribute<ScaffoldColumnAttribute>()!.Scaffold);
    }

    [Bess(MaxCharge = 1, MaxDischarge = 1, RoundTripEfficiency = 0.9), HullLp, Horizon("Day", 24)]
    private sealed partial record Asset(string Name, double MaxEnergy);
}
