// What the peers do with a row, which is what the services in forms/ do.
const FIRST_DAY = Date.UTC(2024, 0, 1);
const DAY = 86_400_000;

export function saleNumbered(id) {
  const sold = new Date(FIRST_DAY + (id % 366) * DAY).toISOString().slice(0, 10);
  return [id, `Article-${id % 1000}`, (id % 7) + 1, (id % 9973) / 100, sold];
}

export class Summary {
  ids = 0;
  letters = 0;
  cents = 0;
  lastDay = "";

  add([id, article, quantity, price, sold]) {
    this.ids += id;
    this.letters += article.length;
    this.cents += quantity * Math.round(price * 100);
    if (sold > this.lastDay) this.lastDay = sold;
  }

  toString() {
    return [this.ids, this.letters, this.cents, this.lastDay.replaceAll("-", "")].join(" ");
  }
}
