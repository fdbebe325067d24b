// The jobs, studies or comparisons of the caller, newest first.
import { find, guarded, make } from "./dom.js";
import { copyAsCurl, read } from "./service.js";

const TONES = { succeeded: "good", infeasible: "bad", failed: "bad", cancelled: "notice" };

// The cells of a comparison are jobs too, and are left out. So a page may bring few rows.
const FEWEST_NEW_ROWS = 20;

function rowOf(collection, { id, name, status, createdAt, statistics, front }) {
  const best = front ? `a front of ${front.size}` : statistics?.best?.toPrecision(6) ?? "";
  const created = new Date(createdAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const link = make("a", { href: `#${collection}/${id}` }, make("bdi", {}, name?.trim() || `Unnamed, ${id.slice(-6)}`));
  return make("tr", {},
    make("th", {}, link, make("span", { className: "note" }, created)),
    make("td", {}, make("span", { className: `badge ${TONES[status] ?? "plain"}` }, status)),
    make("td", { className: "number" }, best));
}

export async function showList(collection) {
  // A page that comes late for an earlier list then fills rows that are no longer shown.
  const rows = make("tbody");
  let token = "";

  async function addOlder() {
    const wanted = rows.children.length + FEWEST_NEW_ROWS;
    find("#more").hidden = true;
    while (token !== null && rows.children.length < wanted && rows.isConnected) {
      const page = await read(`v1/${collection}?pageSize=50&pageToken=${encodeURIComponent(token)}`);
      rows.append(...page.items.filter(item => !item.comparisonId).map(item => rowOf(collection, item)));
      token = page.nextPageToken;
    }

    if (!rows.isConnected) return;
    find("#more").hidden = token === null;
    find("#list > .note").hidden = rows.children.length > 0;
  }

  find("#list tbody").replaceWith(rows);
  find("#list h1").textContent = collection[0].toUpperCase() + collection.slice(1);
  find("#list th.number").textContent = collection === "jobs" ? "Best" : "";
  find("#list > .note").hidden = true;
  find("#more").onclick = guarded(addOlder);
  find("#copy-list").onclick = () => copyAsCurl(`v1/${collection}`);
  await addOlder();
}
