// The commonest rig, for a column that looks like its counts. Nothing is set until the user says that it is theirs.
import type { VNode } from "preact";
import type { Channel } from "../../../index.js";
import type { LooksLike } from "../../../jobs/looks-like.js";
import { propose } from "../../changes/change.js";
import { entryOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { Button } from "../../widgets.js";

const BOARDS = [
  { bits: 10, name: "an Arduino Uno" },
  { bits: 12, name: "a Raspberry Pi Pico" },
];
const SIDES = [
  { side: "low", label: "Yes, thermistor to ground" },
  { side: "high", label: "Yes, thermistor to supply" },
] as const;

export function KitOffer({ entry, look }: { entry: Entry; look?: LooksLike }): VNode | null {
  const board = look?.kind === "counts" && BOARDS.find(({ bits }) => bits >= look.leastBits);
  if (!board) return null;
  const buttons = SIDES.map(({ side, label }) => {
    const kit: Channel = {
      sensor: { type: "beta", r25: 10_000, beta: 3950 },
      circuit: { type: "divider", side, fixedOhms: 10_000 },
      input: { type: "counts", bits: board.bits },
    };
    return (
      <Button
        key={side}
        onPress={() => propose(label, (draft) => Object.assign(entryOf(draft, entry.id).channel, kit))}
      >
        {label}
      </Button>
    );
  });
  return (
    <>
      <p>
        Or is it the usual kit: a <b>10 kΩ thermistor with β&nbsp;3950</b> and a <b>10 kΩ resistor</b>, across the
        reference voltage of a <b>{board.bits}-bit ADC</b> such as {board.name}'s?
      </p>
      <div class="actions">{buttons}</div>
    </>
  );
}
