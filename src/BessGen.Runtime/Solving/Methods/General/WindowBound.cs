using BessGen.Solving.Control;
using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>
/// Raises the bound one neighbourhood at a time. With the rest of the model priced at the relaxation's duals, the
/// rows around each simultaneous step form a small problem of their own. What exclusivity costs in these windows adds up
/// to a valid bound (a Lagrangian decomposition), where one search over all of them would multiply their trees.
/// </summary>
internal static class WindowBound
{
    // A larger window takes about as long to search as the whole model.
    private const int MostRows = 2500;
    private const double LargestShare = 0.2;

    private static readonly int[] Radii = [6, 24, 96];

    public static void Run(Problem problem, Relaxation relaxation, Result root, List<int> simultaneous, Search search, Job job)
    {
        int lastRows = 0;
        foreach (int radius in Radii)
        {
            if (search.IsOver)
                return;
            var windows = Window.Around(problem, [.. simultaneous.Select(p => relaxation.Pairs[p])], radius);
            int rows = windows.Sum(window => window.Count);
            if (rows == lastRows || windows.Exists(window => window.Count > Math.Min(MostRows, LargestShare * problem.Rows)))
                return;
            lastRows = rows;
            search.Enter("Windows");

            var cutter = new WindowCutter(problem, relaxation.Pairs, root);
            var share = new Tolerance(0, Math.Max(Search.Resolution, 0.25 * search.Gap.At(root.Objective) / windows.Count));
            var closed = new List<int>();
            double bound = root.Bound;
            foreach (var window in windows)
            {
                var (part, pairs, columns) = cutter.Cut(window);
                var local = new Search(share, job) { IsWindow = true };
                if (ExactSolve.Run(part, pairs, local, job))
                    bound += Math.Max(0, Math.Min(local.Bound, local.Objective));
                closed.AddRange(local.BestClosed.Select(column => columns[column]));
                search.Raise(bound);
                if (search.IsOver)
                    return;
            }

            relaxation.Repair(closed);
        }
    }
}
