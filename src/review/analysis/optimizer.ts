import { setFlagsFromString } from "node:v8";

/**
 * Holds back V8's optimizing compiler, and returns the function that lets it go. In the review of a
 * few files it spends a third of the processor time on code that is done before it has compiled.
 */
export function postponeOptimizer(): () => void {
  setFlagsFromString("--no-opt");
  return () => setFlagsFromString("--opt");
}
