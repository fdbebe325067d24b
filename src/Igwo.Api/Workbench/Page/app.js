// The workbench. Its address says what is shown: "#" the editor, "#jobs" a list, "#jobs/ID" one job beside its request.
import { showWelcome, startAnswer, watch } from "./answer.js";
import { complain, find, findAll, guarded, make } from "./dom.js";
import { edit, startEditor } from "./editor.js";
import { showList } from "./list.js";
import { askForKey, hasKey, read } from "./service.js";

const PLACE = /^#(jobs|studies|comparisons)(?:\/([0-9a-f-]{36}))?$/i;
const EXAMPLE_GROUPS = { jobs: "Problems", comparisons: "Comparisons of algorithms", studies: "Your own simulator" };

// What the editor has just posted. It keeps the request as it was typed, without the defaults.
let posted;

async function route() {
  const { hash } = location;
  const [, collection, id] = PLACE.exec(hash) ?? [];
  const isList = Boolean(collection && !id);
  complain();
  find("#list").hidden = !isList;
  find("#bench").hidden = isList;
  findAll("#top a").forEach(link => (link.ariaCurrent = link.getAttribute("href") === (isList ? hash : "#") ? "page" : null));
  showWelcome();
  if (isList) return showList(collection);
  if (!id) return;

  const path = `v1/${collection}/${id}`;
  if (hash !== posted) {
    const { request } = await read(path);
    if (hash !== location.hash) return;
    posted = undefined;
    edit(collection, request);
  }

  // On a phone the answer is below the form, and it must have its height before the page can scroll to it.
  find("#result").focus({ preventScroll: true });
  await watch(path, () => find("#result").scrollIntoView());
}

// The examples are those of the OpenAPI document.
async function offerExamples() {
  const menu = find("#example");
  const requests = new Map([[find("option[value=blank]"), ["jobs", {}]]]);
  menu.onchange = () => {
    const chosen = requests.get(menu.selectedOptions[0]);
    if (!chosen) return;
    posted = undefined;
    location.hash = "";
    edit(...chosen);
  };

  const { paths } = await read("swagger/v1/swagger.json");
  for (const [collection, label] of Object.entries(EXAMPLE_GROUPS)) {
    const group = menu.appendChild(make("optgroup", { label }));
    for (const [key, { summary, value }] of Object.entries(paths[`/v1/${collection}`].post.requestBody.content["application/json"].examples)) {
      requests.set(group.appendChild(new Option(summary, key)), [collection, value]);
    }
  }
}

async function offerAlgorithms() {
  const menu = find("[name=algorithm]");
  for (const { name } of (await read("v1/algorithms")).items) {
    if (![...menu.options].some(option => option.value === name)) menu.add(new Option(name));
  }
}

startEditor(place => (location.hash = posted = `#${place}`));
startAnswer();
find("#change-key").hidden = !hasKey();
find("#change-key").onclick = guarded(async () => (await askForKey()) && route());
onhashchange = guarded(route);
[route, offerExamples, offerAlgorithms].forEach(step => guarded(step)());
