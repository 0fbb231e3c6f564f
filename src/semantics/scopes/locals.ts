import { holdsMembers, isKind } from "../../syntax/navigation.ts";
import type {
  LocalFunction,
  Name,
  Node,
  Parameter,
  Query,
  Variable,
} from "../../syntax/nodes/index.ts";
import { isStatement, walk } from "../../syntax/traversal.ts";
import { cached } from "../memo.ts";

export type LocalDeclarationNode = Variable | Parameter | LocalFunction;

/** A name at a place in the code, which need not be written there. */
type NameAt = Pick<Name, "name" | "start" | "parent">;

/** The locals, parameters and simple names of one member. It depends on syntax alone. */
export class MemberNames {
  private readonly scopes = new Map<Node, Map<string, LocalDeclarationNode>>();
  private readonly declaredNames = new Set<string>();
  private readonly accessedNames = new Set<string>();
  private readonly mentions = new Map<string, Name[]>();
  private readonly mentionsByMeaning = new Map<string, Map<Node | undefined, Name[]>>();

  constructor(private readonly member: Node) {
    walk(member, (node) => this.record(node));
  }

  declarationOf(use: NameAt): LocalDeclarationNode | undefined {
    if (!this.declaredNames.has(use.name)) return undefined;
    for (let scope = use.parent; scope && scope !== this.member.parent; scope = scope.parent) {
      const found =
        scope.kind === "query" ? rangeVariable(scope, use) : this.scopes.get(scope)?.get(use.name);
      if (found && (found.kind !== "parameter" || seesParameters(use, scope))) return found;
    }
    return undefined;
  }

  /** Whether the name is written anywhere here, alone or after a dot. */
  isSpelled(name: string): boolean {
    return this.mentions.has(name) || this.accessedNames.has(name);
  }

  /** Every simple name with this spelling, in source order. */
  spelled(name: string): readonly Name[] {
    return this.mentions.get(name) ?? [];
  }

  /** Those that mean this declaration; without one, those that mean no local or parameter. */
  meaning(name: string, declaration: Node | undefined): readonly Name[] {
    const groups = cached(this.mentionsByMeaning, name, () => {
      const byDeclaration = new Map<Node | undefined, Name[]>();
      for (const use of this.spelled(name)) {
        cached(byDeclaration, this.declarationOf(use), () => []).push(use);
      }
      return byDeclaration;
    });
    return groups.get(declaration) ?? [];
  }

  private record(node: Node): void {
    switch (node.kind) {
      case "name":
        cached(this.mentions, node.name, () => []).push(node);
        break;
      case "member":
        this.accessedNames.add(node.name);
        break;
      case "variable":
      case "parameter":
      case "localFunction":
        this.declare(node);
        break;
      default:
    }
  }

  private declare(node: LocalDeclarationNode): void {
    if (node.parent?.kind === "field" || isDiscardParameter(node)) return;
    const scope = node.kind === "parameter" ? node.parent : scopeOf(node, this.member);
    this.declaredNames.add(node.name);
    if (scope) cached(this.scopes, scope, () => new Map()).set(node.name, node);
  }
}

const namesByMember = new WeakMap<Node, MemberNames>();

export function namesAround(node: Node): MemberNames {
  const member = memberAround(node);
  return cached(namesByMember, member, () => new MemberNames(member));
}

/** The simple names of a member that mean the same as this name, or this variable. */
export function namesakesOf(node: Name | Variable): readonly Name[] {
  const names = namesAround(node);
  const isField = node.parent?.kind === "field";
  const declaration = node.kind === "name" ? names.declarationOf(node) : node;
  return names.meaning(node.name, isField ? undefined : declaration);
}

/** The field, property, method or top-level program that holds this node, or is it. */
export function memberAround(node: Node): Node {
  let member = node;
  for (let { parent } = node; parent && !holdsMembers(parent); parent = parent.parent) {
    member = parent;
  }
  return member;
}

/** In `[TestCase(width)] void M(int width)` a member is meant; only `nameof` sees the parameter. */
function seesParameters(use: NameAt, owner: Node): boolean {
  const last = "attributes" in owner ? owner.attributes.at(-1) : undefined;
  return !last || use.start >= last.end || use.parent?.kind === "nameof";
}

/** In `(_, _) => 0` neither is a variable. */
function isDiscardParameter(node: LocalDeclarationNode): boolean {
  if (node.name !== "_" || node.parent?.kind !== "lambda") return false;
  return node.parent.parameters.filter(({ name }) => name === "_").length > 1;
}

const OWN_SCOPES = [
  "block",
  "lambda",
  "localFunction",
  "switchArm",
  "catch",
  "while",
  "do",
  "for",
  "using",
  "fixed",
  "accessor",
] as const;

/** A variable of an `if` condition or an `out var` leaks into the enclosing block. */
function scopeOf(declaration: Node, member: Node): Node {
  let child = declaration;
  for (let node = child.parent; node && child !== member; child = node, node = node.parent) {
    if (node.kind === "foreach") return child === node.target ? node.body : node;
    if (node.kind === "switchSection") {
      const isOfWholeSwitch = child.kind === "localDeclaration" || child.kind === "localFunction";
      return isOfWholeSwitch ? (node.parent ?? node) : node;
    }
    if (node.kind === "query") return declaration.parent === child ? node : child;
    if (isKind(node, OWN_SCOPES) || isEmbeddedStatement(node)) return node;
  }
  return member;
}

function isEmbeddedStatement(node: Node): boolean {
  if (!isStatement(node) || node.kind === "localDeclaration") return false;
  return !isKind(node.parent, ["block", "switchSection", "labeled"]);
}

function rangeVariable(query: Query, use: NameAt): Variable | undefined {
  let found: Variable | undefined;
  for (const clause of query.clauses) {
    const isBefore = clause.end <= use.start;
    if (clause.kind === "joinClause") {
      const isInKey = clause.rightKey.start <= use.start && !isBefore;
      const visible = isInKey ? clause.variable : (clause.into ?? clause.variable);
      if ((isInKey || isBefore) && visible.name === use.name) found = visible;
    } else if (isBefore && "variable" in clause && clause.variable.name === use.name) {
      found = clause.variable;
    }
  }
  return found;
}
