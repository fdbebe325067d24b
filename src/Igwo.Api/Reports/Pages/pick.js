// Shows the design of a front that the reader picks, by the nearest mark of a plot or by the slider.
(() => {
  function pick(design) {
    document.querySelector("#picked input").value = design;
    document.querySelectorAll("[data-shows]").forEach(shown => (shown.hidden = shown.dataset.shows !== design));
    document.querySelectorAll("[data-design]").forEach(mark => mark.classList.toggle("picked", mark.dataset.design === design));
  }

  document.addEventListener("input", ({ target }) => target.matches("#picked input") && pick(target.value));
  document.addEventListener("click", ({ target, clientX, clientY }) => {
    const marks = [...(target.closest("#front svg")?.querySelectorAll("[data-design]") ?? [])];
    const distance = mark => {
      const { x, y, width, height } = mark.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    };
    if (marks.length) pick(marks.reduce((nearest, mark) => (distance(mark) <= distance(nearest) ? mark : nearest)).dataset.design);
  });
})();
