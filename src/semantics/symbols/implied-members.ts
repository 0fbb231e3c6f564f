import type { Parameter, TypeDeclaration } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { Compilation } from "../compilation.ts";
import { keywordType } from "../types/built-in.ts";
import { VOID, type Type } from "../types/types.ts";
import { lookupMembers, sameSignature } from "./member-lookup.ts";
import { SourceMember } from "./source-members.ts";
import { impliedParameter } from "./source-signatures.ts";
import type { MemberSymbol, MethodSymbol, ParameterSymbol, TypeDefinition } from "./symbols.ts";

/** The members that the compiler adds to those `written`. */
export function impliedMembersOf(
  compilation: Compilation,
  owner: TypeDefinition,
  written: readonly MemberSymbol[],
): MemberSymbol[] {
  const builder = new ImpliedMembers(compilation, owner, written);
  const [first] = owner.declarations;
  if (first?.kind === "delegateDeclaration") {
    const parameters = first.parameters.map((parameter) => compilation.parameterOf(parameter));
    return [builder.method("Invoke", compilation.resolveType(first.returnType), parameters)];
  }
  return [...builder.constructors(), ...builder.recordMembers()];
}

function annotatedWith(...keywords: string[]) {
  return { attributes: [], modifiers: keywords.map((keyword) => ({ keyword, start: 0, end: 0 })) };
}

class ImpliedMembers {
  /** The part that has the primary constructor. */
  private readonly primary: TypeDeclaration | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly owner: TypeDefinition,
    private readonly written: readonly MemberSymbol[],
  ) {
    const parts = owner.declarations.filter((part) => part.kind === "typeDeclaration");
    this.primary = parts.find((part) => part.parameters !== undefined);
  }

  constructors(): MethodSymbol[] {
    const { owner, primary } = this;
    if (owner.kind === "interface" || owner.modifiers.has("static")) return [];

    const added: MethodSymbol[] = [];
    if (primary?.parameters) {
      const parameters = primary.parameters.map((node) => this.compilation.parameterOf(node));
      added.push(Object.assign(this.method(".ctor", VOID, parameters), { declaration: primary }));
    }
    const counts = [...this.written, ...added].flatMap((member) =>
      member.kind === "method" && member.name === ".ctor" ? [member.parameters.length] : [],
    );
    const needsParameterless = owner.kind === "class" ? counts.length === 0 : !counts.includes(0);
    return needsParameterless ? [...added, this.method(".ctor", VOID, [])] : added;
  }

  recordMembers(): MemberSymbol[] {
    const { owner } = this;
    if (!owner.modifiers.has("record")) return [];

    const positions = this.primary?.parameters ?? [];
    const bool = keywordType("bool");
    const self = (name: string) => impliedParameter(name, () => owner.self);
    const outputs = positions.map((node) =>
      impliedParameter(node.name, () => this.compilation.parameterOf(node).type, undefined, "out"),
    );
    const members = [
      ...positions.filter((node) => !this.isInherited(node)).map((node) => this.property(node)),
      ...(outputs.length > 0 ? [this.method("Deconstruct", VOID, outputs)] : []),
      this.method("ToString", keywordType("string"), [], "override"),
      this.method("GetHashCode", keywordType("int"), [], "override"),
      this.method("Equals", bool, [self("other")]),
      this.method(
        "Equals",
        bool,
        [impliedParameter("obj", () => keywordType("object"))],
        "override",
      ),
      this.method("operator ==", bool, [self("left"), self("right")], "static"),
      this.method("operator !=", bool, [self("left"), self("right")], "static"),
    ];
    return members.filter((member) => !this.isWritten(member));
  }

  method(
    name: string,
    type: Type,
    parameters: readonly ParameterSymbol[],
    ...keywords: string[]
  ): MethodSymbol {
    const annotated = annotatedWith("public", ...keywords);
    const member = new SourceMember(this.compilation, this.owner, name, annotated, { type });
    return Object.assign(member, {
      kind: "method" as const,
      declaration: undefined,
      typeParameters: [],
      parameters,
      isExtension: false,
      priority: 0,
    });
  }

  private isWritten(implied: MemberSymbol): boolean {
    const container = this.owner.self;
    return this.written.some(
      (member) =>
        member.name === implied.name &&
        sameSignature({ member, container }, { member: implied, container }) !== "no",
    );
  }

  private isInherited(position: Parameter): boolean {
    const { members } = lookupMembers(this.owner.base() ?? UNKNOWN, position.name, this.owner);
    return members.some(({ member }) => !member.modifiers.has("abstract"));
  }

  private property(position: Parameter): MemberSymbol {
    const annotated = { ...annotatedWith("public"), attributes: position.attributes };
    const written = position.type ? { node: position.type } : { type: UNKNOWN };
    const member = new SourceMember(
      this.compilation,
      this.owner,
      position.name,
      annotated,
      written,
    );
    return Object.assign(member, {
      kind: "property" as const,
      declaration: position,
      parameters: [],
      hasSetter: true,
      isAuto: true,
    });
  }
}
