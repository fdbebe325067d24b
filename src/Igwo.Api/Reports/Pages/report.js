// Keeps the page of unfinished work up to date. A saved copy stays as it is.
(() => {
  const address = location.origin + location.pathname.replace(/\/$/, "");
  if (!/^https?:.*\/report$/i.test(address)) {
    document.body.classList.add("saved");
    return;
  }

  const count = (number, noun) => `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;
  const gauge = () => document.getElementById("gauge");
  let events;
  let nextRefresh = Date.now() + 3000;

  function show({ runsDone, runsTotal, evaluations }) {
    const bar = gauge().querySelector("progress");
    bar.value = Math.max(bar.value, runsDone / runsTotal || 0, evaluations / gauge().dataset.budget || 0);
    gauge().querySelector("span").textContent =
      (runsTotal ? `${runsDone.toLocaleString("en-US")} of ${count(runsTotal, "run")}, ` : "") + count(evaluations, "evaluation");
  }

  // A large report is fetched more rarely, and never from under a reader's selection.
  async function refresh() {
    const began = Date.now();
    if (began < nextRefresh || !getSelection().isCollapsed || document.querySelector("details[open], .picked")) return;
    nextRefresh = Infinity;
    const answer = await fetch(address).catch(() => null);
    const text = answer?.ok ? await answer.text().catch(() => "") : "";
    document.querySelector("main").replaceWith(new DOMParser().parseFromString(text, "text/html").querySelector("main") ?? document.querySelector("main"));
    nextRefresh = Date.now() + Math.max(3000, 20 * (Date.now() - began));
  }

  // A hidden page lets go of its stream, since a browser opens only six to one host.
  function listen() {
    events?.close();
    if (document.hidden || !gauge()) return;
    events = new EventSource(address.replace(/report$/i, "events"));
    events.addEventListener("progress", event => {
      if (!gauge()) return;
      show(JSON.parse(event.data).progress);
      refresh();
    });
    events.addEventListener("end", () => {
      events.close();
      location.reload();
    });
    events.addEventListener("deleted", () => {
      events.close();
      gauge()?.replaceChildren("This has been deleted from the service.");
      gauge()?.removeAttribute("id");
    });
    events.addEventListener("error", () => {
      if (!gauge()) return;
      gauge().querySelector("span").textContent = "No news from the service. Trying again…";
      if (events.readyState === EventSource.CLOSED) setTimeout(listen, 5000);
    });
  }

  document.addEventListener("visibilitychange", listen);
  listen();
})();
