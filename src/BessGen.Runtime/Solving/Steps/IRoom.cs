using BessGen.Solving.Models;

namespace BessGen.Solving.Steps;

/// <summary>What the links cost one battery while the others stay as they are. Each link may touch only one of its ports.</summary>
internal interface IRoom
{
    /// <summary>The links that touch a port.</summary>
    ReadOnlySpan<int> LinksOf(int port);

    /// <summary>A column's coefficient in each of its links.</summary>
    ReadOnlySpan<Entry> TermsOf(int column);

    /// <summary>A link's cost as a convex function of this battery's part in it.</summary>
    ReadOnlySpan<Piece> CostOf(int link);
}
