using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;
using ModelBuilderHelper = Google.OrTools.ModelBuilder.ModelBuilderHelper;

namespace BessGen.Wiring;

/// <summary>
/// The native object behind an OR-Tools wrapper, or 0 once it is disposed. The C# API offers no other way to
/// tell which variable a wrapper is. The address is compared or handed back to OR-Tools, never followed.
/// </summary>
internal static class NativeAddress
{
    public static nint Of(Solver solver) => Handle(solver).Handle;

    public static nint Of(Variable variable) => Handle(variable).Handle;

    public static nint Of(Constraint constraint) => Handle(constraint).Handle;

    public static nint Of(ModelBuilderHelper helper) => Handle(helper).Handle is not 0 and var address
        ? address
        : throw new ObjectDisposedException(nameof(ModelBuilderHelper), "The model was disposed.");

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    private static extern ref HandleRef Handle(ModelBuilderHelper helper);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    private static extern ref HandleRef Handle(Solver solver);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    private static extern ref HandleRef Handle(Variable variable);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    private static extern ref HandleRef Handle(Constraint constraint);
}
