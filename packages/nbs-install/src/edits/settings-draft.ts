// A settings file while it is edited, with the record of what was done to its layout.
import type { Json, SettingsEntry } from "../payload.ts";
import { closeUp, insertMember, removeMember, spaceIn } from "./json-members.ts";
import { contentOf, endOf, keyOf, membersOf, type Node, nodeAt, readRoot, valueOfNode } from "./json-tree.ts";
import { lineEndOf, splice } from "./lines.ts";
import { overruled, placeFor } from "./settings-order.ts";
import type { Path, SettingsRecord } from "./settings-record.ts";
import { meaningOf } from "./settings-spelling.ts";

function containerPath(entry: SettingsEntry): Path {
  return "item" in entry ? entry.path : entry.path.slice(0, -1);
}

function typeAt(entry: SettingsEntry, depth: number): "array" | "object" {
  return "item" in entry && depth === entry.path.length ? "array" : "object";
}

function isSamePath(one: Path, other: Path): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

export class SettingsDraft {
  text: string;
  root: Node | undefined;
  readonly record: SettingsRecord;
  private readonly home: string;

  constructor(text: string, record: SettingsRecord, home: string) {
    this.text = text;
    this.root = readRoot(text);
    this.record = record;
    this.home = home;
  }

  private change(text: string): void {
    this.root = readRoot(text);
    this.text = text;
  }

  /** The item or property that stands for the entry, in any spelling. */
  find(entry: SettingsEntry): Node | undefined {
    const path = containerPath(entry);
    const container = nodeAt(this.root, path);
    if (container?.type !== typeAt(entry, path.length)) return undefined;
    const wanted = "item" in entry ? entry.item : entry.path.at(-1);
    const nameOf = (member: Node): unknown => ("item" in entry ? (member.value ?? null) : keyOf(member));
    const meaning = meaningOf(wanted, this.home);
    const alike = membersOf(container).filter((member) => meaningOf(nameOf(member), this.home) === meaning);
    return alike.findLast((member) => nameOf(member) === wanted) ?? alike.at(-1);
  }

  holds(entry: SettingsEntry): boolean {
    const member = this.find(entry);
    if (!member || "item" in entry) return member !== undefined;
    return meaningOf(valueOfNode(contentOf(member)), this.home) === meaningOf(entry.value, this.home);
  }

  /** The path of a setting of the user's that leaves no room for the entry. */
  obstacleTo(entry: SettingsEntry): Path | undefined {
    const path = containerPath(entry);
    for (let depth = 1; depth <= path.length; depth++) {
      const node = nodeAt(this.root, path.slice(0, depth));
      if (node && node.type !== typeAt(entry, depth)) return path.slice(0, depth);
    }
    const container = nodeAt(this.root, path);
    if (!container || "item" in entry) return undefined;
    const rule = overruled(container, path, entry.path.at(-1) ?? "");
    return rule === undefined ? undefined : [...path, rule];
  }

  add(entry: SettingsEntry): void {
    if (!this.root) this.makeRoot();
    const path = containerPath(entry);
    for (const [depth, key] of path.entries()) {
      const inner = path.slice(0, depth + 1);
      if (nodeAt(this.root, inner)) continue;
      this.insert(path.slice(0, depth), key, typeAt(entry, depth + 1) === "array" ? [] : {});
      this.record.made.push(inner);
    }
    if ("item" in entry) this.insert(path, undefined, entry.item);
    else this.insert(path, entry.path.at(-1), entry.value);
  }

  replace(entry: SettingsEntry): void {
    const member = this.find(entry);
    if (!member || "item" in entry) return;
    this.change(splice(this.text, contentOf(member).offset, endOf(member), JSON.stringify(entry.value)));
  }

  remove(entry: SettingsEntry): void {
    const member = this.find(entry);
    if (member) this.change(removeMember(this.text, member));
  }

  /** Removes what NBS made and is now empty, closes up what it spread, and forgets what is gone. */
  tidy(): void {
    const { record } = this;
    for (const path of record.made.toSorted((one, other) => other.length - one.length)) {
      const node = nodeAt(this.root, path);
      if (!node || !/^[[{]\s*[\]}]$/.test(this.text.slice(node.offset, endOf(node)))) continue;
      if (node.parent) this.change(removeMember(this.text, node.parent));
      else this.removeRoot(node);
    }
    record.made = record.made.filter((path) => nodeAt(this.root, path));
    record.spread = record.spread.filter(({ path, space }) => {
      const node = nodeAt(this.root, path);
      if (node?.children?.length !== 0) return node !== undefined;
      this.change(closeUp(this.text, node, space));
      return false;
    });
  }

  private insert(path: Path, key: string | undefined, value: Json): void {
    const container = nodeAt(this.root, path);
    if (!container) throw new Error(`There is nothing at ${JSON.stringify(path)} to add to.`);
    const isOurs = (name: string): boolean => this.record.written.some((own) => isSamePath(own.path, [...path, name]));
    const label = key === undefined ? "" : `${JSON.stringify(key)}:${spaceIn(container)}`;
    const index = placeFor(container, path, key, isOurs);
    const { text, replacedSpace } = insertMember(this.text, container, index, label + JSON.stringify(value));
    this.change(text);
    if (replacedSpace === undefined || this.record.made.some((made) => isSamePath(made, path))) return;
    this.record.spread.push({ path, space: replacedSpace });
  }

  private makeRoot(): void {
    const eol = lineEndOf(this.text);
    this.record.ended_line = this.text !== "" && !this.text.endsWith("\n");
    this.record.made.push([]);
    this.change(`${this.text}${this.record.ended_line ? eol : ""}{}${eol}`);
  }

  private removeRoot(root: Node): void {
    const before = this.text.slice(0, root.offset);
    const after = this.text.slice(endOf(root)).replace(/^\r?\n/, "");
    this.change(this.record.ended_line && after === "" ? before.replace(/\r?\n$/, "") : before + after);
    this.record.ended_line = false;
  }
}
