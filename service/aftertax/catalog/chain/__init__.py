"""Chains: several models in one request, each taking figures from those before it.

`binding` reads a chain's steps and links, and makes of them a `BoundChain` (`running`): a model like any other, whose
inputs and results are named `ID.path`. The operations work on that model, and `analysis.engine.chained` gives them
many cases of it at once.
"""
