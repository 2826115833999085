"""Sending requests to whichever replica is least busy, and again to another where one is overloaded or lost."""

import asyncio
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import httpx

from aftertax.cli.client import CONNECT_SECONDS, Call, Trouble, no_answer, post

PATIENCE_SECONDS = 120.0
"""How long requests may go on failing, with none answered, before the run ends."""
SILENT_SECONDS = 330.0
"""A replica that is silent for longer than a gateway would wait is taken to be lost."""
FIRST_REST, LONGEST_REST = 0.25, 10.0
TRY_AGAIN = frozenset({429, 502, 503})


@dataclass
class _Replica:
    client: httpx.AsyncClient
    busy: int = 0
    failures: int = 0
    """Since its last answer."""
    rests_until: float = 0.0


class Replicas:
    def __init__(self, clients: Sequence[httpx.AsyncClient], tell: Callable[[str], None]) -> None:
        for client in clients:
            client.timeout = httpx.Timeout(SILENT_SECONDS, connect=CONNECT_SECONDS)
        self._replicas, self._tell = [_Replica(client) for client in clients], tell
        self._has_reached_one = False
        self._failing_since: float | None = None
        self.retries = 0

    def __len__(self) -> int:
        return len(self._replicas)

    async def post(self, call: Call) -> httpx.Response:
        """No request changes anything, so one that may have been lost is simply sent again."""
        while True:
            replica = await self._rested()
            replica.busy += 1
            try:
                response = await post(replica.client, call)
            except httpx.TransportError as error:
                self._has_reached_one |= not isinstance(error, httpx.ConnectError | httpx.ConnectTimeout)
                self._rest(replica, str(error) or type(error).__name__, 0)
                if not self._has_reached_one and all(each.failures for each in self._replicas):
                    raise no_answer(error) from None
                continue
            finally:
                replica.busy -= 1
            self._has_reached_one = True
            if response.status_code not in TRY_AGAIN:
                replica.failures, self._failing_since = 0, None
                return response
            asked = response.headers.get("retry-after", "")
            self._rest(replica, f"status {response.status_code}", float(asked) if asked.isdecimal() else 0)

    async def _rested(self) -> _Replica:
        while (wait := min(each.rests_until for each in self._replicas) - time.monotonic()) > 0:
            await asyncio.sleep(wait)
        return min(self._replicas, key=lambda each: (each.rests_until > time.monotonic(), each.busy))

    def _rest(self, replica: _Replica, cause: str, asked_seconds: float) -> None:
        now = time.monotonic()
        self._failing_since = self._failing_since or now
        if now - self._failing_since > PATIENCE_SECONDS:
            raise Trouble(f"No part has been answered for {PATIENCE_SECONDS:.0f} seconds. The last cause: {cause}.")
        if not replica.failures and (self._has_reached_one or len(self) > 1):
            name = replica.client.base_url.netloc.decode()
            self._tell(f"{name} did not take a part ({cause.rstrip('.')}). The part will be sent again.")
        backoff = min(FIRST_REST * 2 ** min(replica.failures, 10), LONGEST_REST)
        replica.rests_until = now + max(backoff, min(asked_seconds, PATIENCE_SECONDS))
        replica.failures += 1
        self.retries += 1
