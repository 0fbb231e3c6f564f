import type { Repository } from "../source/repository.ts";
import type { Expression, FunctionNode, Node, Pattern, TypeNode } from "../syntax/nodes/index.ts";
import { isExpression } from "../syntax/traversal.ts";
import { UNKNOWN, type Unknown, type Verdict } from "./answers.ts";
import { expressionConvertsTo } from "./binding/argument-conversions.ts";
import { Binder } from "./binding/binder.ts";
import type { Invocation, MethodGroup, ValueBinding } from "./binding/bindings.ts";
import { someOverloadOf } from "./binding/calls.ts";
import { operatorOfCast } from "./binding/casts.ts";
import { constantOfSymbol, type Constant } from "./binding/constants.ts";
import { bindCallLike, createdTypeOf } from "./binding/creations.ts";
import { resolveForDelegate } from "./binding/lambdas.ts";
import { namesItsOwnType } from "./binding/member-access.ts";
import { typeNamedBy } from "./binding/patterns.ts";
import { finalTypeOf, resultTypeOf, targetTypeOf } from "./binding/target-types.ts";
import { Compilation } from "./compilation.ts";
import {
  isMember,
  isMemberOf,
  type CodeSymbol,
  type MemberSymbol,
  type MethodSymbol,
  type TypeDefinition,
} from "./symbols/symbols.ts";
import { delegateSignatureOf } from "./types/shapes.ts";
import { isNamed, type Type } from "./types/types.ts";

/**
 * What the code of one snapshot means: its names, types and constants. Flow and facts about
 * members are functions over a model, in `flow/` and `facts/`. Every answer may be `unknown`.
 */
export class Model {
  readonly compilation: Compilation;
  readonly binder: Binder;

  constructor(readonly repository: Repository) {
    this.compilation = new Compilation(repository);
    this.binder = new Binder(this.compilation);
  }

  /**
   * Of an expression, a variable, a parameter or an initializer entry. An expression with no type of
   * its own, such as `new()`, `default` or a lambda, has the one that its place gives it.
   */
  typeOf(node: Node): Type {
    if (node.kind === "variable" || node.kind === "parameter") {
      return this.binder.typeOfVariable(node);
    }
    if (isExpression(node)) return finalTypeOf(this.binder, node);
    const binding = this.binder.bind(node);
    return binding.kind === "value" ? binding.type : UNKNOWN;
  }

  resolveType(node: TypeNode): Type {
    return this.compilation.resolveType(node);
  }

  /** What the expression's place converts it to: a parameter's, a variable's or a result's type. */
  targetTypeOf(node: Expression): Type {
    return targetTypeOf(this.binder, node);
  }

  /** The declared result, such as `Task<int>`; for a lambda, its delegate's. */
  resultTypeOf(node: FunctionNode): Type {
    return resultTypeOf(this.binder, node);
  }

  /** The `T` of `is T`, `is T t` and `case T { … }`; `unknown` for any other pattern. */
  typeTestedBy(pattern: Pattern): Type {
    return typeNamedBy(this.binder, pattern) ?? UNKNOWN;
  }

  convertsTo(value: Expression, type: Type): Verdict {
    return expressionConvertsTo(this.binder, value, type);
  }

  /**
   * What an expression or initializer entry refers to: for a call, creation, element access or
   * operator, the method, constructor, indexer or declared operator that runs.
   */
  symbolOf(node: Node): CodeSymbol {
    if (node.kind === "cast") return operatorOfCast(this.binder, node) ?? UNKNOWN;
    const binding = bindCallLike(this.binder, node);
    switch (binding.kind) {
      case "value":
        return this.typeMeantBy(node, binding) ?? binding.symbol;
      case "methods":
        return this.methodMeantBy(node, binding);
      case "untyped":
        return UNKNOWN;
      default:
        return binding;
    }
  }

  /** Like `symbolOf`, but `unknown` for the name of a method, whose overloads are not resolved. */
  storedSymbolOf(node: Node): CodeSymbol {
    return this.binder.bind(node).kind === "methods" ? UNKNOWN : this.symbolOf(node);
  }

  /** The symbol of a variable, parameter, member or type declaration. */
  symbolDeclaredBy(node: Node): CodeSymbol {
    return this.compilation.symbolDeclaredBy(node);
  }

  /** The innermost type whose declaration holds this node. */
  typeAround(node: Node): TypeDefinition | undefined {
    return this.compilation.typeAround(node);
  }

  /** The method that a call, creation or constructor initializer runs. */
  targetOf(node: Node): MethodSymbol | Unknown {
    const symbol = this.symbolOf(node);
    return symbol.kind === "method" ? symbol : UNKNOWN;
  }

  /** The overloads that may be meant, with their arguments: several if an unknown type hides which. */
  invocationsOf(node: Node): readonly Invocation[] {
    const binding = bindCallLike(this.binder, node);
    return binding.kind === "value" ? (binding.invocations ?? []) : [];
  }

  /**
   * False if no overload that the call could mean passes the test. It spares most calls the cost
   * of overload resolution, so ask it before `invocationsOf`.
   */
  mayCall(node: Node, test: (member: MemberSymbol) => boolean): boolean {
    if (node.kind === "call") {
      const callee = this.binder.bind(node.callee);
      if (callee.kind === "methods") return someOverloadOf(this.binder, node, callee, test);
    }
    if (node.kind === "objectCreation" || node.kind === "constructorInitializer") {
      const type = createdTypeOf(this.binder, node);
      return isNamed(type) && type.definition.membersNamed(".ctor").some(test);
    }
    return this.invocationsOf(node).some(({ member }) => test(member));
  }

  /** Whether every overload that may be meant belongs to this type and has one of these names. */
  calls(node: Node, typeName: string, ...names: string[]): boolean {
    // Most calls are told apart by their spelling, without the cost of binding them.
    if (node.kind === "call" && "name" in node.callee && names.length > 0) {
      if (!names.includes(node.callee.name) && !names.includes("Invoke")) return false;
    }
    const isNamedMember = (member: MemberSymbol) => isMemberOf(member, typeName, ...names);
    const invocations = this.mayCall(node, isNamedMember) ? this.invocationsOf(node) : [];
    return invocations.length > 0 && invocations.every(({ member }) => isNamedMember(member));
  }

  /** The compile-time value of an expression, or of a constant or enum member. */
  constantOf(subject: Expression | CodeSymbol): Constant {
    if ("start" in subject) return this.binder.constantOf(subject);
    return constantOfSymbol(this.binder, subject);
  }

  /** The `Color` of `Color.Red` is the type even where a property has its name. */
  private typeMeantBy(node: Node, binding: ValueBinding): CodeSymbol | undefined {
    const access = node.parent;
    if (node.kind !== "name" || access?.kind !== "member") return undefined;
    if (!namesItsOwnType(this.binder, access)) return undefined;
    const member = this.symbolOf(access);
    const isOfType = member.kind === "type" || (isMember(member) && member.isStatic);
    const isExtension = member.kind === "method" && member.isExtension;
    return isOfType && !isExtension ? { kind: "type", type: binding.type } : undefined;
  }

  private methodMeantBy(node: Node, group: MethodGroup): CodeSymbol {
    if (node.kind !== "name" && node.kind !== "member") return UNKNOWN;
    if (node.parent?.kind === "call") return this.symbolOf(node.parent);
    const signature = delegateSignatureOf(this.targetTypeOf(node));
    const candidates = signature
      ? resolveForDelegate(this.binder, node, group, signature)
      : group.members;
    const [only, rival] = candidates;
    return only && !rival ? only.member : UNKNOWN;
  }
}
