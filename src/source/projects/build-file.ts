import { createRequire } from "node:module";
import type * as Xml from "fast-xml-parser";

const PROPERTIES = [
  "implicitusings",
  "usewindowsforms",
  "usewpf",
  "enabledefaultitems",
  "enabledefaultcompileitems",
  "packageid",
  "ispackable",
  "generatepackageonbuild",
] as const;
export type PropertyName = (typeof PROPERTIES)[number];

const ITEMS = ["compile", "projectreference", "using"] as const;

export interface BuildItem {
  readonly kind: (typeof ITEMS)[number];
  readonly include: readonly string[];
  readonly remove: readonly string[];
  readonly alias: string | undefined;
  readonly isStatic: boolean;
}

export type BuildStep =
  | BuildItem
  | { readonly kind: "import"; readonly path: string }
  | {
      readonly kind: "property";
      readonly name: PropertyName;
      readonly isOn: boolean;
      /** `Condition="'$(P)' == ''"` */
      readonly isDefault: boolean;
    };

/** The little of an MSBuild file that says what a project can see, in the order written. */
export interface BuildFile {
  readonly sdks: readonly string[];
  readonly steps: readonly BuildStep[];
}

interface Element {
  /** Lower case, as are the attributes' names. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly Element[];
  readonly text: string;
}

type OrderedXml = readonly Readonly<Record<string, unknown>>[];

/** A condition on these holds in some build of the project; any other may hold in none. */
const BUILD_VARIANT = /\$\((Configuration|Platform|TargetFramework\w*)\)/i;

const require = createRequire(import.meta.url);

export function readBuildFile(text: string): BuildFile {
  const project = parseXml(text).find((element) => element.name === "project");
  if (!project) return { sdks: [], steps: [] };
  const sdks = [project, ...project.children].flatMap(({ name, attributes }) =>
    splitList(attributes[name === "sdk" ? "name" : "sdk"]),
  );
  return { sdks, steps: project.children.flatMap((element) => stepsOf(element, [])) };
}

function parseXml(text: string): Element[] {
  // The CommonJS build is one file, and loads several times faster than the modules.
  const { XMLParser } = require("fast-xml-parser") as typeof Xml;
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    processEntities: false,
  });
  try {
    return elementsOf(parser.parse(text) as OrderedXml);
  } catch {
    // A broken project file still marks its folder as a project.
    return [];
  }
}

function elementsOf(nodes: OrderedXml): Element[] {
  return nodes.flatMap((node) => {
    const [name, content] = Object.entries(node).find(([key]) => key !== ":@") ?? [];
    if (name === undefined || !Array.isArray(content)) return [];
    const children = content as OrderedXml;
    const attributes = Object.entries(node[":@"] ?? {}).map(
      ([key, value]) => [key.toLowerCase(), unescape(String(value))] as const,
    );
    const text = children[0]?.["#text"];
    return {
      name: name.toLowerCase(),
      attributes: Object.fromEntries(attributes),
      children: elementsOf(children),
      text: typeof text === "string" ? text : "",
    };
  });
}

function unescape(value: string): string {
  return value.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
}

function splitList(list: string | undefined): string[] {
  return (list ?? "").split(";").flatMap((entry) => entry.trim() || []);
}

function stepsOf(element: Element, outerConditions: readonly string[]): BuildStep[] {
  const { name, attributes, children } = element;
  const conditions = [...outerConditions, attributes.condition ?? []].flat();
  if (name === "import") return [{ kind: "import", path: attributes.project ?? "" }];
  if (/^(propertygroup|itemgroup|importgroup|choose|when|otherwise)$/.test(name)) {
    return children.flatMap((child) => stepsOf(child, conditions));
  }
  const kind = ITEMS.find((item) => item === name);
  if (kind) return [itemOf(kind, element, conditions.length > 0)];

  const property = PROPERTIES.find((known) => known === name);
  if (!property) return [];
  const others = conditions.filter((condition) => !condition.toLowerCase().includes(`$(${name})`));
  if (!others.every((condition) => BUILD_VARIANT.test(condition))) return [];
  const isOn = name === "packageid" ? element.text !== "" : /^(true|enable)$/i.test(element.text);
  return [{ kind: "property", name: property, isOn, isDefault: others.length < conditions.length }];
}

function itemOf(kind: BuildItem["kind"], element: Element, isConditional: boolean): BuildItem {
  const metadata = (name: string) =>
    element.attributes[name] ?? element.children.find((child) => child.name === name)?.text;
  return {
    kind,
    include: splitList(element.attributes.include),
    remove: isConditional ? [] : splitList(element.attributes.remove),
    alias: metadata("alias") || undefined,
    isStatic: metadata("static")?.toLowerCase() === "true",
  };
}
