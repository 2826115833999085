"""A plant's lines before tax. Every sheet of years has a column for each year from 0, today, to the last."""

from collections.abc import Callable
from functools import cached_property

from aftertax.reports.cells.functions import IF, MAX, SUM
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.terms import Number, Term, term
from aftertax.reports.models.investment.depreciation import add_depreciation
from aftertax.reports.working import Working

GIVEN = "From the inputs."


class Plant:
    def __init__(self, work: Working) -> None:
        self.work, self.inputs = work, work.inputs
        self.built: int = self.inputs.fixed("construction_years")
        self.years = range(len(work.answer["years"]))
        self.end, self.running = self.years[-1], self.years[self.built + 1 :]
        assets = self.inputs.fixed("assets")
        purpose = f"Year 0 is today, and the plant runs from year {self.built + 1} to year {self.end}."
        self.table = table = self.new_table("Years", purpose)

        table.section("Operations")
        self.volume = self._add_driver("Volume", "number", "volume")
        self.price = self._add_driver("Price", "number", "price")
        if self.price is None or self.volume is None:
            self.revenue = self.add(table, "Revenue", GIVEN, lambda t: self._entry("revenue_forecast", t))
        else:
            price, volume = self.price, self.volume
            self.revenue = self.add(table, "Revenue", "Volume × price.", lambda t: volume[t] * price[t])
        self.costs = self._add_costs()

        depreciation = self.new_table(
            "Assets by year", "What the assets cost, and the deductions and credits that they earn."
        )
        depreciation.section("Payments")
        paid = [asset["year"] for asset in assets]
        self.capex = depreciation.add(
            "Capex", "money", "The cost of the assets paid for in the year.", lambda t: self._total("cost", paid, t)
        )
        self.salvage = None
        if any(asset["salvage"] for asset in assets):
            note, salvage = "All the assets are sold in the last year.", self.inputs["assets.salvage"]
            self.salvage = depreciation.add("Salvage", "money", note, lambda t: SUM(salvage) if t == self.end else 0)
        self.first_years = [max(year, self.built) + 1 for year in paid]
        self.depreciation = add_depreciation(work, depreciation, self.first_years)
        self.credits = self._add_credits(depreciation)
        self.report(
            revenue=self.revenue,
            capex=self.capex,
            salvage=self.salvage,
            tax_depreciation=self.depreciation,
            credits_earned=self.credits,
        )

    def new_table(self, title: str, purpose: str) -> Table:
        return Table(self.work.book, title, purpose, "Year", self.years, across=True)

    def add(self, table: Table, label: str, note: str, formula: Callable[[int], Term]) -> Line:
        """A line of amounts that is 0 until operations start."""
        return table.add(label, "money", note, lambda t: formula(t) if t > self.built else 0)

    def report(self, **lines: Line | None) -> None:
        self.work.report_records("years", self.years, **{name: line or self._zeros for name, line in lines.items()})

    @cached_property
    def rounding(self) -> Term:
        """A flow of no more than this is what rounding leaves of larger amounts."""
        return 1e-12 * MAX(self.revenue.whole, self.costs.whole, self.capex.whole)

    @cached_property
    def _zeros(self) -> Line:
        table = self.new_table("Unused lines", "Stands for the results by year that do not apply to this case.")
        table.sheet.hidden = True
        return table.add("Nothing", "money", "", lambda _: 0)

    def _entry(self, name: str, year: int) -> Term:
        return self.inputs.entry(name, year - self.built - 1)

    def _add_driver(self, label: str, unit: str, name: str) -> Line | None:
        if f"{name}_forecast" in self.inputs:
            return self.table.add(label, unit, GIVEN, lambda t: self._entry(f"{name}_forecast", t), self.running)
        if name not in self.inputs:
            return None
        return self.add_growing(self.table, label, unit, self.inputs[name], f"{name}_growth")

    def add_growing(self, table: Table, label: str, unit: str, first: Term, growth: str) -> Line:
        line, factor = (
            table.line(label, unit, "The first year's, and then the previous year's × (1 + growth)."),
            1 + self.inputs[growth],
        )
        return line.fill(self.running, lambda t: line[t - 1] * factor if t > self.running[0] else first)

    def _add_costs(self) -> Line:
        inputs, volume, has_list = self.inputs, self.volume, "cost_forecast" in self.inputs

        def costs(t: int) -> Term:
            first = inputs["fixed_cost"] + (0 if volume is None else inputs["unit_cost"] * volume[t])
            age = self.table.labels[t] - self.table.labels.fixed(self.running[0])
            return first * (1 + inputs["cost_growth"]) ** age + (self._entry("cost_forecast", t) if has_list else 0)

        note = "Fixed cost" if volume is None else "(Fixed cost + unit cost × volume)"
        note += ", grown from the first operating year" + (", + other costs." if has_list else ".")
        return self.add(self.table, "Operating costs", note, costs)

    def _total(self, field: str, years: list[int], year: int, times: str | None = None) -> Number:
        """The sum of a field, or of its product with another, over the assets whose entry in `years` is this year."""
        places = [place for place, own in enumerate(years) if own == year]
        factors = [1 if times is None else self.inputs.entry(f"assets.{times}", place) for place in places]
        return sum(
            self.inputs.entry(f"assets.{field}", at) * factor for at, factor in zip(places, factors, strict=True)
        )

    def _add_credits(self, table: Table) -> Line | None:
        inputs, volume = self.inputs, self.volume
        on_assets = any(asset["credit"] for asset in inputs.fixed("assets"))
        on_output = volume is not None and inputs.fixed("production_credit") > 0
        if not (on_assets or on_output):
            return None

        def earned(t: int) -> Term:
            total: Number = self._total("cost", self.first_years, t, "credit") if on_assets else 0
            if on_output and volume is not None:
                in_time = table.labels[t] - self.built <= inputs["production_credit_years"]
                total += IF(in_time, inputs["production_credit"] * volume[t], 0)
            return term(total)

        parts = {
            "Cost × investment credit, as an asset enters service.": on_assets,
            "Production credit × volume, while it lasts.": on_output,
        }
        table.section("Credits")
        return self.add(table, "Credits earned", " ".join(part for part, applies in parts.items() if applies), earned)


