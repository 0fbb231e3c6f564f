import { DEPTH_LIMIT } from "../limits.ts";
import type { Node } from "../nodes/index.ts";
import { forEachChild } from "../traversal.ts";
import { TOO_DEEP, type Writable } from "./reader.ts";

/**
 * Sets the parent of every node under this one that has none yet. The depth is checked here too,
 * because `a + b + …` is read in a loop and still makes a deep tree.
 */
export function link<Root extends Node>(root: Root): Root {
  let parent: Node = root;
  let depth = 0;
  function adopt(child: Writable<Node>): void {
    const isLinked = child.parent !== undefined;
    child.parent = parent;
    if (isLinked) return;
    if (++depth > DEPTH_LIMIT) throw TOO_DEEP;
    const grandparent = parent;
    parent = child;
    forEachChild(child, adopt);
    parent = grandparent;
    depth--;
  }
  forEachChild(root, adopt);
  return root;
}
