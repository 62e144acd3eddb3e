# Short names for common tasks. Nothing needs `just`: each recipe is a plain command.

test:
    cargo test --workspace

# Rewrite goldens, text snapshots and generated docs. Look at what changed before committing.
update:
    TALLYROLL_UPDATE=1 INSTA_UPDATE=always cargo test --workspace

lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings

ci:
    .ci/run

release:
    cargo build --release

# The wheel, the npm packages, the archives and the playground.
dist folder="dist":
    .ci/dist {{folder}}

# Whole processes, side by side with escpost.
bench: release
    python3 bench/compare.py

bench-limits: release
    python3 bench/limits.py

bench-check: release
    python3 bench/check.py

bench-serve: release
    python3 bench/serve.py

# After `just dist`.
bench-bindings folder="dist":
    .ci/test-dist {{folder}} bench

fuzz seconds="480":
    fuzz/run {{seconds}}