class Sales:
    """The lines that follow from a revenue."""

    def __init__(self, plant: Plant, table: Table, revenue: Line) -> None:
        self.plant, inputs, salvage = plant, plant.inputs, plant.salvage
        has_share = inputs.fixed("cost_share") > 0
        kept: Number = 1 - inputs["cost_share"] if has_share else 1
        note = "Revenue" + (" × (1 − cost as a share of revenue)" if has_share else "") + " − operating costs."
        self.ebitda = ebitda = table.add(
            "EBITDA", "money", note, lambda t: revenue[t] * kept - plant.costs[t], look="total"
        )

        table.section("Cash before tax")
        capex = table.add("Capex", "money", "From the sheet Assets by year.", plant.capex.__getitem__)
        self.working_capital = held = None
        if inputs.fixed("working_capital_share"):
            share, note = inputs["working_capital_share"], "Its share × the next year's revenue."
            self.working_capital = held = table.add(
                "Working capital", "money", note, lambda t: share * revenue[t + 1] if t < plant.end else 0
            )

        def cash(t: int) -> Term:
            return ebitda[t] - capex[t] - (0 if held is None else held[t] - (held[t - 1] if t else 0))

        note = "EBITDA − capex" + ("." if held is None else " − the rise in working capital.")
        self.cash = table.add("Cash before tax", "money", note, cash, look="total")
        sold = (
            None
            if salvage is None
            else table.add("Salvage", "money", "From the sheet Assets by year.", salvage.__getitem__)
        )
        self.salvage = sold

        table.section("Tax without the loan")
        deducted = table.add(
            "Tax depreciation", "money", "From the sheet Assets by year.", plant.depreciation.__getitem__
        )
        note = "EBITDA" + ("" if sold is None else " + salvage") + " − tax depreciation."
        self.tax_ebit = table.add(
            "EBIT for tax", "money", note, lambda t: ebitda[t] + (sold[t] if sold else 0) - deducted[t]
        )
