namespace BessGen.Testing;

/// <summary>A fact that is skipped where the reference data is absent.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Folders.SkipReason;
}

/// <summary>A theory that is skipped where the reference data is absent.</summary>
internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Folders.SkipReason;
}
