using BessGen.Studies.Commands;

namespace BessGen.Tests;

public class PublicApiTests
{
    [Fact]
    public Task ThePublicApiChangesOnlyOnPurpose() => Verify(ApiListing.Of(typeof(BessAttribute).Assembly));

    [Fact]
    public Task ThePublicApiOfStudiesChangesOnlyOnPurpose() => Verify(ApiListing.Of(typeof(Outcome).Assembly));
}
