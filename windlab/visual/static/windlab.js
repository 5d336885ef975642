// Moves the explorers and marks the in-page questions, in the web book and in JupyterLab.
globalThis.windlab ??= (() => {
  function draw(root, { shapes = {}, readouts = {} }) {
    for (const path of root.querySelectorAll("[data-shape]")) {
      if (path.dataset.shape in shapes) path.setAttribute("d", shapes[path.dataset.shape]);
    }
    for (const cell of root.querySelectorAll("[data-readout]")) {
      if (cell.dataset.readout in readouts) cell.textContent = readouts[cell.dataset.readout];
    }
  }

  async function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream).json();
  }

  const started = new WeakSet();

  async function startExplorer(root) {
    if (started.has(root)) return;
    started.add(root);
    const inputs = [...root.querySelectorAll("input[type=range]")];
    if (!globalThis.DecompressionStream) {
      inputs.forEach((input) => (input.disabled = true));
      root.querySelector(".wl-panel").prepend("This browser is too old to move the sliders.");
      return;
    }
    const data = await unpack(root.querySelector(".wl-positions").textContent);
    const update = () => {
      let position = 0;
      inputs.forEach((input, i) => {
        const text = data.sliders[i][input.valueAsNumber];
        input.setAttribute("aria-valuetext", text);
        input.previousElementSibling.textContent = text;
        position = position * data.sliders[i].length + input.valueAsNumber;
      });
      const at = (group) =>
        Object.fromEntries(Object.entries(group).map(([name, s]) => [name, s.texts[s.pick[position]]]));
      draw(root, { shapes: at(data.shapes), readouts: at(data.readouts) });
    };
    root.addEventListener("input", update);
    update();
    root.dataset.ready = "true";
  }

  // Unicode keeps each script's digits in a run of ten, from zero.
  function westernDigit(digit) {
    let before = 0;
    while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0) - before - 1))) before += 1;
    return before % 10;
  }

  // Every number that the text could mean. "1,250" and "1.250" are 1.25 to some readers and 1250 to others.
  function readings(typed) {
    const text = typed.replace(/\p{Nd}/gu, westernDigit).replace(/\p{Cf}/gu, "")
      .replace(/[−–－]/g, "-").replace(/[،，]/g, ",").replace(/．/g, ".").replace(/[%٪％]\s*$/, "")
      .replace(/(?:^|(\D))\s+|\s+(?!\d)/g, "$1").replace(/\s+|['’٬]/g, " ");
    const [, sign, digits, power = ""] = text.match(/^([+-]?)(.*?)(e[+-]?\d+)?$/i);
    const found = new Set();
    for (const point of ".,٫") {
      const [whole, fraction = "", ...more] = digits.split(point);
      // Thousands come in threes, or as in India: 1,00,000. "12 5" is no number.
      const isGrouped = /^[1-9]\d{0,2}([., ])(\d{3}\1)*\d{3}$|^[1-9]\d?([, ])(\d\d\3)+\d{3}$/.test(whole) && !power;
      if (more.length || !(isGrouped || /^\d*$/.test(whole)) || !/^(\d{3} )*\d*$/.test(fraction)) continue;
      if (whole || fraction) found.add(Number(`${sign}${whole.replace(/\D/g, "")}.${fraction.replaceAll(" ", "")}${power}`));
    }
    return [...found].sort((a, b) => Math.abs(a) - Math.abs(b));
  }

  function judge(key, given) {
    if (key.replies) {
      if (given === null) return ["empty", "Choose one of the options first."];
      const right = Number(given) === key.right;
      return [right ? "right" : "wrong", `${right ? "Right." : "Not yet."} ${key.replies[given]}`];
    }
    const values = readings(given);
    if (!values.length) return ["empty", "Type a number without its unit, such as 12.5 or 12,5."];
    const near = (target, tolerance = key.tolerance) =>
      values.find((value) => Math.abs(value - target) <= tolerance * Math.abs(target) + 1e-12);
    if (near(key.answer) !== undefined) return ["right", `Right: ${near(key.answer)}.`];
    const mistake = key.mistakes.find(([value]) => near(value) !== undefined);
    if (!mistake && key.close && near(key.answer, key.close[0]) !== undefined) {
      return ["close", `${key.close[1]} If rounding is not the cause: ${key.hint}`];
    }
    return ["wrong", `Not yet. ${mistake ? mistake[1] : key.hint}`];
  }

  document.addEventListener("submit", (event) => {
    const form = event.target.closest(".wl-question");
    if (!form) return;
    event.preventDefault();
    const [verdict, message] = judge(JSON.parse(form.dataset.key), new FormData(form).get("answer"));
    form.dataset.verdict = verdict;
    form.querySelector(".wl-verdict").textContent = message;
    if (verdict === "right") form.querySelector("details").open = true;
    if (verdict === "empty") return;
    const detail = { id: form.dataset.id, right: verdict === "right" };
    form.dispatchEvent(new CustomEvent("windlab:answered", { bubbles: true, detail }));
  });

  // JupyterLab takes Enter and the arrows for itself, so catch them on the way down.
  addEventListener("keydown", (event) => {
    if (/^(Arrow|Home|End|Page)/.test(event.key) && event.target.matches?.(".wl-slider input")) event.stopPropagation();
    if (event.key !== "Enter" || !event.target.matches?.(".wl-question :is(input, button)")) return;
    event.preventDefault();
    event.stopPropagation();
    event.target.form.requestSubmit();
  }, true);

  document.addEventListener("click", (event) => {
    if (!event.target.matches?.(".wl-fullscreen")) return;
    if (document.fullscreenElement) document.exitFullscreen();
    else event.target.closest(".wl-explorer").requestFullscreen();
  });

  // Starts the explorers that have come on to the page since it was last called.
  function start() {
    if (document.readyState === "loading") return document.addEventListener("DOMContentLoaded", start);
    for (const data of document.querySelectorAll(".wl-positions")) startExplorer(data.parentElement);
  }

  if (!document.fullscreenEnabled) document.documentElement.classList.add("wl-no-fullscreen");

  return { draw, readings, start, startExplorer };
})();
globalThis.windlab.start();
