"""Dated flows in order of time, with one flow for each date."""

import numpy as np

from aftertax.core.finance.day_counts import Ticks
from aftertax.core.numerics.arrays import Array


def netted_by_day(flows: Array, ticks: Ticks) -> tuple[Array, Ticks]:
    """The net flows, and their times from the earliest. Flows that cancel leave no rounding behind.

    `ticks` has the shape of `flows`, or is one list for all cases. A case with fewer dates than another is filled up
    with flows of 0 at its last date.
    """
    if (ticks[1:] > ticks[:-1]).all():
        return flows, ticks - ticks[0]
    shape, table = flows.shape[1:], flows.reshape(len(flows), -1)
    times = ticks.reshape(len(ticks), -1)
    order = np.argsort(times, axis=0, kind="stable")
    times, table = np.take_along_axis(times, order, axis=0), np.take_along_axis(table, order, axis=0)
    rows = (np.diff(times, axis=0, prepend=times[:1]) > 0).cumsum(axis=0)
    length, count = int(rows.max()) + 1, table.shape[1]
    places = (rows * count + np.arange(count)).ravel()
    net, gross = (np.bincount(places, amounts.ravel(), length * count) for amounts in (table, abs(table)))
    dates = np.repeat(times[-1:], length, axis=0)
    np.put_along_axis(dates, rows, times, axis=0)
    netted: Array = np.where(abs(net) <= 1e-15 * gross, 0.0, net)
    return netted.reshape(length, *shape), (dates - dates[0]).reshape(length, *ticks.shape[1:])
