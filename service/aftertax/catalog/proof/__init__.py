"""Proving a reading of a workbook by its own working: inputs are right if they reproduce its stored figures.

`evidence` is what a model is shown of a workbook, and what it hands back. The other modules are the models' own.
"""
