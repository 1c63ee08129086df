"""How many programs to run side by side."""

_MOST = 8  # each needs some hundreds of megabytes


def workers() -> int:
    """One for each core that this process may use, which in a job or container is not all."""
    import joblib  # here, since it loads NumPy

    return min(joblib.cpu_count(), _MOST)
