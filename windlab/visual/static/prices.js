// The price sheet. Python has worked out a factor for each price; this only multiplies and adds.
globalThis.windlabPrices ??= (() => {
  const all = (root, selector) => [...root.querySelectorAll(selector)];
  const sum = (values) => values.reduce((a, b) => a + b, 0);

  function money(amount) {
    if (!Number.isFinite(amount)) return "–";
    const digits = amount >= 100 || amount === 0 ? 0 : amount >= 1 ? 2 : 3;
    return amount.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  }

  // The price, and what to tell the reader. Where the text could mean two numbers it is read as the
  // book writes them: a point marks decimals and a comma separates thousands.
  function read(typed) {
    const text = typed.trim();
    const values = /[%٪％]/.test(text) ? [] : globalThis.windlab.readings(text);
    const hasPoint = /[.．]/.test(text);
    const [price, other] = hasPoint ? values : values.reverse();
    if (!Number.isFinite(price)) return [NaN, "Type only a number, such as 1500 or 1.5 or 1,5."];
    if (price < 0) return [NaN, "A price cannot be below zero."];
    if (other === undefined) return [price, ""];
    return [price, `Read as ${price}. If you mean ${other}, ${hasPoint ? "leave out the point" : "add a 0 at the end"}.`];
  }

  function update(sheet) {
    const prices = all(sheet, ".wl-price").map((box) => {
      const [price, message] = read(box.value);
      box.setAttribute("aria-invalid", Number.isNaN(price));
      box.parentElement.nextElementSibling.textContent = message;
      return price;
    });
    sheet.positions ??= JSON.parse(sheet.querySelector(".wl-factors").textContent);
    const at = all(sheet, "select").reduce((n, list) => n * list.length + list.selectedIndex, 0);
    const { factors, notes } = sheet.positions[at];
    // A price that cannot be read blanks only the results that depend on it.
    const amounts = factors.map((row) => sum(row.map((factor, i) => factor && factor * prices[i])));

    for (const group of all(sheet, ".wl-costs")) {
      const bars = all(group, ".wl-cost").map((bar) => {
        const parts = amounts.splice(0, all(bar, ".wl-part").length);
        return { bar, parts, total: sum(parts) };
      });
      const longest = Math.max(...bars.map(({ total }) => total || 0)) || 1;
      for (const { bar, parts, total } of bars) {
        bar.querySelector(".wl-total").textContent = money(total);
        all(bar, ".wl-part").forEach((cell, i) => (cell.textContent = money(parts[i])));
        all(bar, ".wl-bar i").forEach((piece, i) => {
          piece.style.width = `${Number.isFinite(total) ? (100 * parts[i]) / longest : 0}%`;
        });
      }
    }
    all(sheet, ".wl-note").forEach((cell, i) => (cell.textContent = notes[i]));
    const currency = sheet.querySelector(".wl-currency").value.trim() || "money";
    all(sheet, ".wl-money").forEach((cell) => (cell.textContent = currency));
  }

  document.addEventListener("input", (event) => {
    const sheet = event.target.closest?.(".wl-prices");
    if (sheet) update(sheet);
  });
  return true;
})();
