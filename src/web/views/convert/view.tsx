import type { VNode } from "preact";

export function ConvertView(): VNode {
  return <p />;
}
