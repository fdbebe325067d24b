// Shows the report of a job, study or comparison, and renews it until the work has ended.
import { complain, find, guarded } from "./dom.js";
import { call, copyAsCurl, download, hasKey, Refusal } from "./service.js";

// Most jobs end at once, so the first looks come soon. A large report is fetched more rarely.
const FIRST_PAUSE_MILLISECONDS = 100;
const LONGEST_PAUSE_MILLISECONDS = 1000;
const PAUSE_PER_FETCH_TIME = 5;

const answer = find("#answer");

// What is shown. Each watch ends when this is no longer its own.
let watched;

// The service has encoded all of the users' text in it, and the page's policy runs no inline script.
function parseReport(html) {
  const report = document.createElement("template");
  report.innerHTML = html.slice(html.indexOf("<main>") + "<main>".length, html.lastIndexOf("</main>"));
  return report.content;
}

const isInUse = () =>
  find("details[open], .picked, :focus", answer) || (!getSelection().isCollapsed && answer.contains(getSelection().anchorNode));

function show(report, path) {
  for (const link of report.querySelectorAll("a[href]")) {
    const address = new URL(link.getAttribute("href"), new URL(`${path}/report`, location));
    const cell = /(jobs\/[^/]+)\/report$/.exec(address.pathname)?.[1];
    link.href = cell ? `#${cell}` : address;
  }

  answer.replaceChildren(report);
}

// Resolves to whether the work has ended.
async function renew(watch) {
  const report = parseReport(await (await call(`${watch.path}/report`)).text());
  if (watch !== watched) return true;

  const hasEnded = !find("#gauge", report);
  const isFirst = !answer.hasChildNodes();
  if (hasEnded || !isInUse()) show(report, watch.path);
  find("#cancel").hidden = hasEnded;
  find("#actions").hidden = false;
  if (isFirst) watch.onShown();
  return hasEnded;
}

export function showWelcome() {
  watched = undefined;
  find("#actions").hidden = true;
  answer.replaceChildren(find("#welcome").content.cloneNode(true));
}

// onShown is called when the first report is there.
export async function watch(path, onShown) {
  const own = (watched = { path, onShown });
  let wasAway = false;
  find("#actions").hidden = true;
  answer.replaceChildren();
  for (let pause = FIRST_PAUSE_MILLISECONDS; own === watched; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
    const began = Date.now();
    try {
      const hasEnded = !(document.hidden && answer.hasChildNodes()) && (await renew(own));
      if (wasAway) complain();
      wasAway = false;
      if (hasEnded) return;
    } catch (failure) {
      if (failure instanceof Refusal && failure.status < 500) throw failure;
      complain(`${failure.message} Trying again.`);
      wasAway = true;
    }

    const wait = wasAway ? LONGEST_PAUSE_MILLISECONDS : Math.max(pause, PAUSE_PER_FETCH_TIME * (Date.now() - began));
    await new Promise(resolve => setTimeout(resolve, wait));
  }
}

export function startAnswer() {
  find("#cancel").onclick = guarded(() => call(`${watched.path}/cancel`, ""));
  find("#save").onclick = guarded(() => download(`${watched.path}/report`, "report.html"));
  find("#copy-result").onclick = () => copyAsCurl(watched.path);

  // Leaving the page would lose the form.
  answer.onclick = guarded(event => {
    const link = event.target.closest("a[href]");
    if (!link || link.hash) return;
    link.target = "_blank";
    if (!hasKey()) return;
    event.preventDefault();
    return download(link.href, link.pathname.split("/").pop());
  });
}
