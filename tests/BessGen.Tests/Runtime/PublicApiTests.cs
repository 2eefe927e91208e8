using PublicApiGenerator;

namespace BessGen.Tests;

public class PublicApiTests
{
    [Fact]
    public Task ThePublicApiChangesOnlyOnPurpose() =>
        Verify(typeof(BessAttribute).Assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false }));
}
