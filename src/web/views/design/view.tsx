import type { VNode } from "preact";

export function DesignView(): VNode {
  return <p />;
}
