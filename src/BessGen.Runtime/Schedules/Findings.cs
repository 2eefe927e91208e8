using static BessGen.Rules.Violation;

namespace BessGen;

/// <summary>The earliest limit that an audit has found broken.</summary>
internal sealed class Findings
{
    public (int Step, string Text)? First { get; private set; }

    public void AtMost(int step, string what, double value, double limit, double slack)
    {
        if (value > limit + slack)
            Add(step, what, value, "above", limit);
    }

    public void AtLeast(int step, string what, double value, double limit, double slack)
    {
        if (value < limit - slack)
            Add(step, what, value, "below", limit);
    }

    private void Add(int step, string what, double value, string side, double limit)
    {
        if (First is null || step < First.Value.Step)
        {
            string amount = About(Math.Abs(value - limit));
            First = (step, $"at step {Quote(step)} {what} is {About(value, limit)}, "
                + $"{amount} {side} its limit of {About(limit, value)}");
        }
    }
}
