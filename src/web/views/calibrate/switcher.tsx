import type { VNode } from "preact";
import { Button } from "../../widgets.js";

interface SwitcherProps<Key extends string> {
  label: string;
  titles: Record<Key, string>;
  current: Key;
  onPick(key: Key): void;
}

/** A row of buttons, of which one is down. */
export function Switcher<Key extends string>({ label, titles, current, onPick }: SwitcherProps<Key>): VNode {
  return (
    // biome-ignore lint/a11y/useSemanticElements: these are buttons, and no part of a form
    <div class="switcher" role="group" aria-label={label}>
      {(Object.keys(titles) as Key[]).map((key) => (
        <Button key={key} aria-pressed={key === current} onPress={() => onPick(key)}>
          {titles[key]}
        </Button>
      ))}
    </div>
  );
}
