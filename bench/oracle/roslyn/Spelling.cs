using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using Microsoft.CodeAnalysis;

/// <summary>Spells types and members exactly as ../spelling.ts spells ours.</summary>
static class Spelling
{
    static readonly SymbolDisplayFormat NameOnly = new();

    public static bool HoldsError(ITypeSymbol type) => type is IErrorTypeSymbol || PartsOf(type).Any(HoldsError);

    public static string? CategoryOf(ITypeSymbol type) => type switch
    {
        { SpecialType: SpecialType.System_Void } or ITypeParameterSymbol or IDynamicTypeSymbol => null,
        IPointerTypeSymbol or IFunctionPointerTypeSymbol => null,
        _ => type.IsValueType ? "value" : "reference",
    };

    public static string OfType(ITypeSymbol type) => type switch
    {
        { SpecialType: SpecialType.System_Void } => "void",
        IDynamicTypeSymbol => "dynamic",
        ITypeParameterSymbol => type.Name,
        IArrayTypeSymbol array => $"{OfType(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        IPointerTypeSymbol pointer => $"{OfType(pointer.PointedAtType)}*",
        { IsAnonymousType: true } => $"{{{List(PartsOf(type))}}}",
        INamedTypeSymbol { IsTupleType: true, IsGenericType: true } => $"({List(PartsOf(type))})",
        INamedTypeSymbol { IsGenericType: true } generic => $"{FullName(generic)}<{List(PartsOf(type))}>",
        INamedTypeSymbol named => FullName(named),
        _ => type.ToDisplayString(),
    };

    /// <summary>Null for what has no declaration to be bound to: lambdas, discards, built-in operators, <c>field</c>.</summary>
    public static string? OfMember(ISymbol symbol) => symbol switch
    {
        IParameterSymbol { IsThis: true } or IDiscardSymbol => null,
        IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.BuiltinOperator } => null,
        // Each accessor has its own copy of an indexer's parameters.
        IParameterSymbol { ContainingSymbol: IMethodSymbol { AssociatedSymbol: IPropertySymbol indexer } } parameter
            when parameter.Ordinal < indexer.Parameters.Length => OfMember(indexer.Parameters[parameter.Ordinal]),
        ILocalSymbol or IParameterSymbol or IRangeVariableSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction } =>
            symbol.IsImplicitlyDeclared ? symbol.Name : $"{symbol.Name}@{symbol.Locations[0].SourceSpan.Start}",
        { ContainingType: null } or { ContainingType.IsAnonymousType: true } => null,
        IFieldSymbol { ContainingType.IsTupleType: true } => null,
        IFieldSymbol { AssociatedSymbol: IPropertySymbol } => null,
        IMethodSymbol method => OfSignature((method.ReducedFrom ?? method).OriginalDefinition),
        IPropertySymbol { IsIndexer: true } => OfSignature(symbol.OriginalDefinition),
        _ => $"{FullName(symbol.ContainingType)}.{symbol.Name}",
    };

    public static string OfConstant(object? value) => value switch
    {
        null => "null",
        bool flag => flag ? "true" : "false",
        string text => $"\"{text}\"",
        char character => OfConstant((int)character),
        float single => OfConstant((double)single),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    static string OfSignature(ISymbol member)
    {
        var parameters = member is IMethodSymbol method ? method.Parameters : ((IPropertySymbol)member).Parameters;
        var types = parameters.Select(parameter => HoldsError(parameter.Type) ? "?" : OfType(parameter.Type));
        var arity = member is IMethodSymbol { Arity: > 0 } generic ? $"`{generic.Arity}" : "";
        return $"{FullName(member.ContainingType)}.{NameOf(member)}{arity}({string.Join(", ", types)})";
    }

    static string NameOf(ISymbol member) => member switch
    {
        { Name: WellKnownMemberNames.ImplicitConversionName } => "operator implicit",
        { Name: WellKnownMemberNames.ExplicitConversionName } => "operator explicit",
        IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator } => member.ToDisplayString(NameOnly),
        _ => member.Name,
    };

    static IEnumerable<ITypeSymbol> PartsOf(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        IPointerTypeSymbol pointer => [pointer.PointedAtType],
        { IsAnonymousType: true } => type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type),
        INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.Select(element => element.Type),
        INamedTypeSymbol named => PartsOf(named.ContainingType).Concat(named.TypeArguments),
        _ => [],
    };

    static string List(IEnumerable<ITypeSymbol> types) => string.Join(", ", types.Select(OfType));

    static string FullName(INamedTypeSymbol type) => type switch
    {
        { ContainingType: { } outer } => $"{FullName(outer)}+{ShortName(type)}",
        { ContainingNamespace: null or { IsGlobalNamespace: true } } => ShortName(type),
        _ => $"{type.ContainingNamespace.ToDisplayString()}.{ShortName(type)}",
    };

    // Not `MetadataName`, which for a `file` type holds a hash of the path.
    static string ShortName(INamedTypeSymbol type) => type.Arity == 0 ? type.Name : $"{type.Name}`{type.Arity}";
}
