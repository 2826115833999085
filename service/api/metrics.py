"""Prometheus metrics. Every label takes its values from a fixed set, whatever callers send."""

from collections.abc import Callable

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector

from service.catalog.work import Work

METHODS = frozenset({"GET", "HEAD", "OPTIONS", "POST"})
BUCKETS = (0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60)


class Metrics:
    def __init__(self, heavy_requests: Callable[[], int]) -> None:
        self.registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self._requests = Counter("aftertax_requests", "Requests.", ["route", "method", "status"], registry=registry)
        self._seconds = Histogram(
            "aftertax_request_duration_seconds", "Time to answer.", ["route"], registry=registry, buckets=BUCKETS
        )
        self._cases = Counter("aftertax_cases", "Cases computed, trials included.", ["model"], registry=registry)
        self._failures = Counter(
            "aftertax_solver_failures", "Cases that ended in numerical_failure.", ["model"], registry=registry
        )
        heavy = Gauge("aftertax_heavy_requests", "Heavy requests running or queued.", registry=registry)
        heavy.set_function(heavy_requests)

    def record(self, *, route: str, method: str, status: int, seconds: float, work: Work) -> None:
        self._requests.labels(route, method if method in METHODS else "other", status).inc()
        self._seconds.labels(route).observe(seconds)
        if work.cases:
            model = route.split("/")[2]
            self._cases.labels(model).inc(work.cases)
            self._failures.labels(model).inc(work.solver_failures)
