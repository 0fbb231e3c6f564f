export type Clock = "local" | "utc";

const FILE_TIMES = ["CreationTime", "LastAccessTime", "LastWriteTime"];

function fileTimes(prefix: string): Record<Clock, readonly string[]> {
  const local = FILE_TIMES.map((name) => prefix + name);
  return { local, utc: local.map((name) => `${name}Utc`) };
}

const SOURCES = new Map<string, Record<Clock, readonly string[]>>([
  [
    "System.DateTime",
    {
      local: ["Now", "Today", "ToLocalTime", "FromFileTime"],
      utc: ["UtcNow", "UnixEpoch", "ToUniversalTime", "FromFileTimeUtc"],
    },
  ],
  ["System.DateTimeOffset", { local: ["LocalDateTime"], utc: ["UtcDateTime"] }],
  ["System.DateTimeKind", { local: ["Local"], utc: ["Utc"] }],
  ["System.TimeZoneInfo", { local: [], utc: ["ConvertTimeToUtc"] }],
  ["System.Diagnostics.Process", { local: ["StartTime", "ExitTime"], utc: [] }],
  [
    "System.Security.Cryptography.X509Certificates.X509Certificate2",
    { local: ["NotBefore", "NotAfter"], utc: [] },
  ],
  ["System.IO.FileSystemInfo", fileTimes("")],
  ["System.IO.File", fileTimes("Get")],
  ["System.IO.Directory", fileTimes("Get")],
]);

/** The clock by which a library member tells the time, if it always tells it by one. */
export function clockOfMember(typeName: string, member: string): Clock | undefined {
  const source = SOURCES.get(typeName);
  if (source?.local.includes(member)) return "local";
  return source?.utc.includes(member) ? "utc" : undefined;
}
