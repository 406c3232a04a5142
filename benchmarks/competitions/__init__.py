"""`auto_forecast` on competition series. Run ``python -m benchmarks.competitions``."""
