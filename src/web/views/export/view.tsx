import type { VNode } from "preact";

export function ExportView(): VNode {
  return <p />;
}
