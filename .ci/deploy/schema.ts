import assert from "node:assert/strict";
import { KINDS, type Manifest } from "./release";
import { present } from "./workbench";

/**
 * Checks a manifest against Kubernetes' schema. The validators let unknown fields pass, but read
 * every field that they know, so a field that they never read is misspelt.
 */
export function validate(manifest: Manifest): void {
  const unread = new Set<string>();
  const model = present(KINDS[manifest.kind], `the schema of ${manifest.kind}`);
  model.prototype.validate.call(watched(manifest, manifest.kind, unread));
  assert.equal([...unread].join(", "), "", `Unknown fields: ${[...unread].join(", ")}`);
}

function watched(value: unknown, path: string, unread: Set<string>): unknown {
  if (typeof value !== "object" || value === null) {
    return value;
  }
  const copy = Array.isArray(value) ? [] : {};
  for (const [key, child] of Object.entries(value)) {
    const place = `${path}.${key}`;
    const inner = watched(child, place, unread);
    unread.add(place);
    Object.defineProperty(copy, key, {
      enumerable: true,
      get() {
        unread.delete(place);
        return inner;
      },
    });
  }
  return copy;
}
