"""These names have moved to `tasks`."""

from aftertax.api.tasks import ANY_FILE, FAILED_CASES, TEMPLATE_FORMATS

__all__ = ["ANY_FILE", "FAILED_CASES", "TEMPLATE_FORMATS"]
