import { UNKNOWN, type Verdict } from "../answers.ts";
import { cachedAcyclic } from "../memo.ts";
import { isNullable, keywordType, libraryType } from "./built-in.ts";
import { distinctTypes } from "./identity.ts";
import { substituteNamed } from "./substitution.ts";
import { isNamed, type ArrayType, type NamedType, type Type, type TypeParameter } from "./types.ts";

export interface Ancestry {
  /** The type itself, unless it is an interface, then its base classes up to `object`. */
  readonly classes: readonly NamedType[];
  /** At any depth, the nearest first. An interface lists itself. */
  readonly interfaces: readonly NamedType[];
  /** False when some base cannot be seen. */
  readonly isComplete: boolean;
}

const UNSEEN: Ancestry = { classes: [], interfaces: [], isComplete: false };
/** Generic interfaces can double with each level: `I<T> : J<T[]>, J<List<T>>`. */
const MAX_INTERFACES = 500;
const VECTOR_INTERFACES = ["IList`1", "IReadOnlyList`1"];
const ancestries = new WeakMap<Type, Ancestry>();

export function ancestryOf(type: Type): Ancestry {
  return cachedAcyclic(ancestries, type, UNSEEN, () => computeAncestry(type));
}

function computeAncestry(type: Type): Ancestry {
  if (isNamed(type)) return namedAncestry(type);
  switch (type.kind) {
    case "array":
      return arrayAncestry(type);
    case "typeParameter":
      return typeParameterAncestry(type);
    case "anonymous":
      return ancestryOf(keywordType("object"));
    default:
      return { ...UNSEEN, isComplete: type.kind !== "unknown" };
  }
}

function namedAncestry(type: NamedType): Ancestry {
  const { definition } = type;
  if (type !== definition.self) return new ConstructedAncestry(type, ancestryOf(definition.self));

  const base = definition.base();
  const inherited = combine([...(base ? [base] : []), ...definition.interfaces()]);
  return type.kind === "interface"
    ? { ...inherited, interfaces: [type, ...inherited.interfaces] }
    : { ...inherited, classes: [type, ...inherited.classes] };
}

/** Of a generic type with arguments. Most questions never come to its many interfaces. */
class ConstructedAncestry implements Ancestry {
  readonly classes: readonly NamedType[];
  readonly isComplete: boolean;
  private knownInterfaces: readonly NamedType[] | undefined;

  constructor(
    private readonly type: NamedType,
    private readonly declared: Ancestry,
  ) {
    this.classes = this.instantiate(declared.classes);
    this.isComplete = declared.isComplete;
  }

  get interfaces(): readonly NamedType[] {
    return (this.knownInterfaces ??= this.instantiate(this.declared.interfaces));
  }

  private instantiate(ancestors: readonly NamedType[]): NamedType[] {
    const { definition, typeArguments } = this.type;
    return ancestors.map((ancestor) =>
      ancestor === definition.self
        ? this.type
        : substituteNamed(ancestor, definition.typeParameters, typeArguments),
    );
  }
}

function arrayAncestry(type: ArrayType): Ancestry {
  const generic = type.rank === 1 ? VECTOR_INTERFACES : [];
  return combine([
    libraryType("System.Array"),
    ...generic.map((name) => libraryType(`System.Collections.Generic.${name}`, type.element)),
  ]);
}

function typeParameterAncestry(type: TypeParameter): Ancestry {
  return combine([...type.constraintTypes(), keywordType("object")]);
}

function combine(parents: readonly Type[]): Ancestry {
  const all = parents.map(ancestryOf);
  const lines = all.map((ancestry) => ancestry.classes);
  const inherited = all.flatMap((ancestry) => ancestry.interfaces);
  const interfaces = distinctTypes(inherited.slice(0, MAX_INTERFACES));
  const isComplete =
    inherited.length <= MAX_INTERFACES && all.every((ancestry) => ancestry.isComplete);
  const object = isComplete ? [] : ancestryOf(keywordType("object")).classes;
  return { classes: lines.find((line) => line.length > 0) ?? object, interfaces, isComplete };
}

/** The type itself and all that it derives from or implements. */
export function supertypesOf(type: Type): readonly NamedType[] {
  const { classes, interfaces } = ancestryOf(type);
  return [...classes, ...interfaces];
}

/** For `List<int>` and "System.Collections.Generic.IEnumerable`1", `IEnumerable<int>`. */
export function supertypeNamed(type: Type, fullName: string): NamedType | undefined {
  const { classes, interfaces } = ancestryOf(type);
  const hasName = (ancestor: NamedType) => ancestor.definition.fullName === fullName;
  return classes.find(hasName) ?? interfaces.find(hasName);
}

/** Whether the type is, derives from or implements the type of that full name. */
export function derivesFrom(type: Type, fullName: string): Verdict {
  if (supertypeNamed(type, fullName)) return "yes";
  return ancestryOf(type).isComplete ? "no" : "unknown";
}

export function baseClassOf(type: Type): Type {
  return (isNamed(type) ? type.definition.base() : undefined) ?? UNKNOWN;
}

/** An unconstrained type parameter is `unknown` here: it may be either. */
export function categoryOf(type: Type): "value" | "reference" | "unknown" {
  switch (type.kind) {
    case "struct":
    case "enum":
      return "value";
    case "class":
    case "interface":
    case "delegate":
    case "array":
    case "anonymous":
    case "dynamic":
      return "reference";
    case "typeParameter":
      return typeParameterCategory(type);
    default:
      return "unknown";
  }
}

const BASES_OF_VALUE_TYPES = ["System.Object", "System.ValueType", "System.Enum"];

function typeParameterCategory(type: TypeParameter): "value" | "reference" | "unknown" {
  const keywords = type.constraintKeywords;
  if (keywords.includes("struct") || keywords.includes("unmanaged")) return "value";
  const [nearestClass] = ancestryOf(type).classes;
  const hasClassConstraint =
    nearestClass !== undefined && !BASES_OF_VALUE_TYPES.includes(nearestClass.definition.fullName);
  return keywords.includes("class") || hasClassConstraint ? "reference" : "unknown";
}

export function canBeNull(type: Type): Verdict {
  if (isNullable(type) || type.kind === "pointer" || type.kind === "null") return "yes";
  const category = categoryOf(type);
  if (category === "unknown") return "unknown";
  return category === "reference" ? "yes" : "no";
}
