// Between the text of a field and a value of the request. Text that is no value stays text, for the service to explain.
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function parseJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

// A number, a list in brackets, or a formula. An empty field is undefined, which JSON leaves out.
export function toValue(text) {
  const trimmed = text.trim();
  if (trimmed === "") return undefined;
  if (NUMBER.test(trimmed) && Number.isFinite(Number(trimmed))) return Number(trimmed);
  return trimmed.startsWith("[") ? parseJson(text) : text;
}

// The same where the brackets of a list may be left out.
export function toList(text) {
  const value = toValue(text);
  return value === undefined || Array.isArray(value) ? value : text.split(",").map(item => toValue(item.trim()) ?? "");
}

export const toText = text => (text.trim() === "" ? undefined : text);

export const fromValue = value => (typeof value === "object" && value ? JSON.stringify(value) : String(value ?? ""));

// Without its brackets, if it then reads back the same.
export function fromList(list) {
  const plain = Array.isArray(list) ? list.join(", ") : fromValue(list);
  return !Array.isArray(list) || JSON.stringify(toList(plain)) === JSON.stringify(list) ? plain : fromValue(list);
}

export const isEmpty = object => Object.values(object).every(value => value === undefined);
