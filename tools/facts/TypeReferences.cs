using System.Collections.Generic;
using System.Linq;
using Microsoft.CodeAnalysis;

/// <summary>Spells a use of a type as a <c>StoredReference</c>.</summary>
static class TypeReferences
{
    public static string FullName(INamedTypeSymbol type) =>
        type.ContainingType is { } outer
            ? $"{FullName(outer)}+{type.MetadataName}"
            : $"{type.ContainingNamespace.ToDisplayString()}.{type.MetadataName}";

    public static object Describe(ITypeSymbol type) => type switch
    {
        { SpecialType: SpecialType.System_Void } => "void",
        IDynamicTypeSymbol => "dynamic",
        IErrorTypeSymbol => "unknown",
        IArrayTypeSymbol array => new { Array = Describe(array.ElementType), array.Rank },
        IPointerTypeSymbol pointer => new { Pointer = Describe(pointer.PointedAtType) },
        ITypeParameterSymbol parameter => DescribeParameter(parameter),
        INamedTypeSymbol { IsTupleType: true, IsGenericType: true } tuple => DescribeTuple(tuple),
        INamedTypeSymbol { IsGenericType: true } generic => new
        {
            Generic = FullName(generic),
            TypeArguments = AllTypeArguments(generic).Select(Describe),
        },
        INamedTypeSymbol named => FullName(named),
        _ => "unknown",
    };

    // A dictionary, because the serializer would leave a property with the value 0 out.
    static object DescribeParameter(ITypeParameterSymbol parameter)
    {
        var isOfMethod = parameter.TypeParameterKind == TypeParameterKind.Method;
        var enclosing = isOfMethod ? 0 : AllTypeArguments(parameter.ContainingType.ContainingType).Count();
        return new Dictionary<string, object>
        {
            ["owner"] = isOfMethod ? "method" : "type",
            ["index"] = enclosing + parameter.Ordinal,
        };
    }

    static object DescribeTuple(INamedTypeSymbol tuple)
    {
        var elements = tuple.TupleElements;
        var names = elements.Select(element => element.IsExplicitlyNamedTupleElement ? element.Name : null);
        return new
        {
            Generic = $"System.ValueTuple`{elements.Length}",
            TypeArguments = elements.Select(element => Describe(element.Type)),
            TupleNames = names.Any(name => name != null) ? names : null,
        };
    }

    static IEnumerable<ITypeSymbol> AllTypeArguments(INamedTypeSymbol? type) =>
        type == null ? [] : AllTypeArguments(type.ContainingType).Concat(type.TypeArguments);
}
