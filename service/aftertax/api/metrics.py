"""Prometheus metrics. Every label takes its values from a fixed set, whatever callers send."""

from collections.abc import Iterator
from functools import cache

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from aftertax.api.heavy import HeavyQueue
from aftertax.api.workers.pool import Workers
from aftertax.catalog.budget import RequestBudget

METHODS = frozenset({"GET", "HEAD", "OPTIONS", "POST"})
BUCKETS = (0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60)


class _WorkerCollector(Collector):
    def __init__(self, workers: Workers) -> None:
        self._workers = workers

    def collect(self) -> Iterator[Metric]:
        workers = self._workers
        yield GaugeMetricFamily("aftertax_workers", "Worker processes, busy or idle.", workers.count())
        yield GaugeMetricFamily("aftertax_worker_memory_bytes", "Memory of all workers.", workers.memory_bytes())
        yield CounterMetricFamily("aftertax_worker_cpu_seconds", "Processor time of workers.", workers.cpu_seconds())


class Metrics:
    def __init__(self, queue: HeavyQueue) -> None:
        self.registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        if queue.workers:
            registry.register(_WorkerCollector(queue.workers))
        self._requests = Counter("aftertax_requests", "Requests.", ["route", "method", "status"], registry=registry)
        self._seconds = Histogram(
            "aftertax_request_duration_seconds", "Time to answer.", ["route"], registry=registry, buckets=BUCKETS
        )
        self._cases = Counter("aftertax_cases", "Cases computed, trials included.", ["model"], registry=registry)
        self._failures = Counter(
            "aftertax_solver_failures", "Cases that ended in numerical_failure.", ["model"], registry=registry
        )
        # Looking up a series by its labels costs more than counting in it.
        self._series = cache(lambda metric, *labels: metric.labels(*labels))
        for name, meaning, read in (
            ("heavy_requests", "Heavy requests running or queued.", queue.places.__len__),
            ("waiting_for_memory", "Large requests that wait for others to end.", queue.places.waiting_for_memory),
            ("unread_bytes", "Answers held until their clients read them.", lambda: queue.unread_bytes),
        ):
            Gauge(f"aftertax_{name}", meaning, registry=registry).set_function(read)

    def record(
        self, *, route: str, method: str, status: int, seconds: float, budget: RequestBudget, model: str | None = None
    ) -> None:
        self._series(self._requests, route, method if method in METHODS else "other", status).inc()
        self._series(self._seconds, route).observe(seconds)
        if budget.cases:
            model = model or route.split("/")[2]
            self._series(self._cases, model).inc(budget.cases)
            self._series(self._failures, model).inc(budget.solver_failures)
