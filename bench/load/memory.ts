import { execFile } from "node:child_process";
import { promisify } from "node:util";

const SAMPLE_MS = 250;

/** Samples the resident memory of a process with its descendants. Stopping gives the megabytes. */
export function watchMemory(pid: number): () => Promise<number[]> {
  const samples: Promise<number>[] = [residentMegabytes(pid)];
  const timer = setInterval(() => samples.push(residentMegabytes(pid)), SAMPLE_MS);
  return () => {
    clearInterval(timer);
    return Promise.all(samples);
  };
}

async function residentMegabytes(root: number): Promise<number> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const processes = stdout.split("\n").map((line) => {
    const [pid, parent, kilobytes = 0] = line.trim().split(/\s+/).map(Number);
    return { pid, parent, kilobytes };
  });
  const family = processes.filter(({ pid }) => pid === root);
  for (const member of family) {
    family.push(...processes.filter(({ parent }) => parent === member.pid));
  }
  return family.reduce((sum, { kilobytes }) => sum + kilobytes, 0) / 1024;
}
