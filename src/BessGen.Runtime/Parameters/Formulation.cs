namespace BessGen;

/// <summary>A way to write a battery as rows, named as its attribute is.</summary>
public enum Formulation
{
    /// <summary>The paper's exact model, with two binaries for each step. It needs a MILP solver.</summary>
    ExactMilp,

    /// <summary>The loosest LP: nothing keeps it from charging and discharging at once.</summary>
    SimpLp,

    /// <summary>
    /// An LP that bounds the energy from above with one net efficiency. It cuts off some real schedules and admits some
    /// unreal ones.
    /// </summary>
    NaAlLp,

    /// <summary>The exact model with its binaries relaxed to [0, 1].</summary>
    RelaxLp,

    /// <summary>The paper's tightest LP: each step's charge and discharge must fit the energy at its start.</summary>
    ExtnLp,

    /// <summary>The convex hull of one step, and the formulation to give to the exact solve.</summary>
    HullLp,

    /// <summary>An exact model with one binary for each step, whose relaxation is HullLp. It needs a MILP solver.</summary>
    TightMilp,

    /// <summary>A conservative LP whose net power a real battery can always follow.</summary>
    RobustLp,
}
