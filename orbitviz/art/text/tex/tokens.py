"""Reads LaTeX a token or an argument at a time."""

import re
from collections import deque

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)


class TexError(ValueError):
    """Why a formula cannot be set, worded to follow a colon."""


def table(pairs: str) -> dict[str, str]:
    """From `name:meaning` pairs with spaces between."""
    return dict(pair.split(":", 1) for pair in pairs.split())


class Tokens(deque[str]):
    def __init__(self, tex: str) -> None:
        super().__init__(_TOKEN.findall(tex))

    def peek(self) -> str:
        """The next token that is not a space, or nothing."""
        while self and self[0].isspace():
            self.popleft()
        return self[0] if self else ""

    def take(self, token: str) -> bool:
        """Drop `token` if it comes next."""
        return self.peek() == token and bool(self.popleft())

    def argument(self, command: str) -> str:
        """A group without its braces, or one token."""
        if self.peek() in ("", "}", "^", "_", "&"):
            raise TexError(f"{command} lacks an argument")
        return self.within("{", "}") if self[0] == "{" else self.popleft()

    def within(self, opening: str, closing: str) -> str:
        """What lies between these brackets, if the first comes next."""
        if not self.take(opening):
            return ""
        inside, depth = "", 1
        while self:
            token = self.popleft()
            depth += -1 if token == closing else token == opening
            if not depth:
                return inside
            inside += token
        raise TexError(f"a {opening} is not closed")
