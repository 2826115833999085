"""Planting a fault: an edit to one function's source, compiled and put in its place for the length of a test."""

import ast
import inspect
import textwrap


def plant(monkeypatch, function, right, wrong):
    """The function's code is swapped, so every module that has imported it runs the fault too."""
    function = getattr(function, "fget", None) or getattr(function, "func", None) or inspect.unwrap(function)
    source = textwrap.dedent(inspect.getsource(function))
    assert source.count(right) == 1, f"{function.__qualname__} no longer holds {right!r} once"
    tree = ast.parse(source.replace(right, wrong))
    tree.body[0].decorator_list = []
    scope = {}
    exec(compile(tree, "<fault>", "exec"), function.__globals__, scope)
    monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)
