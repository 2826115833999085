"""Aftertax: valuation and the cost of capital after tax. Each model is a function, such as `aftertax.company`.

The library is loaded when it is first used, so that the command line starts quickly. `__init__.pyi` gives its types.
"""

from importlib import import_module as _import_module
from importlib.util import find_spec as _find_spec

__version__ = "0.3.0"


def _public() -> dict[str, object]:
    library = _import_module("aftertax.library")
    models = {name: value for name, value in vars(library).items() if isinstance(value, library.Calculator)}
    return {**models, "Refusal": library.Refusal}


def __getattr__(name: str) -> object:
    if name == "__all__":
        return list(_public())
    if name.isidentifier() and not name.startswith("_") and not _find_spec(f"aftertax.{name}"):
        globals().update(_public())
    if name not in globals():
        raise AttributeError(f"module 'aftertax' has no attribute {name!r}", name=name)
    return globals()[name]


def __dir__() -> list[str]:
    return ["__version__", *_public()]
