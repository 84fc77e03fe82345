"""Runs jobs side by side, and retries those that fail for a passing reason."""

import asyncio
import functools
import logging
import random
from contextlib import (
    asynccontextmanager,
    suppress,
)

log = logging.getLogger(__name__)

RETRYABLE = (ConnectionError, TimeoutError)


def retry(attempts=3, *, base=0.1, ceiling=5.0):
    def decorate(function):
        @functools.wraps(function)
        async def wrapper(*args, **kwargs):
            for attempt in range(1, attempts + 1):
                try:
                    return await function(*args, **kwargs)
                except RETRYABLE as error:
                    if attempt == attempts:
                        raise RuntimeError("out of attempts") from error
                    delay = min(ceiling, base * 2**attempt)
                    log.warning(
                        "%s failed (%s); "
                        "trying again in %.1f s",
                        function.__name__,
                        error,
                        delay,
                    )
                    await asyncio.sleep(delay * random.uniform(0.5, 1))

        return wrapper

    return decorate


class Pool:
    def __init__(self, size: int = 4) -> None:
        assert size > 0, "a pool needs a worker"
        self.slots = asyncio.Semaphore(size)
        self.results: dict[str, object] = {}
        self.running = set()

    @asynccontextmanager
    async def slot(self, name):
        async with self.slots:
            self.running.add(name)
            try:
                yield
            finally:
                self.running -= {name}

    @retry(attempts=5)
    async def run(self, name, job):
        async with self.slot(name), asyncio.timeout(30):
            self.results[name] = await job()

    async def drain(self, source):
        failures = []
        try:
            async with asyncio.TaskGroup() as group:
                async for name, job in source:
                    if name not in self.results:
                        group.create_task(self.run(name, job))
        except* RuntimeError as errors:
            failures += errors.exceptions
        else:
            log.info("all %d jobs are done", len(self.results))
        return failures

    def forget(self, *names):
        for name in names:
            with suppress(KeyError):
                del self.results[name]
