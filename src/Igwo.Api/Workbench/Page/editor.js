// The request being edited, in the form or as JSON. It is checked while it is typed.
import { complain, find, findAll, guarded } from "./dom.js";
import { showFaults, showWarnings } from "./faults.js";
import { forgetSettingsOf, readForm, showGoal, showRequest, showWhatIsKept } from "./form.js";
import { addRow } from "./rows.js";
import { copyAsCurl, read, Refusal } from "./service.js";
import { addFile, describeTables, freeTableName } from "./tables.js";

const VERBS = { jobs: "Solve", studies: "Start this study", comparisons: "Compare" };

// Long enough not to check in the middle of a word.
const PAUSE_MILLISECONDS = 350;

const json = find("#json");
let collection = "jobs";
let pause;
let latestCheck = 0;

// Lists of numbers stay on one line. No string holds a raw line break, so none is touched.
const write = request =>
  JSON.stringify(request, null, 2).replace(/\[\n([-+\d.e,\s]*)\]/g, (_, numbers) => `[${numbers.trim().replace(/\s+/g, " ")}]`);

function parsedJson() {
  try {
    return JSON.parse(json.value);
  } catch {
    return undefined;
  }
}

function readEditor() {
  if (!json.hidden) return { body: json.value, request: parsedJson(), places: new Map(), faults: [] };
  const form = readForm();
  return { ...form, body: write(form.request) };
}

function showJson(isShown) {
  json.hidden = !isShown;
  find("#form").hidden = isShown;
  find("#switch").textContent = isShown ? "Edit as a form" : "Edit as JSON";
  find("#switch").hidden = collection !== "jobs";
  find("#solve").textContent = VERBS[collection];
}

// Posts the request, and shows its faults if it has any. Resolves to the answer, or else to nothing.
async function post(path, isInsistent) {
  clearTimeout(pause);
  const turn = ++latestCheck;
  const edited = readEditor();
  let { faults } = edited;
  let answer;
  try {
    answer = faults.length ? undefined : await read(path, edited.body);
  } catch (failure) {
    if (!(failure instanceof Refusal && failure.faults.length)) throw failure;
    faults = failure.faults;
  }

  if (turn === latestCheck) {
    showFaults(faults, edited, isInsistent || !json.hidden || edited.faults.length > 0);
    if (answer) showWarnings(answer.warnings);
  }

  return answer;
}

function checkSoon() {
  latestCheck++;
  clearTimeout(pause);
  if (json.hidden) showWhatIsKept();
  pause = setTimeout(guarded(() => post(`v1/${collection}/check`, false).then(describeTables)), PAUSE_MILLISECONDS);
}

export function edit(kind, request) {
  collection = kind;
  json.value = write(request);
  showJson(kind !== "jobs" || !showRequest(request));
  showFaults([], { places: new Map() });
  if (Object.keys(request).length) checkSoon();
}

// JSON would keep only one of two rows of the same name.
function wholeBody() {
  const { body, faults } = readEditor();
  if (faults.length) throw new Error(faults[0].detail);
  return body;
}

function switchView() {
  complain();
  if (json.hidden) {
    json.value = wholeBody();
  } else if (!showRequest(parsedJson())) {
    throw new Error("The form cannot hold this. It needs JSON without comments or faults, and a typed problem of up to 300 rows.");
  }

  showJson(json.hidden);
  checkSoon();
}

function changeRows({ target }) {
  const { adds, removes } = target.dataset;
  if (adds) {
    const row = addRow(adds, adds === "table" ? { name: freeTableName() } : {});
    find(adds === "table" ? "textarea" : "[name]", row).focus();
  } else if (removes !== undefined) {
    target.closest("[data-rows]").nextElementSibling.focus();
    target.closest(".line").remove();
    checkSoon();
  }
}

async function addFiles(files) {
  if (!json.hidden) throw new Error("Files go into the form of a job. In JSON, give a table's text under tables.");
  for (const file of files) await addFile(file);
  checkSoon();
}

// onPosted gets the address of each new job, study or comparison, such as "jobs/ID".
export function startEditor(onPosted) {
  const editor = find("#editor");
  findAll("input, textarea", editor).forEach(field => Object.assign(field, { spellcheck: false, autocapitalize: "off", rows: 1 }));
  edit("jobs", {});

  editor.oninput = ({ target }) => {
    complain();
    if (target.type === "file") return;
    forgetSettingsOf(target.name);
    showGoal();
    checkSoon();
  };
  editor.onclick = changeRows;
  editor.onkeydown = event => event.key === "Enter" && (event.ctrlKey || event.metaKey) ? (editor.requestSubmit(), false) : true;
  editor.onsubmit = guarded(async event => {
    event.preventDefault();
    if (editor.ariaBusy) return;
    editor.ariaBusy = "true";
    complain();
    const kind = collection;
    const made = await post(`v1/${kind}`, true).finally(() => (editor.ariaBusy = null));
    if (made) return onPosted(`${kind}/${made.id}`);
    find("#editor .fault")?.scrollIntoView({ block: "center" });
    find("#editor [aria-invalid]")?.focus();
  });
  find("#switch").onclick = guarded(switchView);
  find("#copy-request").onclick = guarded(() => copyAsCurl(`v1/${collection}${collection === "studies" ? "" : "?wait=30"}`, wholeBody()));
  find("#file").onchange = guarded(({ target }) => addFiles([...target.files]).finally(() => (target.value = "")));

  // A file dropped beside the box must not replace the page, and the form with it.
  const holdsFiles = event => event.dataTransfer.types.includes("Files");
  document.ondragover = event => holdsFiles(event) ? (editor.classList.add("dropping"), false) : true;
  document.ondragleave = () => editor.classList.remove("dropping");
  document.ondrop = guarded(event => {
    editor.classList.remove("dropping");
    if (!holdsFiles(event)) return;
    event.preventDefault();
    return addFiles([...event.dataTransfer.files]);
  });
}
