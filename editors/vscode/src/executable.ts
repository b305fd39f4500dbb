// Finds the ablej that a Gradle or Maven build fetched, so that nothing need be on PATH.

import { createHash } from "node:crypto";
import { copyFile, mkdir, readFile, rename, stat } from "node:fs/promises";
import { basename, isAbsolute, join } from "node:path";
import { workspace } from "vscode";

/** Where builds leave their records, one for each source set. */
export const RECORDS = "**/{build/ablej,target/ablej,.ablej}/*.json";
const RECORD_VERSION = 1;

/** The executable that the newest record names, among those that exist. */
export async function fetchedExecutable(): Promise<string | undefined> {
  // Teams often exclude their build folders from the editor, so its exclusions must not count.
  const records = await workspace.findFiles(RECORDS, "**/node_modules/**");
  const found = await Promise.all(records.map((record) => namedBy(record.fsPath)));
  const newestFirst = found.filter((it) => it !== undefined).sort((a, b) => b.time - a.time);
  return newestFirst[0]?.executable;
}

async function namedBy(record: string): Promise<{ executable: string; time: number } | undefined> {
  try {
    const content = JSON.parse(await readFile(record, "utf8")) as Record<string, unknown>;
    const executable = content.executable;
    if (content.version !== RECORD_VERSION || typeof executable !== "string") {
      return undefined;
    }

    const isThere = isAbsolute(executable) && (await stat(executable)).isFile();
    return isThere ? { executable, time: (await stat(record)).mtimeMs } : undefined;
  } catch {
    // A build may be writing the record, or `clean` may have removed it or its executable.
    return undefined;
  }
}

/**
 * A copy of the executable in `storage`, named by its content. The server runs from the copy,
 * since Windows would not let `clean` remove a program that is running.
 */
export async function privateCopy(executable: string, storage: string): Promise<string> {
  const hash = createHash("sha256").update(await readFile(executable)).digest("hex");
  const folder = join(storage, hash.slice(0, 16));
  const copy = join(folder, basename(executable));
  if (await stat(copy).catch(() => undefined)) {
    return copy;
  }

  // Another window may be making the same copy, and must not run half of it.
  const draft = `${copy}.${String(process.pid)}`;
  await mkdir(folder, { recursive: true });
  await copyFile(executable, draft);
  await rename(draft, copy);
  return copy;
}
