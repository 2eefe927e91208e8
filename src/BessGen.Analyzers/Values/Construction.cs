using System.Collections.Immutable;
using BessGen.Analyzers.Flow;
using BessGen.Declarations;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Values;

/// <summary>What one expression puts into the members of a new object: by constructor, initializer and "with".</summary>
internal sealed class Construction
{
    private readonly Dictionary<ISymbol, IOperation> given = new(SymbolEqualityComparer.Default);
    private readonly DeviceDeclaration device;

    public Construction(IOperation operation, DeviceDeclaration device)
    {
        this.device = device;
        Read(operation);
    }

    /// <summary>Whether the object is made here, so that a member which is given nothing has its initial value.</summary>
    public bool IsFresh { get; private set; }

    /// <summary>The value given last to a member, or null if it is given none.</summary>
    public IOperation? ValueOf(ISymbol member) => given.TryGetValue(member.OriginalDefinition, out var value) ? value : null;

    private void Read(IOperation operation)
    {
        switch (operation)
        {
            case IWithOperation with:
                Read(with.Operand);
                ReadInitializer(with.Initializer);
                break;
            case IObjectCreationOperation { Constructor: { } constructor } creation:
                // A struct's implicit constructor runs no initializers, and a derived class may assign anything.
                IsFresh = SymbolEqualityComparer.Default.Equals(creation.Type?.OriginalDefinition, device.Type)
                    && !(device.Type.IsValueType && constructor.IsImplicitlyDeclared)
                    && (constructor.IsImplicitlyDeclared || constructor.Declaration() is TypeDeclarationSyntax);
                ReadArguments(creation.Arguments);
                ReadInitializer(creation.Initializer);
                break;
            case IInvocationOperation { TargetMethod.MethodKind: MethodKind.Constructor } chained:
                ReadArguments(chained.Arguments);
                break;
        }
    }

    private void ReadArguments(ImmutableArray<IArgumentOperation> arguments)
    {
        foreach (var argument in arguments)
        {
            if (argument.Parameter?.OriginalDefinition is not { } parameter
                || parameter.Declaration() is not ParameterSyntax { Parent.Parent: TypeDeclarationSyntax } syntax)
                continue;
            foreach (var member in device.Parameters.Select(source => source.Member?.OriginalDefinition).OfType<ISymbol>())
            {
                // A record may redeclare a property as "= Percent / 100", and then the argument is not its value.
                bool copies = member.Declaration() == syntax
                    || (member.InitialValue() is IdentifierNameSyntax name && name.Identifier.ValueText == parameter.Name
                        && SymbolEqualityComparer.Default.Equals(member.ContainingType, parameter.ContainingType));
                if (copies && member.KeepsInitialValue(device.Type))
                    given[member] = argument.Value;
            }
        }
    }

    private void ReadInitializer(IObjectOrCollectionInitializerOperation? initializer)
    {
        foreach (var assignment in initializer?.Initializers.OfType<ISimpleAssignmentOperation>() ?? [])
        {
            if (assignment.Target is not IMemberReferenceOperation { Member.OriginalDefinition: var member })
                continue;
            if (member.HoldsWhatItIsGiven())
            {
                given[member] = assignment.Value;
            }
            else
            {
                // A setter with a body may assign any member.
                given.Clear();
                IsFresh = false;
            }
        }
    }
}
