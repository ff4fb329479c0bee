// The fields that choose the log's columns. None of them changes a channel.
import type { VNode } from "preact";
import { Field } from "../../form/field.js";
import { UNCHOSEN } from "../../form/fields.js";
import type { Choice, FormField } from "../../form/values.js";
import { quotedFew } from "../../format.js";
import { selectedOf, usedOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { type Column, columnLabel } from "../../state/needs.js";
import type { OpenLog } from "../../state/state.js";
import { store, useAppState } from "../../state/store.js";
import { Note } from "../../widgets.js";
import { REFERENCE_FIELD, REFERENCE_UNIT_FIELD } from "./fields.js";
import { answersAbout, type Columns, columnIndex, type LogOffers, newcomers } from "./log-evidence.js";
import type { LogAnswers } from "./state.js";

const MEAN = Symbol("the sensors' mean");

const SCOPE_FIELD: FormField = {
  path: "scope",
  label: "Sensors",
  choices: Object.entries({ selected: "This channel", all: "Every channel", columns: "Several columns" }),
};
const LIST_FIELD: FormField = {
  path: "column",
  label: "Columns, wired alike",
  subject: "The list of columns",
  kind: "text",
  empty: "R*, 4-19",
};

/** Those that are on the page for these answers. */
export const chooserFields = ({ isMean, scope }: LogAnswers): FormField[] => [
  REFERENCE_FIELD,
  ...(isMean ? [] : [REFERENCE_UNIT_FIELD]),
  ...(scope === "columns" ? [LIST_FIELD] : []),
];

function answer(changes: LogAnswers): void {
  store.edit(({ calibration: { logs }, log }) => {
    const { key } = log as OpenLog;
    logs[key] = { ...logs[key], ...changes };
  });
}

export function LogChoosers(props: { offers: LogOffers; columns: Columns; subjects: readonly Entry[] }): VNode {
  const { offers, columns, subjects } = props;
  const state = useAppState();
  const selected = selectedOf(state);
  const answers = answersAbout(state, offers, columns);
  const { scope, isMean, lookedAt } = answers;
  const choices = columns.map((each): Choice => [each.column, columnLabel(each)]);
  const among = (value: unknown): Choice[] => (value === undefined ? [UNCHOSEN, ...choices] : choices);
  const reference = isMean ? MEAN : answers.reference;
  const references: Choice[] = [
    ...among(reference),
    ...(offers.hasMean ? [[MEAN, "None: match their mean"] as Choice] : []),
  ];
  const own = columns[columnIndex(selected, columns)]?.column;
  const looked = scope === "selected" ? columns[columnIndex(subjects[0], columns)]?.column : undefined;
  const borrowers = newcomers(state, subjects).map(({ name }) => name);

  const plain = (field: FormField): VNode => (
    <Field
      field={field}
      value={answers[field.path as keyof LogAnswers]}
      onValue={(value) => answer({ [field.path]: value })}
    />
  );

  function setReference(value: unknown): void {
    const many = usedOf(state).length > 1 ? "all" : "columns";
    if (value === MEAN) answer({ isMean: true, scope: scope === "selected" ? many : scope });
    else answer({ isMean: false, reference: value as Column });
  }

  return (
    <>
      <div class="fields steady">
        <Field field={{ ...REFERENCE_FIELD, choices: references }} value={reference} onValue={setReference} />
        {!isMean && plain(REFERENCE_UNIT_FIELD)}
        {offers.hasMany && plain(SCOPE_FIELD)}
        {scope === "columns" && plain(LIST_FIELD)}
        {scope === "selected" && (
          <Field
            field={{ path: "readings", label: `Readings of ${selected.name}`, choices: among(looked) }}
            value={looked}
            onValue={(column) =>
              answer({ lookedAt: { ...lookedAt, [selected.id]: column === own ? undefined : (column as Column) } })
            }
          />
        )}
      </div>
      {scope === "columns" && (
        <Note>
          A column that a channel reads is that channel's. Any other becomes a new channel with the settings of “
          {selected.name}”{borrowers.length > 0 && `: here, ${quotedFew(borrowers)}`}.
        </Note>
      )}
    </>
  );
}
