"""The peak memory of each kind of route at its limits, with the queue full, against what the shipped files allow."""

from collections.abc import Callable, Sequence
from concurrent.futures import as_completed
from contextlib import ExitStack
from functools import partial
from itertools import islice

from aftertax.catalog.budget import MEDIUM, SMALL
from benchmarks import largest
from benchmarks.crowd import posted
from benchmarks.harness import Measure, Peak
from benchmarks.in_process import SETTINGS
from benchmarks.largest import Post
from tests.gateway.wire import unread
from tests.serving import serving

PLACES, WORKERS = SETTINGS.heavy_workers + SETTINGS.queue_length, SETTINGS.heavy_workers
SHIPPED_MEGABYTES = 4_000


def peak_of(name: str, posts: Sequence[Post], unread_sweeps: int = 0) -> Measure:
    """Until as many requests like the first are answered as there are workers. The rest would only repeat them."""
    with (
        serving(client_timeout_seconds=3_600, max_work_seconds=3_600) as server,
        Peak(server) as peak,
        ExitStack() as stack,
    ):
        for _ in range(unread_sweeps):
            stack.enter_context(unread(server, largest.sweep().wire)).recv(1)
        answers = stack.enter_context(posted(server, posts))
        leading = [answer for answer, post in zip(answers, posts, strict=True) if post is posts[0]]
        for answer in islice(as_completed(leading), WORKERS):
            answer.result()
    return Measure(f"a full queue of {name}: peak memory", peak.megabytes, "MB", at_most=SHIPPED_MEGABYTES)


def mixed() -> Measure:
    """Every place is taken by what needs most memory there, beside a full allowance of unread answers."""
    large, medium, small = (largest.text_table(int(share * largest.ROWS)) for share in (1, 0.99 * MEDIUM, 0.9 * SMALL))
    waiting = [largest.batch()] * (PLACES - 3 * WORKERS)
    posts = [*[large] * WORKERS, *[medium] * WORKERS, *[small] * WORKERS, *waiting]
    return peak_of("all sizes, beside unread answers", posts, unread_sweeps=8)


def most_workers() -> Measure:
    """Every place has a worker of its own, and the largest hold what needs most memory."""
    posts = [*[largest.text_table(largest.ROWS)] * WORKERS, *[largest.simulation()] * (PLACES - WORKERS)]
    return peak_of("the largest tables beside simulations", posts)


def _all_alike(name: str) -> list[Measure]:
    return [peak_of(name, [largest.AT_THE_LIMITS[name]()] * PLACES)]


GROUPS: dict[str, Callable[[], list[Measure]]] = {
    **{f"full_queue.{name}": partial(_all_alike, name) for name in largest.AT_THE_LIMITS},
    "full_queue.mixed": lambda: [mixed()],
    "full_queue.most_workers": lambda: [most_workers()],
}
