namespace BessGen;

/// <summary>Generates <c>AddExactMilp</c>. The paper's exact model, with two binaries for each step. It needs a MILP solver.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ExactMilpAttribute : Attribute;

/// <summary>Generates <c>AddSimpLp</c>. The loosest LP: nothing keeps it from charging and discharging at once.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class SimpLpAttribute : Attribute;

/// <summary>
/// Generates <c>AddNaAlLp</c>. An LP that bounds the energy from above with one net efficiency. It cuts off some real
/// schedules and admits some unreal ones.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class NaAlLpAttribute : NetFormulationAttribute;

/// <summary>Generates <c>AddRelaxLp</c>. The exact model with its binaries relaxed to [0, 1].</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class RelaxLpAttribute : Attribute;

/// <summary>
/// Generates <c>AddExtnLp</c>. The paper's tightest LP: each step's charge and discharge must fit the energy at its
/// start.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ExtnLpAttribute : Attribute;

/// <summary>Generates <c>AddHullLp</c>. The convex hull of one step, and the formulation to give to the exact solve.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class HullLpAttribute : Attribute;

/// <summary>
/// Generates <c>AddTightMilp</c>. An exact model with one binary for each step, whose relaxation is HullLp. It needs a
/// MILP solver.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class TightMilpAttribute : Attribute;

/// <summary>Generates <c>AddRobustLp</c>. A conservative LP whose net power a real battery can always follow.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class RobustLpAttribute : NetFormulationAttribute;
