"""Tests of the Python SDK that run natively, with no build and no third-party package."""
