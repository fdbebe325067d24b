// The form of a job: it shows a request, and reads one back with the field that each JSON pointer stands for.
import { find, findAll } from "./dom.js";
import { fromValue, isEmpty, toText, toValue } from "./fields.js";
import { readRows, showRows } from "./rows.js";

// Beyond this many rows the JSON is the easier to read, and the quicker to show.
const MOST_ROWS = 300;

// What the request holds beyond the form's fields, by the object that holds it.
let kept;

const field = name => findAll(`#form [name=${name}]`).find(each => !each.closest("[data-rows]"));
const named = object => Object.entries(object ?? {}).map(([name, value]) => ({ name, value }));
const orNothing = object => (isEmpty(object) ? undefined : object);
const escape = key => key.replaceAll("~", "~0").replaceAll("/", "~1");

export function showGoal() {
  findAll("[data-goals]").forEach(part => (part.hidden = !part.dataset.goals.split(" ").includes(field("goal").value)));
}

// The settings that were filled in for one algorithm or goal would be faults for another.
export function forgetSettingsOf(name) {
  if (name === "algorithm" || name === "goal") {
    kept.request = { ...kept.request, proof: undefined, frontSize: undefined };
    kept.algorithm = {};
    kept.stop = { ...kept.stop, whenDone: undefined };
  }
}

function fill({ name, problem = {}, algorithm = {}, stop = {}, runs, seed, ...request }) {
  const { variables = [], minimize, maximize, fit, objectives, constraints = [], definitions, tables, ...ofProblem } = problem;
  const { model, to, sigma, ...ofFit } = fit ?? {};
  const { name: algorithmName, ...ofAlgorithm } = typeof algorithm === "string" ? { name: algorithm } : algorithm;
  const { maxEvaluations, maxSeconds, ...ofStop } = stop;
  kept = { request, problem: ofProblem, fit: ofFit, algorithm: ofAlgorithm, stop: ofStop };

  const goal = fit ? "fit" : objectives ? "objectives" : maximize ? "maximize" : "minimize";
  const formula = maximize ?? minimize;
  const values = { name, goal, formula, model, to, sigma, algorithm: algorithmName, runs, seed, maxEvaluations, maxSeconds };
  if (algorithmName && ![...field("algorithm").options].some(option => option.value === algorithmName)) {
    field("algorithm").add(new Option(algorithmName));
  }

  Object.entries(values).forEach(([key, value]) => (field(key).value = fromValue(value)));
  showRows("variable", variables.length ? variables : [{}, {}]);
  showRows("objective", objectives ?? [{}, {}]);
  showRows("constraint", constraints.length ? constraints : [{}]);
  showRows("definition", named(definitions));
  showRows("table", named(tables));
  showGoal();
}

// The same for a request and for what the form makes of it, unless the form would lose or change something.
function essence(value, key) {
  if (key === "constraints" && Array.isArray(value)) value = value.map(each => (typeof each === "string" ? { formula: each } : each));
  if (key === "algorithm" && typeof value === "string") value = { name: value };
  if ((key === "type" && value === "continuous") || (key === "scale" && value === "linear")) return undefined;
  if (typeof value === "string") return toValue(value.replace(/\r\n?/g, "\n"));
  if (value === null || typeof value !== "object") return value ?? undefined;

  const entries = Object.entries(value).map(([name, each]) => [name, essence(each, name)]).filter(([, each]) => each !== undefined);
  return entries.length ? entries.sort(([a], [b]) => (a < b ? -1 : 1)) : undefined;
}

// Returns false for a request that the form cannot hold, such as a built-in problem.
export function showRequest(request) {
  try {
    const { builtin, variables = [], constraints = [], definitions = {} } = request.problem ?? {};
    if (builtin || variables.length + constraints.length + Object.keys(definitions).length > MOST_ROWS) return false;
    fill(request);
    return JSON.stringify(essence(request)) === JSON.stringify(essence(readForm().request));
  } catch {
    return false;
  }
}

// Returns the request, the element for each pointer, and the faults that JSON itself could not carry.
export function readForm() {
  const places = new Map(findAll("#form [data-at]").map(part => [part.dataset.at, part]));
  const faults = [];

  function read(name, pointer, convert = toValue) {
    places.set(pointer, field(name));
    return convert(field(name).value);
  }

  function list(kind, pointer) {
    const entries = readRows(kind).map(({ row, entry }, index) => {
      const formula = find("[name=formula]", row);
      places.set(`${pointer}/${index}`, formula ?? find("[name]", row));
      findAll("[name]", row).forEach(each => places.set(`${pointer}/${index}/${each.name}`, each));
      return entry;
    });
    return entries.length ? entries : undefined;
  }

  function byName(kind, pointer) {
    const entries = readRows(kind).map(({ row, entry: { name = "", value = "" } }) => {
      const own = `${pointer}/${escape(name)}`;
      if (places.has(own)) faults.push({ pointer: own, detail: `Another ${kind} is named '${name}' too: rename one of them.` });
      places.set(own, find("textarea", row));
      return [name, value];
    });
    return orNothing(Object.fromEntries(entries));
  }

  const goal = field("goal").value;
  const goals = {
    minimize: () => read("formula", "/problem/minimize", toText),
    maximize: () => read("formula", "/problem/maximize", toText),
    objectives: () => list("objective", "/problem/objectives"),
    fit: () => ({
      model: read("model", "/problem/fit/model", toText),
      to: read("to", "/problem/fit/to"),
      sigma: read("sigma", "/problem/fit/sigma"),
      ...kept.fit,
    }),
  };
  const request = {
    name: read("name", "/name", toText),
    problem: {
      variables: list("variable", "/problem/variables"),
      definitions: byName("definition", "/problem/definitions"),
      [goal]: goals[goal](),
      constraints: list("constraint", "/problem/constraints"),
      ...kept.problem,
      tables: byName("table", "/problem/tables"),
    },
    algorithm: orNothing({ name: read("algorithm", "/algorithm", toText), ...kept.algorithm }),
    stop: orNothing({
      maxEvaluations: read("maxEvaluations", "/stop/maxEvaluations"),
      maxSeconds: read("maxSeconds", "/stop/maxSeconds"),
      ...kept.stop,
    }),
    runs: read("runs", "/runs"),
    seed: read("seed", "/seed"),
    ...kept.request,
  };
  return { request, places, faults };
}

export function showWhatIsKept() {
  const names = Object.values(kept).flatMap(part => Object.keys(part).filter(name => part[name] !== undefined));
  find("#kept").textContent = names.length ? `Also set, as the JSON shows: ${names.join(", ")}.` : "";
}
