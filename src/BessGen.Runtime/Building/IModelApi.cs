using System.ComponentModel;

namespace BessGen.Building;

/// <summary>For generated code: one of the two OR-Tools APIs. Structs implement it, so the calls are direct.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IModelApi
{
    /// <summary>The number of linear rows in the model, known once a row has been added.</summary>
    internal int Rows { get; }

    /// <summary>Returns the index that the next row will have. A row must follow.</summary>
    internal int ReserveRow();

    internal int AddVariable(double lower, double upper, bool isInteger, string? name);

    internal void AddRow(double lower, double upper, string? name);

    /// <summary>Adds a term to the latest row.</summary>
    internal void AddTerm(double coefficient, int variable);
}
