// Shows each fault under its field, and marks the column that it names.
import { find, findAll, make } from "./dom.js";

// Characters of a formula on each side of the mark.
const CONTEXT = 24;

function placeOf(pointer, places) {
  while (pointer && !places.has(pointer)) pointer = pointer.slice(0, Math.max(0, pointer.lastIndexOf("/")));
  return places.get(pointer);
}

function textAt(pointer, request) {
  const keys = pointer.split("/").slice(1).map(key => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  const value = keys.reduce((within, key) => (typeof within === "string" ? within : within?.[key]), request);
  return value?.formula ?? value;
}

// The service counts columns in characters, from 1.
function excerpt(text, column) {
  const characters = [...text];
  const first = Math.max(0, column - 1 - CONTEXT);
  const before = (first > 0 ? "…" : "") + characters.slice(first, column - 1).join("");
  const after = characters.slice(column, column + CONTEXT).join("") + (characters.length > column + CONTEXT ? "…" : "");
  return make("code", {}, before, make("mark", {}, characters[column - 1] ?? " "), after);
}

function describe({ pointer, detail }, request, id, withPointer) {
  const column = Number(/\(column (\d+)\)$/.exec(detail)?.[1]);
  const text = textAt(pointer, request);
  const line = make("p", { className: "fault", id }, withPointer && pointer ? `${pointer}: ${detail}` : detail);
  if (column && typeof text === "string") line.append(excerpt(text, column));
  return line;
}

// What is still to be typed is no fault until the user asks for an answer, or isInsistent.
export function showFaults(faults, { request, places }, isInsistent) {
  findAll("#editor .fault").forEach(line => line.remove());
  for (const field of findAll("#editor [aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }

  const elsewhere = [];
  for (const [index, fault] of faults.entries()) {
    const place = placeOf(fault.pointer, places);
    if (!isInsistent && !place?.value && !textAt(fault.pointer, request)) continue;

    const line = describe(fault, request, `fault-${index}`, !place);
    if (!place) {
      elsewhere.push(line);
    } else if (place.matches("input, select, textarea")) {
      place.setAttribute("aria-invalid", "true");
      place.setAttribute("aria-describedby", line.id);
      place.closest("details")?.setAttribute("open", "");
      (place.closest(".line, .grid") ?? place.parentElement).append(line);
    } else {
      place.append(line);
    }
  }

  find("#findings").replaceChildren(...elsewhere);
}

export function showWarnings(warnings) {
  const lines = warnings.map(warning => make("p", { className: "alert notice" }, warning));
  find("#findings").replaceChildren(...lines, make("p", { className: "note" }, "No faults."));
}
