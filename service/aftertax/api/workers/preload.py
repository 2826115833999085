"""Imported only by the fork server. Workers are copies of it, so they start at once and share what it has loaded."""

from importlib import import_module

from aftertax.api.workers.process import leave_signals_to_the_server, tune_collector

leave_signals_to_the_server()
for name in ("aftertax.api.app", "pyarrow.compute", "pyarrow.parquet", "scipy.stats.qmc"):
    import_module(name)
tune_collector()
