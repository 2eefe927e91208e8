using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.Declarations;

/// <summary>
/// Members that have the name of an operating limit and yet are the class's own affair. Such names were free in
/// version 0.1, and a class that uses one so must keep its meaning.
/// </summary>
internal static class Namesakes
{
    public static bool IsOwnAffair(MemberOffer offer, List<MemberOffer> offers, INamedTypeSymbol device)
    {
        if (offer.Mark is not null || offer.Parameter < Parameter.MinStateOfCharge)
            return false;

        // An energy that is worked out from its share has that share's effect already.
        var energies = offers.Where(other => other.Parameter == EnergyOf(offer.Parameter));
        return offer.Fault is not null || energies.Any(energy => IsWorkedOut(energy.Member, offer.Member.Name, device));
    }

    private static Parameter? EnergyOf(Parameter share) => share switch
    {
        Parameter.MinStateOfCharge => Parameter.MinEnergy,
        Parameter.MaxStateOfCharge => Parameter.MaxEnergy,
        Parameter.InitialStateOfCharge => Parameter.InitialEnergy,
        Parameter.FinalStateOfCharge => Parameter.FinalEnergy,
        _ => null,
    };

    private static bool IsWorkedOut(ISymbol energy, string share, INamedTypeSymbol device)
    {
        var assigned = device.Lineage().SelectMany(type => type.DeclaringSyntaxReferences)
            .Where(part => !UserMembers.IsGenerated(part.SyntaxTree))
            .SelectMany(part => part.GetSyntax().DescendantNodes().OfType<AssignmentExpressionSyntax>())
            .Where(assignment => assignment is { Left: not TupleExpressionSyntax, Parent: not InitializerExpressionSyntax })
            .Where(assignment => assignment.Left.Mentions(energy.Name))
            .Select(assignment => assignment.Right);

        // A constructor reads the share from its argument, and a getter perhaps from a field.
        return energy.DeclaringSyntaxReferences.Select(part => part.GetSyntax()).Concat(assigned)
            .SelectMany(code => code.DescendantNodesAndSelf(node => node is not AttributeListSyntax))
            .OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText.TrimStart('_').Equals(share, StringComparison.OrdinalIgnoreCase));
    }
}
