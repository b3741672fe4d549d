// Jupyter's wire protocol: routing frames, a delimiter, a signature, then four JSON frames.
import { createHmac, randomUUID } from "node:crypto";

export interface WireMessage {
  header: { msg_id: string; msg_type: string };
  parent: { msg_id?: string };
  content: Record<string, unknown>;
}

const DELIMITER = "<IDS|MSG>";

function sign(key: string, parts: readonly string[]): string {
  return parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", key)).digest("hex");
}

export function encodeRequest(
  key: string,
  session: string,
  type: string,
  content: object,
): { id: string; frames: string[] } {
  const id = randomUUID();
  const header = {
    msg_id: id,
    msg_type: type,
    session,
    username: "passband",
    version: "5.3",
    date: new Date().toISOString(),
  };
  const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
  return { id, frames: [DELIMITER, sign(key, parts), ...parts] };
}

/** Gives undefined for a message that was not signed with `key`. */
export function decode(key: string, frames: readonly Buffer[]): WireMessage | undefined {
  const texts = frames.map(String);
  const [signature, ...parts] = texts.slice(texts.indexOf(DELIMITER) + 1).slice(0, 5);
  if (parts.length < 4 || signature !== sign(key, parts)) return undefined;
  const [header, parent, , content] = parts.map((part) => JSON.parse(part));
  return { header, parent, content };
}
