// Calls the public API. Addresses are relative to the page, so they hold under any prefix.
import { find } from "./dom.js";

const KEY_ITEM = `igwo key ${location.pathname}`;
let asking;

export const hasKey = () => sessionStorage.getItem(KEY_ITEM) !== null;

// An answer with an error status. Its faults are those of a bad request.
export class Refusal extends Error {
  constructor(status, problem) {
    super(problem?.detail ?? `The service answered with status ${status}.`);
    this.status = status;
    this.faults = problem?.errors ?? [];
  }
}

// Resolves to whether a key was given. Calls that are refused together share one dialog.
export function askForKey() {
  const dialog = find("#key");
  asking ??= new Promise(resolve => {
    dialog.returnValue = "";
    dialog.showModal();
    dialog.onclose = () => {
      const key = find("input", dialog).value.trim();
      const isGiven = dialog.returnValue === "given" && /^[!-~]+$/.test(key);
      if (isGiven) sessionStorage.setItem(KEY_ITEM, key);
      find("#change-key").hidden = false;
      find("input", dialog).value = "";
      asking = undefined;
      resolve(isGiven);
    };
  });
  return asking;
}

// A GET, or with a body a POST.
export async function call(path, body) {
  // With this header a 401 does not make the browser open a dialog of its own.
  const headers = { "X-Requested-With": "workbench" };
  if (hasKey()) headers.Authorization = `Bearer ${sessionStorage.getItem(KEY_ITEM)}`;
  const answer = await fetch(path, { method: body === undefined ? "GET" : "POST", headers, body }).catch(() => {
    throw new Error("The service does not answer.");
  });
  if (answer.ok) return answer;

  const refusal = new Refusal(answer.status, await answer.json().catch(() => null));
  if (answer.status !== 401) throw refusal;
  find("#key span").textContent = headers.Authorization ? "That key is not known." : "This service needs a key.";
  if (await askForKey()) return call(path, body);
  throw refusal;
}

export const read = async (path, body) => (await call(path, body)).json();

// A link cannot carry the key, so the page fetches the file itself.
export async function download(path, fallbackName) {
  const answer = await call(path);
  const link = document.createElement("a");
  link.download = /filename="?([^";]+)/.exec(answer.headers.get("Content-Disposition"))?.[1] ?? fallbackName;
  link.href = URL.createObjectURL(await answer.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// The body goes in a quoted here-document, where the shell reads nothing and any length fits.
function asCurl(path, body) {
  const address = new URL(path, location).href.replaceAll("'", "%27");
  const command = `curl '${address}'${hasKey() ? ' -H "Authorization: Bearer $IGWO_KEY"' : ""}`;
  if (body === undefined) return command;

  let end = "JSON";
  while (body.includes(end)) end += "_";
  return `${command} -H 'Content-Type: application/json' --data-binary @- <<'${end}'\n${body}\n${end}\n`;
}

// Only a secure page may write to the clipboard, so the command is shown too.
export async function copyAsCurl(path, body) {
  const dialog = find("#curl");
  const text = find("textarea", dialog);
  text.value = asCurl(path, body);
  const isCopied = await navigator.clipboard?.writeText(text.value).then(() => true, () => false);
  find("span", dialog).textContent = isCopied ? "Copied." : "Copy this command.";
  dialog.showModal();
  text.select();
}
