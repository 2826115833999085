import tests.conftest  # noqa: F401  It clears the caller's AFTERTAX_* settings.
