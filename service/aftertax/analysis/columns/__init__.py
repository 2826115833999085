"""The operation `columns`: up to a million cases, as JSON, Arrow or Parquet.

The modules that import pyarrow are loaded only for a request that needs them.
"""
