/** Computes once. A computation that asks for its own result gets `inCycle`. */
export function lazy<Value>(compute: () => Value, inCycle: Value): () => Value {
  let value = inCycle;
  let hasStarted = false;
  return () => {
    if (!hasStarted) {
      hasStarted = true;
      value = compute();
    }
    return value;
  };
}

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function cached<Key, Value>(
  cache: Cache<Key, Value>,
  key: Key,
  compute: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = compute();
    cache.set(key, value);
  }
  return value;
}

/** Longer chains of questions would overflow the stack, and only generated code has them. */
const MAX_PENDING_QUESTIONS = 600;
let pendingQuestions = 0;

/** Like `cached`, for questions that can lead back to themselves: `const int A = B, B = A;`. */
export function cachedAcyclic<Key, Value>(
  cache: Cache<Key, Value>,
  key: Key,
  inCycle: Value,
  compute: () => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  if (pendingQuestions >= MAX_PENDING_QUESTIONS) return inCycle;

  cache.set(key, inCycle);
  pendingQuestions += 1;
  try {
    const value = compute();
    cache.set(key, value);
    return value;
  } finally {
    pendingQuestions -= 1;
  }
}
