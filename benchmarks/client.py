"""The client of every HTTP benchmark but wrk's: one connection, and answers read but not parsed."""

import http.client

from tests.serving import LOOPBACK


class Client:
    def __init__(self, port: int) -> None:
        self.connection = http.client.HTTPConnection(LOOPBACK, port, timeout=300)

    def call(self, path: str, body: bytes | None = None, kind: str = "application/json") -> bytes:
        self.connection.request("GET" if body is None else "POST", path, body, {"Content-Type": kind})
        response = self.connection.getresponse()
        content = response.read()
        if response.status != 200:
            raise AssertionError(f"{path} answered {response.status}: {content[:500]!r}")
        if response.getheader("X-Failed-Cases", "0") != "0":
            raise AssertionError(f"Some cases of {path} failed.")
        return content

    def many(self, path: str, body: bytes) -> None:
        """A batch or a sweep. Failed cases would make it look quick."""
        if b'"failed":0,' not in self.call(path, body)[:200]:
            raise AssertionError(f"Some cases of {path} failed.")

    def singles(self, path: str, bodies: list[bytes]) -> None:
        for body in bodies:
            self.call(path, body)
