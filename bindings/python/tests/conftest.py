"""These tests run against an installed wheel: see .ci/test-dist."""

pytest_plugins = ["pytester"]
