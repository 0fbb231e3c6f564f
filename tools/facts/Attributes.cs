using System.Collections.Generic;
using System.Linq;
using Microsoft.CodeAnalysis;

/// <summary>Picks out the attributes that analysis asks about.</summary>
static class Attributes
{
    static readonly HashSet<string> Plain =
    [
        "AsyncMethodBuilder", "CallerArgumentExpression", "CollectionBuilder", "Conditional",
        "DoesNotReturn", "Flags", "InlineArray", "InterpolatedStringHandler", "NotNull", "Obsolete", "Pure",
    ];

    static readonly HashSet<string> WithArgument =
    [
        "DoesNotReturnIf", "MaybeNullWhen", "NotNullIfNotNull", "NotNullWhen", "StringSyntax",
    ];

    public static IEnumerable<string> Describe(IEnumerable<AttributeData> attributes) =>
        attributes.Select(Spell).OfType<string>().Distinct();

    public static AttributeData? Find(IEnumerable<AttributeData> attributes, string name) =>
        attributes.FirstOrDefault(attribute => NameOf(attribute) == name);

    static string? Spell(AttributeData attribute)
    {
        var name = NameOf(attribute);
        if (!WithArgument.Contains(name)) return Plain.Contains(name) ? name : null;
        var argument = attribute.ConstructorArguments[0].Value;
        return $"{name}({(argument is bool flag ? flag.ToString().ToLowerInvariant() : argument)})";
    }

    static string NameOf(AttributeData attribute)
    {
        var name = attribute.AttributeClass?.Name ?? "";
        return name.EndsWith("Attribute") ? name[..^"Attribute".Length] : name;
    }
}
