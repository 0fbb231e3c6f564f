/** "List`1" for `List<T>`. */
export function metadataName(name: string, arity: number): string {
  return arity === 0 ? name : `${name}\`${arity}`;
}

export function qualify(namespace: string, name: string): string {
  return namespace === "" ? name : `${namespace}.${name}`;
}
