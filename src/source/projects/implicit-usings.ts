import type { GlobalUsing } from "../repository.ts";

export const USINGS_OF_EVERY_SDK = [
  "System",
  "System.Collections.Generic",
  "System.IO",
  "System.Linq",
  "System.Net.Http",
  "System.Threading",
  "System.Threading.Tasks",
];
const HOSTING = [
  "Microsoft.Extensions.Configuration",
  "Microsoft.Extensions.DependencyInjection",
  "Microsoft.Extensions.Hosting",
  "Microsoft.Extensions.Logging",
];
const BY_SDK = new Map([
  ["microsoft.net.sdk.worker", HOSTING],
  ["microsoft.net.sdk.blazorwebassembly", HOSTING.filter((name) => !name.endsWith("Hosting"))],
  [
    "microsoft.net.sdk.web",
    [
      ...HOSTING,
      "System.Net.Http.Json",
      "Microsoft.AspNetCore.Builder",
      "Microsoft.AspNetCore.Hosting",
      "Microsoft.AspNetCore.Http",
      "Microsoft.AspNetCore.Routing",
    ],
  ],
]);

export function implicitUsings(
  sdks: readonly string[] = [],
  desktop = { usesWindowsForms: false, usesWpf: false },
): GlobalUsing[] {
  const ofSdks = sdks.flatMap((sdk) => BY_SDK.get(sdk.toLowerCase().replace(/\/.*/, "")) ?? []);
  const ofForms = desktop.usesWindowsForms ? ["System.Drawing", "System.Windows.Forms"] : [];
  const dropped = desktop.usesWpf ? ["System.IO", "System.Net.Http"] : [];
  return [...USINGS_OF_EVERY_SDK, ...ofSdks, ...ofForms]
    .filter((target) => !dropped.includes(target))
    .map((target) => ({ target, alias: undefined, isStatic: false }));
}
