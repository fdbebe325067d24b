// The form's repeated rows. Each kind turns an entry of the request into the texts of its fields, and back.
// What a row has no field for is kept with it, and goes back into the request unchanged.
import { find, findAll } from "./dom.js";
import { fromList, fromValue, isEmpty, toList, toText, toValue } from "./fields.js";

const KINDS = {
  variable: {
    show: ({ name, min, max, type, size, start, step, scale, rowOf, values, ...kept }) => ({
      texts: {
        name, min, max, start, step, rowOf,
        type: type === "continuous" ? "" : type,
        scale: scale === "linear" ? "" : scale,
        size: fromList(size),
        values: fromList(values),
      },
      kept,
    }),
    read: (texts, kept) => ({
      name: toText(texts.name),
      min: toValue(texts.min),
      max: toValue(texts.max),
      type: toText(texts.type),
      size: texts.size.includes(",") ? toList(texts.size) : toValue(texts.size),
      start: toValue(texts.start),
      step: toValue(texts.step),
      scale: toText(texts.scale),
      rowOf: toText(texts.rowOf),
      values: toList(texts.values),
      ...kept,
    }),
  },
  objective: {
    show: ({ name, minimize, maximize, ...kept }) => ({
      texts: { name, direction: maximize ? "maximize" : "minimize", formula: maximize ?? minimize },
      kept,
    }),
    read: (texts, kept) => ({ name: toText(texts.name), [texts.direction]: toText(texts.formula), ...kept }),
  },
  constraint: {
    show(entry) {
      const { name, formula, ...kept } = typeof entry === "string" ? { formula: entry } : entry;
      return { texts: { name, formula }, kept };
    },
    read: (texts, kept) => ({ name: toText(texts.name), formula: toText(texts.formula), ...kept }),
  },
  definition: {
    show: ({ name, value }) => ({ texts: { name, value } }),
    read: texts => ({ name: toText(texts.name.trim()), value: toValue(texts.value) }),
  },
  table: {
    show({ name, value }) {
      const { text, ...kept } = typeof value === "object" && !Array.isArray(value) ? value : { text: value };
      return { texts: { name, text }, kept };
    },
    read(texts, kept) {
      const records = toValue(texts.text);
      const value = Array.isArray(records) ? records : isEmpty(kept) ? toText(texts.text) : { text: toText(texts.text), ...kept };
      return { name: toText(texts.name.trim()), value };
    },
  },
};

const keptByRow = new WeakMap();
const holder = kind => find(`[data-rows=${kind}]`);

export function addRow(kind, entry = {}) {
  const row = find(`[data-row=${kind}]`).content.firstElementChild.cloneNode(true);
  const { texts, kept = {} } = KINDS[kind].show(entry);
  for (const field of findAll("[name]", row)) {
    field.value = fromValue(texts[field.name]);
    field.spellcheck = false;
    field.autocapitalize = "off";
    if (field.rows) field.rows = 1;
    if (field.value) field.closest("details")?.setAttribute("open", "");
  }

  keptByRow.set(row, kept);
  holder(kind).append(row);
  return row;
}

export function showRows(kind, entries) {
  holder(kind).replaceChildren();
  entries.forEach(entry => addRow(kind, entry));
}

// Each row that is not blank, with its entry.
export const readRows = kind =>
  [...holder(kind).children]
    .map(row => {
      const texts = Object.fromEntries(findAll("[name]", row).map(field => [field.name, field.value]));
      return { row, entry: KINDS[kind].read(texts, keptByRow.get(row)) };
    })
    .filter(({ entry }) => !isEmpty(entry));
