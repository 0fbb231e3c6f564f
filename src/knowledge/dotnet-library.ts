import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { decodeType } from "./decode-type.ts";
import type { Library, LibraryType } from "./library.ts";
import { longTupleNamed } from "./long-tuples.ts";
import {
  type BlockRange,
  FACTS_FILE,
  namespaceOf,
  type StoredDirectory,
  type StoredExtensionHolders,
  type StoredNamespace,
  type StoredType,
  TRAILER_BYTES,
  withoutNamespace,
} from "./stored-facts.ts";

/** Reads the blocks of the facts file as questions lead to them, each at most once. */
class StoredLibrary implements Library {
  readonly #bytes: Buffer;
  readonly #directory: StoredDirectory;
  readonly #namespaces: ReadonlyMap<string, BlockRange>;
  readonly #indexes = new Map<string, ReadonlyMap<string, BlockRange>>();
  readonly #types = new Map<string, LibraryType>();
  #extensionHolders: ReadonlyMap<string, readonly string[]> | undefined;

  constructor(bytes: Buffer) {
    const end = bytes.length - TRAILER_BYTES;
    this.#bytes = bytes;
    this.#directory = this.#inflate([bytes.readUInt32LE(end), end]) as StoredDirectory;
    this.#namespaces = new Map(this.#directory.namespaces);
  }

  typeNamed(fullName: string): LibraryType | undefined {
    const known = this.#types.get(fullName);
    if (known) return known;
    for (const stored of this.#typesStoredWith(fullName)) {
      this.#types.set(stored.fullName, decodeType(stored));
    }
    return this.#types.get(fullName);
  }

  hasNamespace(name: string): boolean {
    return this.#namespaces.has(name);
  }

  declares(namespace: string, name: string): boolean {
    return this.#indexOf(namespace)?.has(name) ?? false;
  }

  extensionHoldersOf(methodName: string): readonly string[] {
    this.#extensionHolders ??= new Map(
      this.#inflate(this.#directory.extensionHolders) as StoredExtensionHolders,
    );
    return this.#extensionHolders.get(methodName) ?? [];
  }

  #typesStoredWith(fullName: string): readonly StoredType[] {
    const tuple = longTupleNamed(fullName);
    if (tuple) return [tuple];
    const block = this.#indexOf(namespaceOf(fullName))?.get(withoutNamespace(fullName));
    return block ? (this.#inflate(block) as StoredType[]) : [];
  }

  #indexOf(namespace: string): ReadonlyMap<string, BlockRange> | undefined {
    const known = this.#indexes.get(namespace);
    if (known) return known;
    const block = this.#namespaces.get(namespace);
    if (!block) return undefined;
    const index = new Map(this.#inflate(block) as StoredNamespace);
    this.#indexes.set(namespace, index);
    return index;
  }

  #inflate([start, end]: BlockRange): unknown {
    return JSON.parse(inflateRawSync(this.#bytes.subarray(start, end)).toString());
  }
}

let opened: StoredLibrary | undefined;

function open(): StoredLibrary {
  return (opened ??= new StoredLibrary(readFileSync(FACTS_FILE)));
}

/** .NET, ASP.NET Core and the package tables. Nothing is read before the first question. */
export const dotnetLibrary: Library = {
  typeNamed: (fullName) => open().typeNamed(fullName),
  hasNamespace: (name) => open().hasNamespace(name),
  declares: (namespace, name) => open().declares(namespace, name),
  extensionHoldersOf: (methodName) => open().extensionHoldersOf(methodName),
};
