// The top of the log as it is written. Where words lead up to a number, they can become a channel's pattern.
import type { ComponentChildren, VNode } from "preact";
import { usedOf } from "../../state/channels.js";
import { store, useAppState } from "../../state/store.js";
import { Button, Disclosure, Note, Scroller } from "../../widgets.js";
import { readPattern } from "./channels.js";

/** A number such as that of "Probe 2" or "T1" is part of a name, and no reading. */
const READING = /((?<![\p{L}\d.]|\p{L}[ #](?=\d\d?\s*[:=\p{L}]))-?\d+(?:\.\d+)?(?:e[-+]?\d+)?(?![\d.]))/u;
/** It takes in what would make a reading another number, so that 1,65 is a fault and never 1. */
const READING_GROUP = String.raw`(-?\d(?:[\d.]|,\d|[eE][-+]?\d)*)`;

function patternAfter(words: string): string {
  const literal = words.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s*");
  return `${/^\w/.test(words) ? "\\b" : ""}${literal}${READING_GROUP}`;
}

function withButtons(line: string, patternsInUse: ReadonlySet<string | undefined>): ComponentChildren {
  return line.split(READING).map((part, i, parts) => {
    const words = i % 2 === 1 && /(?<![\p{L}\d])\p{L}.*$/su.exec(parts[i - 1].split(/[,;|\t]/).at(-1) as string)?.[0];
    if (!words || words.length < 2) return part;
    const name = words.replace(/[^\p{L}\d_]+/gu, " ").trim();
    const pattern = patternAfter(words);
    return (
      <Button
        key={i}
        class="quiet"
        aria-label={`Read the number after ${name}`}
        aria-pressed={patternsInUse.has(pattern)}
        onPress={() => store.edit((draft) => readPattern(draft, name, pattern))}
      >
        {part}
      </Button>
    );
  });
}

export function FirstLines({ lines, mustShow }: { lines: readonly string[]; mustShow: boolean }): VNode {
  const patterns = new Set(usedOf(useAppState()).map(({ channel }) => channel.pattern));
  return (
    <Disclosure title="First lines" mustShow={mustShow}>
      <Note>Where a reading follows some words and is in no column, pick it here to make a channel for it.</Note>
      <Scroller label="First lines of the log">
        <ol class="log-lines">
          {lines.map((line, i) => (
            <li key={i}>{withButtons(line, patterns)}</li>
          ))}
        </ol>
      </Scroller>
    </Disclosure>
  );
}
