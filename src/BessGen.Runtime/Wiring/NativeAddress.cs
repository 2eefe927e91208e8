using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;

namespace BessGen.Wiring;

/// <summary>
/// The native object behind a LinearSolver wrapper, or 0 once it is disposed. The C# API offers no other way to
/// tell which variable a wrapper is. The address is only compared, never followed.
/// </summary>
internal static class NativeAddress
{
    public static nint Of(Solver solver) => Handle(solver).Handle;

    public static nint Of(Variable variable) => Handle(variable).Handle;

    public static nint Of(Constraint constraint) => Handle(constraint).Handle;

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    private static extern ref HandleRef Handle(Solver solver);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    private static extern ref HandleRef Handle(Variable variable);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    private static extern ref HandleRef Handle(Constraint constraint);
}
