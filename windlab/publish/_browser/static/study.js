// "Your own site": the study. Its form and its file are two views of one project, and agree whenever it runs.
windlabWeb.showStudy = (place, wind) => {
  const { element, button, store, python, editor, outputs, fields, reports, keeping } = windlabWeb;
  const { number, rate, text, months } = fields;
  // The key of the study's file that each option of the wind becomes.
  const WIND_KEYS = {
    height: "site.wind_height_m", elevation: "site.elevation_m", unit: "site.wind_unit", column: "site.wind_column",
    day_first: "site.day_first", sheet: "site.sheet", utc_offset_hours: "site.utc_offset_hours",
  };
  // From `least` up, a value is more often a slip of unit than a project of that size.
  const large = (least, unit, ...others) => ({ slip: {
    unit, when: (value) => value >= least, others: others.map(([name, factor]) => [(value) => `${value} ${name}`, (value) => value * factor]),
  } });
  const UPSIDE_DOWN = { slip: {
    unit: "for a dollar", when: (value) => value > 0 && value < 0.25, others: [[(value) => `${value} dollars for one of mine`, (value) => 1 / value]],
  } };
  const GROUPS = {
    "The place": [
      [text, "name", "Name of the project"],
      [number, "site.latitude_deg", "Latitude (degrees)", "Negative south of the equator. Leave it empty if the file says.", { signed: true, most: 90 }],
      [months, "site.sunshine_kwh_m2_day", "Sunshine (kWh/m² a day)", "Energy on level ground, not hours of sun. Leave it empty if the file has sunshine."],
    ],
    "Water, if you need it": [
      [number, "water.daily_m3", "Water each day (m³)", "1 m³ is 1,000 litres.", large(100, "m³", ["litres", 0.001])],
      [number, "water.static_head_m", "Lift (m)", "From the water in the well while pumping, up to the tank", { most: 999 }],
      [number, "water.well_yield_m3_per_hour", "The most that the well gives (m³ an hour)", "If you know it",
        large(30, "m³ an hour", ["litres an hour", 0.001], ["litres a minute", 0.06])],
    ],
    "Electricity, if you need it": [
      [number, "electricity.daily_kwh", "Electricity each day (kWh)", "1 kWh is 1,000 Wh.", large(100, "kWh a day", ["Wh a day", 0.001], ["kWh a month", 12 / 365])],
      [number, "electricity.peak_kw", "All that may run at once (kW)", "If you know it", large(50, "kW", ["W", 0.001])],
    ],
    Money: [
      [text, "money.currency", "Name of your money", "Leave it empty for US dollars."],
      [number, "money.per_dollar", "Your money for one US dollar", "", UPSIDE_DOWN],
      [number, "money.fuel_per_litre", "Price of a litre of diesel, delivered", "In your money"],
      [rate, "money.interest_rate", "Rate of interest (%)", "With inflation taken out"],
    ],
  };
  const all = {};
  const groups = Object.entries(GROUPS).map(([title, rows]) => element("fieldset", {}, element("legend", {}, title),
    ...rows.map(([make, key, ...rest]) => (all[key] = make(key, ...rest)).node)));
  const [MEANS, WIND_FILE] = ["site.wind_means_m_s", "site.wind_file"];
  const byKey = { ...all, [MEANS]: wind.fields.means };
  for (const [option, key] of Object.entries(WIND_KEYS)) byKey[key] = wind.fields[option];
  const KEYS = [...Object.keys(byKey), WIND_FILE];
  const NO_JOB = "Give the water or the electricity that you need.";

  // `agreed` is what the form said when it and the file last agreed. The form has no box for what is in `onlyInFile`.
  const saved = store.get("site:toml") ?? {};
  let { edited = false, agreed, onlyInFile = [] } = saved;
  let dataFiles = 0;
  function markOnlyInFile() {
    for (const [key, { control }] of Object.entries(byKey)) control.placeholder = onlyInFile.includes(key) ? "In the study's file" : "";
  }
  function save() {
    markOnlyInFile();
    store.set("site:toml", { toml: file.value, edited, agreed, onlyInFile });
  }

  const inForm = () => Object.fromEntries(Object.entries(byKey).filter(([key]) => !onlyInFile.includes(key)));
  const reword = (advice) => fields.inWordsOf(inForm(), advice.replace(/^The study has no job.*/, NO_JOB));
  function inWordsOfTheForm(error) {
    error.control ??= error.message.match(/[a-z]+\.\w+/g)?.map((key) => inForm()[key]?.control).find(Boolean);
    throw Object.assign(error, { message: reword(error.message) });
  }

  function readForm() {
    const [{ source, options }, values] = [wind.read(), fields.readAll(all)];
    const ofWind = Object.entries(WIND_KEYS).map(([option, key]) => [key, options[option]]);
    return { [Array.isArray(source) ? MEANS : WIND_FILE]: source, ...Object.fromEntries(ofWind), ...values };
  }

  // Takes the form's changes to the file and the file's to the form. _inside/_study_file.py has the rules.
  async function agree(request) {
    const reply = await python.ask("study_file", { keys: KEYS, ...request }, step.activity);
    step.change(() => {
      for (const key of reply.to_show) {
        const value = reply.form[key];
        if (value && [MEANS, WIND_FILE].includes(key)) wind.setSource(value);
        else if (key !== MEANS || !reply.form[WIND_FILE]) byKey[key]?.set(value);
      }
      [file.value, agreed, onlyInFile] = [reply.text, reply.form, reply.only_in_file];
      save();
    });
    step.said.append(...reply.notes.map((words) => outputs.note("plain", words)));
    return reply;
  }

  const make = (fileWins) => step.run(async () => {
    const values = readForm();
    const text = edited || agreed ? file.value : ""; // otherwise the form wrote it all, and is the newer
    if (!text.trim()) {
      if (!Object.keys(values).some((key) => /^(water|electricity)\./.test(key))) {
        throw Object.assign(new Error(NO_JOB), { control: all["water.daily_m3"].control });
      }
      wind.need();
    }
    const reply = await agree({ text, form: values, agreed: agreed ?? {}, file_wins: fileWins });
    const taken = reply.to_show.filter((key) => key in byKey).map((key) => `“${byKey[key].label}”`);
    if (taken.length) step.said.append(outputs.note("plain", `The form now follows the study's file in ${taken.join(", ")}.`));
    if (!onlyInFile.includes(MEANS)) await wind.need()(step.activity);
    const html = await python.ask("study", { text: reply.text }, step.activity).catch(inWordsOfTheForm);
    step.said.append(outputs.note("right", "The study is ready."));
    step.result.append(reports.shown(html, reword, "study", "study.html",
      button("Save the study's file", () => keeping.download("my-study.toml", reply.text, "application/toml"))));
  });

  async function open(picked) {
    const bytes = new Uint8Array(await picked.slice(0, 1e5).arrayBuffer());
    const text = new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]]).decode(bytes);
    added.replaceChildren();
    if (picked.size > 1e5 || text.includes("\0") || !text.includes("=")) {
      return added.append(outputs.note("error", `${picked.name} is not a study's file, so nothing was changed.`));
    }
    const hasWork = file.value.trim() || fields.typedIn(...groups).some(Boolean);
    if (hasWork && !confirm(`${picked.name} takes the place of the study's file, and its values go into the form. Go on?`)) return;
    const isGuessed = text.includes("\ufffd");
    if (isGuessed) added.append(outputs.note("wrong", `${picked.name} is not in UTF-8, so its letters were guessed. Check its names.`));
    [file.value, edited] = [isGuessed ? new TextDecoder("windows-1252").decode(bytes) : text, true];
    save();
    step.run(async () => {
      await agree({ text: file.value });
      step.said.append(outputs.note("plain", `${picked.name} is open. Check the form, and make the study.`));
    });
  }

  function dataAdded(picked) {
    dataFiles += 1;
    wind.dataAdded(picked);
    added.replaceChildren(outputs.note("plain", `The study can now read "${picked.name}".`));
    step.check();
  }

  const file = editor.make({ label: "The study's file", names: () => [], changed: () => ((edited = true), save()), run: () => make(true) });
  file.value = saved.toml ?? "";
  const added = element("div", { role: "status" });
  const form = element("form", { class: "wl-box wl-form", submit: (event) => (event.preventDefault(), make(false)) }, ...groups,
    element("div", { class: "wl-actions" }, element("button", { class: "wl-button wl-main" }, "Make the study")),
    element("details", {}, element("summary", {}, "Prices, sizes and all else: the study's file"),
      element("p", { class: "wl-aside" }, "Add any key that the study lists. The form changes only its own lines, and follows what you change here."),
      file.node,
      element("div", { class: "wl-actions" }, button("Run this file", () => make(true)),
        outputs.filePicker("Open a study's file", open), outputs.dataFilePicker(added, dataAdded)),
      added));
  const step = reports.step(form, () => [wind.inputs(), fields.typedIn(...groups), file.value, dataFiles]);
  markOnlyInFile();
  place.append(form);
};
