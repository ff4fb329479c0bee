import type { VNode } from "preact";

export function DiagnoseView(): VNode {
  return <p />;
}
