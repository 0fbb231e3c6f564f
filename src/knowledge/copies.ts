const COPYING_METHODS = new Map([
  ["System.Array", ["Clone", "ConvertAll", "FindAll"]],
  ["System.Collections.Generic.List`1", ["ConvertAll", "FindAll", "GetRange", "Slice"]],
  ["System.Convert", ["FromBase64String", "FromHexString"]],
  ["System.Linq.Enumerable", ["ToDictionary", "ToHashSet", "ToList"]],
  ["System.String", ["Split", "ToCharArray"]],
  ["System.Text.Encoding", ["GetBytes"]],
  ["System.Text.Json.JsonSerializer", ["Deserialize"]],
]);

/** Whether a library method builds its result anew on each call, and keeps no reference to it. */
export function returnsCopy(typeName: string, method: string): boolean {
  return method === "ToArray" || (COPYING_METHODS.get(typeName)?.includes(method) ?? false);
}

/** Whether a library method of this name works on an array that it is given, and then lets go of it. */
export function onlyFillsArgument(method: string): boolean {
  return ["BlockCopy", "Copy", "CopyTo", "Fill", "Reverse", "Sort"].includes(method);
}
