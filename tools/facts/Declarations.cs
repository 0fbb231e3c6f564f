using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using Microsoft.CodeAnalysis;

/// <summary>Describes a type and its members as a <c>StoredType</c>.</summary>
static class Declarations
{
    static readonly SymbolDisplayFormat NameOnly = new();

    public static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility
            is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    public static object DescribeType(INamedTypeSymbol type) => new
    {
        FullName = TypeReferences.FullName(type),
        Kind = type.IsValueType && type.TypeKind != TypeKind.Enum ? "struct" : type.TypeKind.ToString().ToLowerInvariant(),
        Modifiers = Words(
            (true, AccessOf(type)),
            (type.IsStatic, "static"),
            (type.IsAbstract && type.TypeKind == TypeKind.Class, "abstract"),
            (type.IsSealed && type.TypeKind == TypeKind.Class, "sealed"),
            (type.IsReadOnly, "readonly"),
            (type.IsRefLikeType, "ref")),
        Attributes = NullIfEmpty(Attributes.Describe(type.GetAttributes())),
        TypeParameters = NullIfEmpty(type.TypeParameters.Select(DescribeTypeParameter)),
        Base = type.BaseType is { } baseType ? TypeReferences.Describe(baseType) : null,
        Interfaces = NullIfEmpty(type.Interfaces.Where(IsVisible).Select(TypeReferences.Describe)),
        EnumUnderlyingType = type.EnumUnderlyingType is { } underlying ? TypeReferences.Describe(underlying) : null,
        IsAbridged = IsFromPackageTable(type),
        NestedTypeNames = NullIfEmpty(type.GetTypeMembers().Where(IsVisible).Select(nested => nested.MetadataName)),
        Members = NullIfEmpty(type.GetMembers().Where(IsListed).Select(DescribeMember)),
    };

    static bool IsFromPackageTable(INamedTypeSymbol type) => type.DeclaringSyntaxReferences.Length > 0;

    static bool IsListed(ISymbol member) => IsVisible(member) && member switch
    {
        // The real class may well have constructors that its table leaves out.
        IMethodSymbol { MethodKind: MethodKind.Constructor, IsImplicitlyDeclared: true } =>
            member.ContainingType.TypeKind == TypeKind.Struct || member.ContainingType.TypeKind == TypeKind.Delegate,
        IMethodSymbol method => method.MethodKind is MethodKind.Ordinary or MethodKind.Constructor
            or MethodKind.DelegateInvoke or MethodKind.UserDefinedOperator or MethodKind.Conversion,
        IFieldSymbol => member.Name != WellKnownMemberNames.EnumBackingFieldName,
        _ => member is IPropertySymbol or IEventSymbol,
    };

    static object DescribeMember(ISymbol member)
    {
        var method = member as IMethodSymbol;
        var property = member as IPropertySymbol;
        var field = member as IFieldSymbol;
        var type = method?.ReturnType ?? property?.Type ?? field?.Type ?? ((IEventSymbol)member).Type;
        var resultAttributes = (method ?? property?.GetMethod)?.GetReturnTypeAttributes() ?? [];
        var attributes = member.GetAttributes().AddRange(resultAttributes);
        var parameters = method?.Parameters ?? property?.Parameters ?? [];
        return new
        {
            Kind = member.Kind.ToString().ToLowerInvariant(),
            Name = NameOf(member),
            Modifiers = Words(
                (true, AccessOf(member)),
                (member.IsStatic, "static"),
                (field?.IsConst == true, "const"),
                ((field?.IsReadOnly ?? (method ?? property?.GetMethod)?.IsReadOnly) == true, "readonly"),
                (member.IsVirtual, "virtual"),
                (member.IsAbstract, "abstract"),
                (member.IsOverride, "override"),
                (member.IsSealed, "sealed")),
            Attributes = NullIfEmpty(Attributes.Describe(attributes)),
            Type = TypeReferences.Describe(type),
            RefKind = (method?.RefKind ?? property?.RefKind) switch
            {
                RefKind.Ref => "ref",
                RefKind.RefReadOnly => "refReadonly",
                _ => null,
            },
            MayBeNull = IsAnnotated(type) || Attributes.Find(attributes, "MaybeNull") != null,
            HasSetter = property?.SetMethod is { } setter && IsVisible(setter),
            Constant = field is { HasConstantValue: true } ? DescribeConstant(field.ConstantValue) : null,
            Priority = Attributes.Find(attributes, "OverloadResolutionPriority")?.ConstructorArguments[0].Value,
            TypeParameters = NullIfEmpty(method?.TypeParameters.Select(DescribeTypeParameter) ?? []),
            Parameters = NullIfEmpty(parameters.Select(DescribeParameter)),
        };
    }

