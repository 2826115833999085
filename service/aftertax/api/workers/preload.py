"""Imported only by the fork server. Workers are copies of it, so they start at once and share what it has loaded."""

from importlib import import_module

from aftertax.api.workers.process import leave_signals_to_the_server, tune_collector

IMPORTED_ON_FIRST_USE = (
    "aftertax.catalog.entries.chain",
    "aftertax.tables.files.engine",
    "aftertax.tables.files.xls",
    "chardet",
    "dateutil.parser",
    "pyarrow.compute",
    "pyarrow.parquet",
    "scipy.stats.qmc",
)

leave_signals_to_the_server()
for name in IMPORTED_ON_FIRST_USE:
    import_module(name)
import_module("pyarrow").array([0])  # Its first array imports pandas, where that is installed.
tune_collector()
