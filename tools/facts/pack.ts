import { deflateRawSync } from "node:zlib";
import {
  type BlockRange,
  namespaceOf,
  type StoredDirectory,
  type StoredExtensionHolders,
  type StoredNamespace,
  type StoredType,
  TRAILER_BYTES,
  withoutNamespace,
} from "../../src/knowledge/stored-facts.ts";

/** Larger blocks compress better; smaller ones waste less time on types that nobody asked for. */
const BLOCK_CHARACTERS = 24_000;

class BlockWriter {
  readonly blocks: Buffer[] = [];
  #length = 0;

  add(value: unknown): BlockRange {
    const block = deflateRawSync(JSON.stringify(value), { level: 9 });
    const start = this.#length;
    this.blocks.push(block);
    this.#length += block.length;
    return [start, this.#length];
  }
}

/** Lays the types out as `stored-facts.ts` describes. */
export function packFacts(types: readonly StoredType[], runtime: string): Buffer {
  const writer = new BlockWriter();
  const namespaces = [...groupByNamespace(types)].map(
    ([name, members]) => [name, writer.add(writeTypes(writer, members))] as const,
  );
  const extensionHolders = writer.add(extensionHoldersIn(types));
  const [start] = writer.add({ runtime, namespaces, extensionHolders } satisfies StoredDirectory);
  const trailer = Buffer.alloc(TRAILER_BYTES);
  trailer.writeUInt32LE(start);
  return Buffer.concat([...writer.blocks, trailer]);
}

function groupByNamespace(types: readonly StoredType[]): Map<string, StoredType[]> {
  const groups = new Map<string, StoredType[]>();
  for (const type of types) {
    const namespace = namespaceOf(type.fullName);
    for (let outer = namespace; outer !== "" && !groups.has(outer); outer = namespaceOf(outer)) {
      groups.set(outer, []);
    }
    groups.get(namespace)?.push(type);
  }
  return groups;
}

function writeTypes(writer: BlockWriter, types: readonly StoredType[]): StoredNamespace {
  return splitIntoBlocks(types).flatMap((neighbours) => {
    const block = writer.add(neighbours);
    return neighbours.map((type) => [withoutNamespace(type.fullName), block] as const);
  });
}

function splitIntoBlocks(types: readonly StoredType[]): StoredType[][] {
  const blocks: StoredType[][] = [];
  let room = 0;
  for (const type of types) {
    const size = JSON.stringify(type).length;
    if (size > room) {
      blocks.push([]);
      room = BLOCK_CHARACTERS;
    }
    blocks.at(-1)?.push(type);
    room -= size;
  }
  return blocks;
}

function extensionHoldersIn(types: readonly StoredType[]): StoredExtensionHolders {
  const holders = new Map<string, string[]>();
  for (const { fullName, members = [] } of types) {
    const extensions = members.filter((member) =>
      member.parameters?.[0]?.modifiers?.split(" ").includes("this"),
    );
    for (const name of new Set(extensions.map((member) => member.name))) {
      holders.set(name, [...(holders.get(name) ?? []), fullName]);
    }
  }
  return [...holders];
}