    static string NameOf(ISymbol member) => member switch
    {
        IPropertySymbol { IsIndexer: true } => "this[]",
        { Name: WellKnownMemberNames.ImplicitConversionName } => "operator implicit",
        { Name: WellKnownMemberNames.ExplicitConversionName } => "operator explicit",
        { Name: WellKnownMemberNames.CheckedExplicitConversionName } => "operator checked explicit",
        IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator } => member.ToDisplayString(NameOnly),
        _ => member.Name,
    };

    static object DescribeParameter(IParameterSymbol parameter) => new
    {
        parameter.Name,
        Type = TypeReferences.Describe(parameter.Type),
        Modifiers = Words(
            (parameter is { Ordinal: 0, ContainingSymbol: IMethodSymbol { IsExtensionMethod: true } }, "this"),
            (parameter.RefKind is RefKind.Ref or RefKind.RefReadOnlyParameter, "ref"),
            (parameter.RefKind == RefKind.RefReadOnlyParameter, "readonly"),
            (parameter.RefKind == RefKind.Out, "out"),
            (parameter.RefKind == RefKind.In, "in"),
            (parameter.IsParams, "params")),
        Attributes = NullIfEmpty(Attributes.Describe(parameter.GetAttributes())),
        parameter.IsOptional,
        MayBeNull = IsAnnotated(parameter.Type) || Attributes.Find(parameter.GetAttributes(), "AllowNull") != null,
    };

    static object DescribeTypeParameter(ITypeParameterSymbol parameter) => new
    {
        parameter.Name,
        Variance = Words((parameter.Variance == VarianceKind.In, "in"), (parameter.Variance == VarianceKind.Out, "out")),
        ConstraintKeywords = Words(
            (parameter.HasReferenceTypeConstraint, "class"),
            (parameter.HasValueTypeConstraint, "struct"),
            (parameter.HasUnmanagedTypeConstraint, "unmanaged"),
            (parameter.HasConstructorConstraint, "new"))?.Split(' '),
        ConstraintTypes = NullIfEmpty(parameter.ConstraintTypes.Select(TypeReferences.Describe)),
    };

    static object DescribeConstant(object? value) => value switch
    {
        null or string or bool => new { Value = value },
        char character => new { Integer = ((int)character).ToString(CultureInfo.InvariantCulture) },
        float single => DescribeConstant((double)single),
        double or decimal => new { Real = Convert.ToString(value, CultureInfo.InvariantCulture) },
        _ => new { Integer = Convert.ToString(value, CultureInfo.InvariantCulture) },
    };

    static bool IsAnnotated(ITypeSymbol type) => type.NullableAnnotation == NullableAnnotation.Annotated;

    static string AccessOf(ISymbol symbol) =>
        symbol.DeclaredAccessibility == Accessibility.Public ? "public" : "protected";

    static string? Words(params (bool Applies, string Word)[] candidates)
    {
        var words = candidates.Where(candidate => candidate.Applies).Select(candidate => candidate.Word);
        return words.Any() ? string.Join(' ', words) : null;
    }

    static T[]? NullIfEmpty<T>(IEnumerable<T> items) => items.ToArray() is { Length: > 0 } array ? array : null;
}
