"""The warnings that a model can give, read from its schema and from the functions that its core reaches."""

import ast
import inspect
import sys
from functools import cache

from aftertax_schemas.rules import Only
from aftertax_schemas.specs import specs_of


@cache
def _tree(module):
    return ast.parse(inspect.getsource(module))


def _core_modules(module, seen):
    """The module, and those of the core that it imports, directly or not."""
    if module and module.__name__.startswith("aftertax.core.") and module not in seen:
        seen.add(module)
        for member in vars(module).values():
            source = member if inspect.ismodule(member) else sys.modules.get(getattr(member, "__module__", None))
            _core_modules(source, seen)
    return seen


def _of_core(core):
    """Calls are followed by name, so a method stands for all of that name in the imported modules."""
    home = inspect.getmodule(core)
    nodes = [node for module in _core_modules(home, set()) for node in ast.walk(_tree(module))]
    functions = [node for node in nodes if isinstance(node, ast.FunctionDef)]
    pending = [node for node in _tree(home).body if getattr(node, "name", None) == core.__name__]
    followed, codes = {core.__name__}, set()
    while pending:
        nodes = list(ast.walk(pending.pop()))
        owners = {node.value for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name)}
        called = {node.func for node in nodes if isinstance(node, ast.Call)}
        for node in set(nodes) - owners:  # In `loss_offset.Firm`, the first name is a module and not its function.
            if isinstance(node, ast.Call) and getattr(node.func, "attr", None) == "warn":
                codes.add(node.args[0].value)
            name = getattr(node, "attr", None) or getattr(node, "id", None)
            if name == "value" and node not in called:  # A variable, or a root's value, and not the method.
                continue
            if name and name not in followed:
                followed.add(name)
                pending += [function for function in functions if function.name == name]
    return codes


def _of_schema(record):
    specs = specs_of(record).values()
    codes = {code for spec in specs if spec.record for code in _of_schema(spec.record)}
    if any(spec.is_interest for spec in specs):
        codes.add("high_rate")
    if any(spec.is_date for spec in specs):
        codes.add("placeholder_date")
    if any(isinstance(rule, Only) for rule in record.rules) or record.passed_over:
        codes.add("ignored_input")
    return codes


def codes_of(model):
    return _of_core(model.core) | _of_schema(model.request)
