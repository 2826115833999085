"""Second routes to the models' results, for `Outcome.check`.

A second route starts from the request's inputs and calls no formula of the route that it checks. These are therefore
the only formulas that are written twice. Each check is left out where rounding alone could fail it.
"""
