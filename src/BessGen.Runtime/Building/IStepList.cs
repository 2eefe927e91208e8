using System.ComponentModel;

namespace BessGen.Building;

/// <summary>For generated code that cannot name the System namespace: one variable for each step.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IStepList<out T> : IReadOnlyList<T>;
