import time


def wait_for(condition, what, seconds=90):
    """The condition's first true value. The limit is generous: it ends a hang, and measures nothing."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}")
        time.sleep(0.05)
    return value
