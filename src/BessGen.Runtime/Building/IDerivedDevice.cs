using System.ComponentModel;

namespace BessGen.Building;

/// <summary>For generated code: a device that derives from another, and must be added as itself by that one's horizons too.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IDerivedDevice
{
    /// <summary>The device's own horizon over the same steps, or null if this is one already.</summary>
    StorageHorizon? InPlaceOf(StorageHorizon horizon);
}
