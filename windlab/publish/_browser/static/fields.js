// Form fields that read numbers as people write them, and remember what was typed.
windlabWeb.fields = (() => {
  const { element, store } = windlabWeb;
  const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

  function remembered(name, control) {
    control.value = store.get(`site:${name}`) ?? control.value;
    control.addEventListener("input", () => store.set(`site:${name}`, control.value));
    return control;
  }
  const input = (name, properties) => remembered(name, element("input", { type: "text", autocomplete: "off", ...properties }));
  const labelled = (label, hint, control) => element("label", {}, label, hint && element("small", {}, hint), control);

  const rounded = (value) => Number(value.toPrecision(12));

  // How a box reads and writes its number.
  //   most: of two readings, one above this is not meant.
  //   slip: { unit, when(value), others: [[words(value), convert(value)]] }. Such a value may be in another
  //         unit, so it is asked about, unless the box has the unit after the number.
  function numbers({ most = Infinity, slip }) {
    const plain = (value) => (windlab.readings(String(value)).length > 1 ? `${value}0` : String(value));
    const write = (value) => plain(value) + (slip?.when(value) ? ` ${slip.unit}` : "");
    function read(control, label) {
      const text = control.value.trim();
      if (!text) return undefined;
      const refuse = (fault, replies = []) => {
        throw Object.assign(new Error(`${label}: "${text}" ${fault}`),
          { control, replies: replies.map(([words, meant]) => [words, () => put(control, meant)]) });
      };
      const hasUnit = slip && text.endsWith(slip.unit);
      const [value, larger] = windlab.readings(hasUnit ? text.slice(0, -slip.unit.length) : text);
      if (!Number.isFinite(value)) refuse("is not a number. Write one number, with no unit.");
      if (Math.abs(larger) <= most) {
        refuse(`could mean ${value} or ${larger}. Which is it?`, [value, larger].map((each) => [String(each), plain(each)]));
      }
      if (slip?.when(value) && !hasUnit) {
        const others = slip.others.map(([words, convert]) => [words(value), write(Number(convert(value).toPrecision(6)))]);
        refuse("is unusual here. Which do you mean?", [...others, [`${value} ${slip.unit}`, write(value)]]);
      }
      return value;
    }
    return { read, write };
  }

  function put(control, text) {
    control.value = text ?? "";
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // A field's read() gives undefined if it is empty, and gives back what set() was given.
  function field(label, hint, control, read, write = String) {
    const set = (value) => put(control, typeof value === "number" ? write(value) : value);
    return { label, control, node: labelled(label, hint, control), read, set };
  }

  function text(name, label, hint) {
    const control = input(name);
    return field(label, hint, control, () => control.value.trim() || undefined);
  }

  // A phone's keypad for decimals has no minus sign.
  function number(name, label, hint, { signed = false, ...limits } = {}) {
    const control = input(name, { inputmode: signed ? "text" : "decimal" });
    const { read, write } = numbers(limits);
    return field(label, hint, control, () => read(control, label), write);
  }

  // A rate of interest, typed in per cent and read as a fraction.
  function rate(name, label, hint) {
    const others = [[(value) => `${rounded(100 * value)} %`, (value) => 100 * value]];
    const slip = { unit: "%", when: (value) => value !== 0 && value >= -0.1 && value <= 0.6, others };
    const typed = number(name, label, hint, { signed: true, most: 100, slip });
    function read() {
      const value = typed.read();
      if (value < -10 || value > 60) throw Object.assign(new Error(`${label} must be -10 to 60, but is ${value}.`), { control: typed.control });
      return value && rounded(value / 100);
    }
    return { ...typed, read, set: (value) => typed.set(value && rounded(100 * value)) };
  }

  function choice(name, label, options) {
    const control = remembered(name, element("select", {},
      ...options.map(([value, words]) => element("option", { value: value ?? "" }, words))));
    return field(label, "", control, () => options[control.selectedIndex]?.[0]);
  }

  function months(name, label, hint) {
    const controls = MONTHS.map((_, i) => input(`${name}.${i + 1}`, { inputmode: "decimal" }));
    const each = numbers({ most: 999 });
    const set = (values) => controls.forEach((control, i) => put(control, values && each.write(values[i])));
    const node = element("fieldset", { class: "wl-months" }, element("legend", {}, label, element("small", {}, hint)),
      ...controls.map((control, i) => labelled(MONTHS[i], "", control)));
    node.addEventListener("paste", (event) => { // a row or column from a spreadsheet fills all twelve
      const pasted = event.clipboardData.getData("text").trim();
      const values = [/[,،]?[\s;؛]+/, /[,،]\s*/].map((between) => pasted.split(between)).find((all) => all.length === 12);
      if (!values) return;
      event.preventDefault();
      controls.forEach((control, i) => put(control, values[i]));
    });
    function read() {
      const values = controls.map((control, i) => each.read(control, `${label}, ${MONTHS[i]}`));
      const gap = values.indexOf(undefined);
      if (gap < 0) return values;
      if (values.every((value) => value === undefined)) return undefined;
      throw Object.assign(new Error(`${label}: ${MONTHS[gap]} is empty. Give all twelve months.`), { control: controls[gap] });
    }
    return { label, control: controls[0], node, read, set };
  }

  const readAll = (fields) => Object.fromEntries(
    Object.entries(fields).map(([name, each]) => [name, each.read()]).filter(([, value]) => value !== undefined));

  const typedIn = (...nodes) => nodes.flatMap((node) => [...node.querySelectorAll("input[type=text], select")].map(({ value }) => value));

  // windlab's advice names an argument, a flag or a key of the study's file. `named` has the field for each such name.
  function inWordsOf(named, advice) {
    const quoted = (name) => `“${named[name].label}”`;
    function given(whole, name, value) {
      if (!Object.hasOwn(named, name)) return whole;
      const chosen = [...named[name].control.options ?? []].find((option) => option.value === value.toLowerCase());
      const words = chosen ? `“${chosen.text}”` : value.replace(/^(['"])(.*)\1$/, "“$2”");
      return value === "..." ? quoted(name) : `${words} in ${quoted(name)}`;
    }
    const alone = (whole, name) => (Object.hasOwn(named, name) ? quoted(name) : whole);
    return advice
      .replace(/(\w+)=('[^']*'|"[^"]*"|\S+) \(--(?:[^()]|\([^()]*\))*\)/g, given)
      .replace(/\b([a-z]+\.\w+) = ("[^"]*"|\.\.\.|-?\w+(?:\.\d+)?)/g, given)
      .replace("use --means", "choose “Twelve monthly means”")
      .replace("read_power_curve (--turbine)", "turbine.curve_file in the study's file")
      .replace(/with --([a-z-]+)/g, (whole, flag) => (Object.hasOwn(named, flag.replaceAll("-", "_")) ? `in ${quoted(flag.replaceAll("-", "_"))}` : whole))
      .replace(/\b(\w+)(?= must be )/g, (whole, name, at, all) => (at === 0 || all.slice(0, at).endsWith(": ") ? alone(whole, name) : whole))
      .replace("twelve site.wind_means_m_s", "twelve monthly means")
      .replace(/\b([a-z]+\.[a-z]\w+)( is missing \([^)]*\))?/g, (whole, name, missing) => (
        Object.hasOwn(named, name) ? quoted(name) + (missing ? " is missing" : "") : whole.replace("site.wind_file", "The wind file")));
  }

  return { text, number, rate, choice, months, readAll, typedIn, inWordsOf };
})();
