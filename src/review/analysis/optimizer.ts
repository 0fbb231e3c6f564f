import { setFlagsFromString } from "node:v8";

/**
 * Holds back V8's optimizing compiler, and returns the function that lets it go. In the review of a
 * few files it spends a third of the processor time on code that is done before it has compiled.
 */
export function postponeOptimizer(): () => void {
  setFlagsFromString("--no-opt");
  let isHeld = true;
  return () => {
    if (isHeld) setFlagsFromString("--opt");
    isHeld = false;
  };
}

/**
 * Leaves all but the hottest functions to the baseline compiler. The work is spread over thousands,
 * and optimizing them all costs a scan more than it saves. Later versions of V8 have a middle tier.
 */
export function reserveOptimizer(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--interrupt-budget=400000");
  setFlagsFromString("--no-turbo-inlining");
  // The larger budget would also keep functions in the interpreter for longer.
  setFlagsFromString("--always-sparkplug");
  setFlagsFromString("--no-lazy-feedback-allocation");
}
