"""Sending calls to the replicas named with --url, and again to another where one is overloaded or lost."""

import asyncio
import time
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass

import httpx
import tenacity

from aftertax.cli.calls import Call, Reply
from aftertax.cli.local import client_settings
from aftertax.cli.messages import Refused, Trouble, progress, tell
from aftertax.settings import PREFIX

CONNECT_SECONDS = 10
SILENT_SECONDS = 330.0
"""A replica that says nothing about a part for longer than a gateway would wait is taken to be lost."""
REST_SECONDS = 10.0
"""How long a replica that failed is passed over, unless its Retry-After says otherwise."""
PATIENCE_SECONDS = 120.0
"""How long parts may go on failing, with none answered, before the run ends."""
BACK_OFF = tenacity.wait_exponential(0.25, max=REST_SECONDS)


class Unavailable(Trouble):
    """The fault lies with this replica or its gateway, so another replica or a later try may succeed."""

    def __init__(self, cause: str, *, was_reached: bool = True, retry_after: float = 0) -> None:
        self.cause, self.was_reached, self.retry_after = cause.rstrip("."), was_reached, retry_after
        super().__init__(f"No answer from --url: {self.cause}. Is the service running?")


def not_from_aftertax(status: int) -> Trouble:
    return Trouble(f"The answer, with status {status}, is not from Aftertax. Check --url.")


def send(call: Call, urls: Sequence[str]) -> Reply:
    """Try each replica in turn, once. Raises `Refused` or `Trouble`."""

    async def exchange() -> Reply:
        async with connected(urls, None) as (*spares, last):
            for client in spares:
                with suppress(Unavailable):
                    return await _post(client, call)
            return await _post(last, call)

    with progress():
        return asyncio.run(exchange())


@asynccontextmanager
async def connected(urls: Sequence[str], silent_seconds: float | None) -> AsyncIterator[list[httpx.AsyncClient]]:
    async with AsyncExitStack() as stack:
        yield [await stack.enter_async_context(_client(url, silent_seconds)) for url in dict.fromkeys(urls)]


def _client(url: str, silent_seconds: float | None) -> httpx.AsyncClient:
    secret = client_settings().client_key
    key = secret.get_secret_value().strip() if secret else ""
    if not (key.isascii() and key.isprintable()):
        raise Trouble(f"{PREFIX}CLIENT_KEY holds characters that no key has. Set it again.")
    if not url.lower().startswith(("http://", "https://")):
        raise Trouble("--url must begin with http:// or https://.")
    try:
        timeout = httpx.Timeout(silent_seconds, connect=CONNECT_SECONDS)
        return httpx.AsyncClient(base_url=url, timeout=timeout, headers={"X-API-Key": key} if key else {})
    except httpx.InvalidURL as error:
        raise Trouble(f"--url is not an address: {error}.") from None


async def _post(client: httpx.AsyncClient, call: Call) -> Reply:
    path = f"{call.model.path}/{call.operation}" if call.operation else call.model.path
    try:
        response = await client.post(path, params=tuple(call.query), content=call.body, headers=call.headers)
    except httpx.RequestError as error:
        was_reached = not isinstance(error, httpx.ConnectError | httpx.ConnectTimeout)
        raise Unavailable(str(error) or type(error).__name__, was_reached=was_reached) from None
    except httpx.InvalidURL as error:
        raise Trouble(f"The options cannot be sent to --url: {error}.") from None
    status, kind = response.status_code, response.headers.get("content-type", "").partition(";")[0]
    if status == httpx.codes.OK and kind == call.headers["Accept"]:
        failed = response.headers.get("X-Failed-Cases", "")
        return Reply(response.content, int(failed) if failed.isdecimal() else None)
    problem = _problem_in(response) if kind == "application/problem+json" else {}
    # The service's own internal error would recur on every replica.
    if (status >= 500 or status in (408, 429)) and problem.get("code") != "internal_error":
        wait = response.headers.get("retry-after", "")
        cause = f"{problem['code']}: {problem.get('detail')}" if problem else f"status {status}"
        raise Unavailable(cause, retry_after=min(float(wait), PATIENCE_SECONDS) if wait.isdecimal() else 0)
    if problem:
        raise Refused(problem)
    if status == httpx.codes.REQUEST_ENTITY_TOO_LARGE:
        raise Refused({"code": "too_large", "detail": "The request is too large for the gateway at --url."})
    raise not_from_aftertax(status)


def _problem_in(response: httpx.Response) -> dict[str, str]:
    """The service's problem document, or nothing if this one is a gateway's."""
    with suppress(ValueError):
        if isinstance(problem := response.json(), dict) and {"code", "request_id"} <= problem.keys():
            return problem
    return {}


@dataclass
class _Replica:
    client: httpx.AsyncClient
    busy: int = 0
    rests_until: float = 0.0
    """Zero unless its last call failed."""


class Replicas:
    """Shares out the parts of a file. No call changes anything, so one that may have been lost is sent again."""

    def __init__(self, clients: Sequence[httpx.AsyncClient]) -> None:
        self._replicas = [_Replica(client) for client in clients]
        self._has_reached_one = False
        self._failing_since: float | None = None

    async def post(self, call: Call) -> Reply:
        retrying = tenacity.AsyncRetrying(retry=tenacity.retry_if_exception_type(Unavailable), wait=self._wait)
        return await retrying(self._attempt, call)

    def _wait(self, state: tenacity.RetryCallState) -> float:
        """No time at all while some replica is not resting."""
        if any(replica.rests_until <= time.monotonic() for replica in self._replicas):
            return 0
        error = state.outcome and state.outcome.exception()
        return max(BACK_OFF(state), error.retry_after if isinstance(error, Unavailable) else 0)

    async def _attempt(self, call: Call) -> Reply:
        now = time.monotonic()
        replica = min(self._replicas, key=lambda replica: (max(replica.rests_until, now), replica.busy))
        replica.busy += 1
        try:
            reply = await _post(replica.client, call)
        except Unavailable as error:
            self._rest(replica, error)
            raise
        finally:
            replica.busy -= 1
        replica.rests_until, self._failing_since, self._has_reached_one = 0, None, True
        return reply

    def _rest(self, replica: _Replica, error: Unavailable) -> None:
        """Raises `Trouble` where there is no point in trying again."""
        now, is_first_failure = time.monotonic(), not replica.rests_until
        replica.rests_until = now + (error.retry_after or REST_SECONDS)
        self._has_reached_one |= error.was_reached
        if not self._has_reached_one and all(other.rests_until for other in self._replicas):
            raise Trouble(str(error))
        self._failing_since = self._failing_since or now
        if now - self._failing_since > PATIENCE_SECONDS:
            raise Trouble(f"No part has been answered for {PATIENCE_SECONDS:.0f} seconds. Last cause: {error.cause}.")
        if is_first_failure:
            name = replica.client.base_url.netloc.decode()
            tell(f"{name} did not take a part ({error.cause}). The part will be sent again.")
