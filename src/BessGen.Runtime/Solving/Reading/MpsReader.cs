using System.Globalization;
using System.Runtime.InteropServices;
using BessGen.Solving.Models;
using Google.OrTools.LinearSolver;

namespace BessGen.Solving.Reading;

/// <summary>
/// Copies a LinearSolver.Solver by its C# API alone. That lists neither a row's terms nor the integer variables, and
/// its MPS export rounds to six digits. So the export gives the pattern, and the getters give the numbers.
/// </summary>
internal static class MpsReader
{
    public static (Problem Problem, bool IsMaximised) Read(Solver solver)
    {
        var objective = solver.Objective();
        double sign = objective.Maximization() ? -1 : 1;
        var problem = new Problem { Offset = sign * objective.Offset() };
        Variable[] variables = [.. Enumerable.Range(0, solver.NumVariables()).Select(solver.Variable)];
        Constraint[] rows = [.. Enumerable.Range(0, solver.NumConstraints()).Select(solver.Constraint)];
        foreach (var variable in variables)
            problem.AddColumn(variable.Lb(), variable.Ub(), sign * objective.GetCoefficient(variable));

        var pattern = ReadPattern(solver.ExportModelAsMpsFormat(false, true), problem, rows.Length);
        var entries = new List<Entry>();
        for (int i = 0; i < rows.Length; i++)
        {
            entries.Clear();
            foreach (int column in pattern[i] ?? [])
                entries.Add(new Entry(column, rows[i].GetCoefficient(variables[column])));
            problem.AddRow(rows[i].Lb(), rows[i].Ub(), CollectionsMarshal.AsSpan(entries));
        }

        GC.KeepAlive(solver);
        return (problem, sign < 0);
    }

    /// <summary>Marks the integers, and returns each row's columns. The export names them V0, V1, … and C0, C1, ….</summary>
    private static List<int>?[] ReadPattern(string mps, Problem problem, int rows)
    {
        if (!mps.Contains("ENDATA", StringComparison.Ordinal))
            throw new ArgumentException("OR-Tools could not export the model. It may hold a variable of another solver.", nameof(problem));

        var pattern = new List<int>?[rows];
        Span<Range> fields = stackalloc Range[6];
        ReadOnlySpan<char> section = [];
        bool inIntegers = false;
        foreach (var line in mps.AsSpan().EnumerateLines())
        {
            if (line is not [' ', ..])
            {
                section = line.Trim();
                continue;
            }

            int count = line.Split(fields, ' ', StringSplitOptions.RemoveEmptyEntries);
            if (section is "COLUMNS" && line.Contains("'MARKER'", StringComparison.Ordinal))
            {
                inIntegers = line.Contains("'INTORG'", StringComparison.Ordinal);
            }
            else if (section is "COLUMNS" && count > 0)
            {
                int column = Number(line[fields[0]]);
                problem.IsInteger[column] = inIntegers;
                for (int k = 1; k < count; k += 2)
                {
                    if (line[fields[k]] is ['C', >= '0' and <= '9', ..] name)
                        (pattern[Number(name)] ??= []).Add(column);
                }
            }
            else if (section is "BOUNDS" && count > 2 && line[fields[0]] is "BV" or "LI" or "UI")
            {
                problem.IsInteger[Number(line[fields[2]])] = true;
            }
        }

        return pattern;
    }

    private static int Number(ReadOnlySpan<char> name) => int.Parse(name[1..], CultureInfo.InvariantCulture);
}
