// What the charts of answers have in common.

export const MONEY = { unit: "money", kind: "number" };

export const has = (record, ...names) => names.every((name) => record?.[name] != null);
export const yearsOf = (values) => ({ title: "Year", unit: "years", kind: "integer", values });

/** A series for each of these fields that has values in a list of records. */
export function seriesOf(shape, list, records, names) {
  const { fields } = shape.fields.get(list).record;
  const filled = names.filter((name) => records.some((record) => has(record, name)));
  return filled.map((name) => ({
    name: fields.get(name).title,
    values: records.map((record) => record[name]),
    whyBlank:
      fields
        .get(name)
        .hint.match(/[^.]*has no value.*/)?.[0]
        .trim() ?? "The model gives no value there.",
  }));
}

/** Amounts from the results' `years`, without those that are zero throughout. None if nothing is left. */
export function byYear({ years }, shape, kind, title, names, notes = []) {
  const series = seriesOf(shape, "years", years, names).filter(({ values }) => values.some(Boolean));
  const [x, y] = [yearsOf(years.map(({ year }) => year)), { ...MONEY, title: "Amount", fromZero: true }];
  if (series.length === 1) y.title = series[0].name;
  return series.length ? [{ kind, title, x, y, series, notes, height: 260 }] : [];
}
