// "Your own site": from the reader's file or twelve means to the site report.
windlabWeb.pages.site = (place) => {
  const { element, button, store, python, outputs, fields, reports } = windlabWeb;
  const UNITS = ["m/s", "km/h", "mph", "knots"].map((unit) => [unit, unit]);
  const known = new Map(); // the latest file of each name
  let file, added, filesTaken = 0;

  const means = fields.months("means", "Mean wind speed", "You can paste all twelve into one box.");
  const meansUnit = fields.choice("means_unit", "Unit of these speeds", UNITS);
  // Each is named as the option of read_site, or of the report, that it gives.
  const ofFile = {
    unit: fields.text("unit", "Unit of the speeds", "m/s, km/h, mph or knots"),
    column: fields.text("column", "Column of the speeds", "Its heading, or its number"),
    day_first: fields.choice("day_first", "Order of the dates",
      [[undefined, "As the file shows"], [true, "Day first: 03/04 is 3 April"], [false, "Month first: 03/04 is 4 March"]]),
    sheet: fields.text("sheet", "Sheet of a spreadsheet"),
    utc_offset_hours: fields.number("utc_offset_hours", "Local time less UTC (hours)", "For a file whose clock is UTC", { signed: true, most: 14 }),
    roughness: fields.number("roughness", "Roughness length (m)", "For an atlas file. Open farmland has 0.03", { most: 999 }),
  };
  const ofSite = {
    height: fields.number("height", "Height of that wind (m)", "Above the ground. Leave it empty if the file says.", { most: 999 }),
    elevation: fields.number("elevation", "Elevation (m)", "Of the ground, above sea level. Leave it empty if the file says.", { signed: true }),
  };
  const ofMachine = {
    hub_height: fields.number("hub_height", "Height of the hub (m)", "", { most: 999 }),
    turbine: fields.choice("turbine", "Turbine", [[undefined, "None"], ...windlabWeb.turbines.map((name) => [name, name])]),
  };
  const nodes = (group) => Object.values(group).map(({ node }) => node);

  const chosen = element("span", { role: "status" }, " No file yet.");
  const kept = element("div", { role: "status" });
  const filled = (group) => Object.values(group).filter(({ control }) => control.value.trim());
  function setFile(picked, name = picked.name) {
    [file, chosen.textContent] = [picked, picked ? ` ${name}` : ` The study needs ${name}.`];
    if (picked) known.set(name, picked);
    filesTaken += 1;
    kept.replaceChildren();
    store.set("site:file", name);
  }
  // How one file is read is no guide to another. The place is usually the same.
  function take(picked) {
    const before = store.get("site:file")?.split(/[/\\]/).pop();
    setFile(picked);
    if (!before || before === picked.name) return;
    const list = (group) => filled(group).map(({ label, control }) => `${label}: ${control.selectedOptions?.[0].text ?? control.value}`).join("; ");
    const words = [[list(ofSite), "Kept, so check that it suits this file."], [list(ofFile), "Emptied, since it was for the last file."]]
      .filter(([values]) => values).map(([values, fate]) => element("p", {}, `${fate} ${values}.`));
    filled(ofFile).forEach((each) => each.set());
    if (words.length) kept.append(outputs.note("plain", ...words));
  }
  Object.values(ofSite).forEach(({ control }) => control.addEventListener("input", () => kept.replaceChildren()));
  const panes = {
    file: element("div", {}, element("p", {}, outputs.filePicker("Choose a file", take), chosen), kept,
      element("details", {}, element("summary", {}, "How to read the file"), ...nodes(ofFile))),
    means: element("div", {}, means.node, meansUnit.node),
  };
  const kind = fields.choice("kind", "What you have", [["file", "A file of wind speeds"], ["means", "Twelve monthly means"]]);
  const showPane = () => Object.entries(panes).forEach(([name, pane]) => (pane.hidden = name !== kind.read()));
  kind.control.addEventListener("input", showPane);
  showPane();

  // The wind, as the site report and the study both see it.
  const wind = {
    fields: { ...ofFile, ...ofSite, means },
    inputs: () => [filesTaken, fields.typedIn(kind.node, panes.file, panes.means, ...nodes(ofSite))],
    // The source and the options for read_site. A file's name is remembered longer than the file.
    read: () => (kind.read() === "means"
      ? { source: means.read(), options: fields.readAll({ unit: meansUnit, ...ofSite }) }
      : { source: file?.name ?? store.get("site:file") ?? undefined, options: fields.readAll({ ...ofFile, ...ofSite }) }),
    // Refuses if there is no wind yet. Otherwise gives what hands the file to Python.
    need() {
      const [isFile, current, name] = [kind.read() === "file", file, store.get("site:file")];
      if (!isFile && !means.read()) throw Object.assign(new Error("Type the twelve mean wind speeds first."), { control: means.control });
      if (isFile && !file) {
        const words = name ? `Choose the wind file first: this page does not keep ${name}.` : "Choose a wind file first.";
        throw Object.assign(new Error(words), { control: panes.file.querySelector("button") });
      }
      return async (activity) => {
        if (isFile && added !== current) await python.addFile(current, activity).then(() => (added = current));
      };
    },
    setSource(source) {
      kind.set(Array.isArray(source) ? "means" : "file");
      if (Array.isArray(source)) (means.set(source), meansUnit.set("m/s"));
      else if (file?.name !== source) setFile(known.get(source), source);
    },
    // Python has one folder, so a data file with the wind file's name takes its place.
    dataAdded(picked) {
      known.set(picked.name, picked);
      if (picked.name === store.get("site:file")) setFile(picked);
    },
  };
  const reword = (advice) => fields.inWordsOf({ ...ofFile, ...ofSite, ...ofMachine }, advice);

  function question({ question: words, option, choices }) {
    const field = { ...ofFile, ...ofSite }[option];
    const reply = (value) => (field.set(value), make());
    const label = (value) => (option === "day_first" ? field.control.options[value ? 1 : 2].text : String(value));
    const typed = element("input", { type: "text", inputmode: "decimal", "aria-label": field.label,
      keydown: (event) => event.key === "Enter" && (event.preventDefault(), reply(typed.value)) });
    const takesAny = !choices.length || ["height", "roughness"].includes(option);
    return outputs.note("plain", element("p", {}, element("b", {}, "One question. "), reword(words)),
      element("div", { class: "wl-actions" }, ...choices.map((value) => button(label(value), () => reply(value)))),
      takesAny && element("div", { class: "wl-actions wl-reply" }, typed, button("Use this", () => reply(typed.value))));
  }

  const make = () => step.run(async () => {
    const machine = fields.readAll(ofMachine);
    const [handOver, { source, options }] = [wind.need(), wind.read()];
    await handOver(step.activity);
    const reply = await python.ask("site_report", { source, options: { ...options, ...machine } }, step.activity)
      .catch((error) => Promise.reject(Object.assign(error, { message: reword(error.message) })));
    if (reply.question) {
      step.said.append(question(reply));
      step.said.querySelector("button, input").focus();
    } else {
      step.said.append(outputs.note("right", "The report is ready."));
      step.result.append(reports.shown(reply.html, reword, "site report", "site-report.html"));
    }
  });

  const form = element("form", { class: "wl-box wl-form", submit: (event) => (event.preventDefault(), make()) },
    kind.node, panes.file, panes.means, ...nodes(ofSite),
    element("details", {}, element("summary", {}, "Add a turbine's yearly energy"), ...nodes(ofMachine)),
    element("div", { class: "wl-actions" }, element("button", { class: "wl-button wl-main" }, "Make the site report")),
    element("p", { class: "wl-aside" },
      python.obstacle() || `The first report loads Python: up to ${python.size("matplotlib", "pandas", "openpyxl")}.`));
  const step = reports.step(form, () => [wind.inputs(), fields.typedIn(...nodes(ofMachine))]);
  place.append(form);
  windlabWeb.showStudy(document.getElementById("wl-study"), wind);
};
