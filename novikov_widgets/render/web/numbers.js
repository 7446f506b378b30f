// Numbers as people type them.

const GROUPED = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,9})?$/i;

// A decimal or a fraction in the form that Python reads, or else an error that says what is wrong.
export function plainNumber(name, text) {
  const said = `${name} = “${text.slice(0, 40)}”`;
  const terms = text
    .replaceAll("−", "-")
    .split("/")
    .map((raw) => {
      const term = raw.trim();
      if (!GROUPED.test(term)) return term.replace(",", ".");
      if (/,.*[,.]/.test(term)) return term.replaceAll(",", "");
      throw new RangeError(
        `${said} is ambiguous: its comma could be a decimal point or mark thousands. ` +
          `Type ${term.replace(",", ".")} or ${term.replace(",", "")}.`,
      );
    });
  if (terms.length > 2 || !terms.every((term) => NUMBER.test(term))) {
    throw new RangeError(`${said} is not a number. Type one such as 2.5, 1e-3 or 1/3.`);
  }
  return terms.join("/");
}

export function readNumber(name, text) {
  const [above, below = 1] = plainNumber(name, text).split("/");
  if (Number.isFinite(above / below)) return above / below;
  throw new RangeError(`${name} = “${text.slice(0, 40)}” is not a finite number.`);
}
