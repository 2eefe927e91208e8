namespace BessGen.Solving;

/// <summary>Names the variable or row that holds a number no solver can use.</summary>
internal static class NumberCheck
{
    public static void Run(Problem problem, Func<int, string> columnName, Func<int, string> rowName)
    {
        if (!double.IsFinite(problem.Offset))
            throw new ArgumentException("The objective's constant is not finite.");
        for (int j = 0; j < problem.Columns; j++)
        {
            if (double.IsNaN(problem.Lower[j]) || double.IsNaN(problem.Upper[j]))
                throw new ArgumentException($"A bound of variable {Name(j, columnName)} is NaN.");
            if (!double.IsFinite(problem.Cost[j]))
                throw new ArgumentException($"The objective coefficient of variable {Name(j, columnName)} is not finite.");
        }

        for (int i = 0; i < problem.Rows; i++)
        {
            if (double.IsNaN(problem.RowLower[i]) || double.IsNaN(problem.RowUpper[i]))
                throw new ArgumentException($"A bound of row {Name(i, rowName)} is NaN.");
            foreach (var (column, value) in problem.Row(i))
            {
                if (!double.IsFinite(value))
                    throw new ArgumentException($"The coefficient of variable {Name(column, columnName)} in row {Name(i, rowName)} is not finite.");
            }
        }
    }

    private static string Name(int index, Func<int, string> nameAt) => nameAt(index) is { Length: > 0 } name ? $"{index} ({name})" : $"{index}";
}
