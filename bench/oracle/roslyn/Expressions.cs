using System.Collections.Generic;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

record Verdict(int Start, int End, string Kind, string? Type, string? Category, string? Member, string? Constant);

/// <summary>Decides which of a file's expressions count; docs/accuracy.md gives the same list in words.</summary>
sealed class Expressions(SemanticModel model)
{
    public List<Verdict> Resolved() =>
        [.. model.SyntaxTree.GetRoot().DescendantNodes().OfType<ExpressionSyntax>().Select(Judge).OfType<Verdict>()];

    Verdict? Judge(ExpressionSyntax written)
    {
        var expression = WithoutMarks(written);
        if (IsPartOfParent(written) || !CanBeValue(expression)) return null;

        var binding = model.GetSymbolInfo(LastLinkOf(expression));
        var hasFailed = binding.CandidateReason is not (CandidateReason.None or CandidateReason.LateBound);
        if (hasFailed || binding.Symbol is INamespaceOrTypeSymbol or ILabelSymbol) return null;

        // Lambdas, method groups and `[…]` have only the type that they are converted to.
        var types = model.GetTypeInfo(expression);
        var type = types.Type ?? types.ConvertedType;
        if (type == null || Spelling.HoldsError(type)) return null;

        var isMethodGroup = types.Type == null && binding.Symbol is IMethodSymbol { MethodKind: not MethodKind.AnonymousFunction };
        return new Verdict(
            StartOf(expression),
            expression.Span.End,
            isMethodGroup ? "MethodGroup" : KindOf(written),
            isMethodGroup ? null : Spelling.OfType(type),
            isMethodGroup ? null : Spelling.CategoryOf(type),
            binding.Symbol is { } symbol && !IsLowering(expression, symbol) ? Spelling.OfMember(symbol) : null,
            model.GetConstantValue(expression) is { HasValue: true } constant ? Spelling.OfConstant(constant.Value) : null);
    }

    /// <summary>For <c>^1</c>, <c>a..b</c>, a query or <c>Changed += h</c> Roslyn gives a method that it will emit a call to.</summary>
    static bool IsLowering(ExpressionSyntax expression, ISymbol symbol) =>
        symbol is IMethodSymbol method && LastLinkOf(expression) switch
        {
            RangeExpressionSyntax or ElementAccessExpressionSyntax or ElementBindingExpressionSyntax => true,
            QueryExpressionSyntax or PrefixUnaryExpressionSyntax { OperatorToken.Text: "^" } => true,
            _ => method.AssociatedSymbol is IEventSymbol,
        };

    /// <summary>Our tree keeps parentheses and <c>!</c> as marks on their operand.</summary>
    static ExpressionSyntax WithoutMarks(ExpressionSyntax expression) => expression switch
    {
        ParenthesizedExpressionSyntax parenthesized => WithoutMarks(parenthesized.Expression),
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "!" } forgiven => WithoutMarks(forgiven.Operand),
        _ => expression,
    };

    /// <summary>Roslyn's node classes also call these expressions; the language does not.</summary>
    static bool CanBeValue(ExpressionSyntax expression) => expression switch
    {
        LiteralExpressionSyntax or InitializerExpressionSyntax or OmittedArraySizeExpressionSyntax => false,
        ThrowExpressionSyntax or ImplicitElementAccessSyntax => false,
        AssignmentExpressionSyntax => !IsMemberInitializer(expression),
        TypeSyntax => expression is SimpleNameSyntax or AliasQualifiedNameSyntax && !SyntaxFacts.IsInNamespaceOrTypeContext(expression),
        _ => true,
    };

    static bool IsMemberInitializer(SyntaxNode node) =>
        node.Parent?.Kind() is SyntaxKind.ObjectInitializerExpression or SyntaxKind.WithInitializerExpression;

    /// <summary>The <c>b</c> of <c>a.b</c> and the <c>.b</c> of <c>a?.b</c> are counted once, as the whole.</summary>
    static bool IsPartOfParent(ExpressionSyntax expression) => expression.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == expression || IsPatternPath(access),
        ConditionalAccessExpressionSyntax access => access.WhenNotNull == expression,
        MemberBindingExpressionSyntax or BaseExpressionColonSyntax or NameEqualsSyntax or AliasQualifiedNameSyntax => true,
        _ => false,
    };

    /// <summary>The <c>A.B</c> of <c>is { A.B: 1 }</c>.</summary>
    static bool IsPatternPath(SyntaxNode node) =>
        node is MemberAccessExpressionSyntax ? IsPatternPath(node.Parent!) : node is ExpressionColonSyntax;

    static ExpressionSyntax LastLinkOf(ExpressionSyntax expression) =>
        expression is ConditionalAccessExpressionSyntax access ? LastLinkOf(WithoutMarks(access.WhenNotNull)) : expression;

    /// <summary>In <c>a?.b.c</c> Roslyn has a node <c>.b</c>, which in our tree is <c>a?.b</c>.</summary>
    static int StartOf(ExpressionSyntax expression)
    {
        for (SyntaxNode node = expression; node.Parent != null && node.SpanStart == expression.SpanStart; node = node.Parent)
        {
            if (node.Parent is ConditionalAccessExpressionSyntax access && access.WhenNotNull == node) return StartOf(access);
        }
        return expression.SpanStart;
    }

    static string KindOf(ExpressionSyntax expression) => expression switch
    {
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "!" } => "Forgiven",
        AnonymousFunctionExpressionSyntax => "Lambda",
        { Parent: AssignmentExpressionSyntax entry } when entry.Left == expression && IsMemberInitializer(entry) => "InitializedMember",
        _ => expression.GetType().Name.Replace("Syntax", "").Replace("Expression", ""),
    };
}
