#!/bin/sh
# sh tests/mutation.sh FOLDER: run mutmut over check/kernel, in copies made under a new FOLDER.
# It prints the change that each survivor makes. docs/testing-the-checker.md explains them.
set -eu
source=$(cd "$(dirname "$0")/.." && pwd)
mkdir "$1"
target=$(cd "$1" && pwd)

# mutate NAME MODULES TESTS: mutmut slows each module that it mutates, so they go in two groups.
mutate() {
    mkdir "$target/$1" && cd "$target/$1"
    for part in check certify schemas tests; do cp -r "$source/$part" .; done
    # mutmut skips a decorated function, and a cached answer would hide a mutant.
    sed -i '/^@cache$/d' check/kernel/*.py
    sed -i 's/prove_ring.__wrapped__/prove_ring/' tests/check/test_rings.py
    echo 'import pytest, tests.mirror_searches as searches
settings.register_profile("unshrunk", settings(), phases=["explicit", "generate"])
settings.load_profile("unshrunk")
@pytest.fixture(autouse=True)
def fresh(): searches.kernel_lattices.cache_clear()' >> tests/conftest.py
    cat > pyproject.toml <<END
[tool.pytest.ini_options]
addopts = "--import-mode=importlib"
pythonpath = ["."]
[tool.mutmut]
source_paths = ["check"]
only_mutate = [$(for module in $2; do printf '"check/kernel/%s.py",' "$module"; done)]
also_copy = ["certify", "schemas"]
do_not_mutate_patterns = ['meter\.spend']
disable_mutation_types = ["string"]
timeout_multiplier = 2.0
pytest_add_cli_args_test_selection = [
  "tests/check/test_rules.py", "tests/check/test_rings.py", "tests/check/test_mirrors.py",
  "tests/check/test_ellipsoid.py", "tests/check/test_limits.py", "tests/check/test_sturm.py",
  "tests/check/test_rule_names.py", "-k", "$3",
]
END
    python -m mutmut run --max-children 1 > run.log
    python -m mutmut results --all true > results.txt
    for name in $(sed -n 's/: \(survived\|no tests\)$//p' results.txt); do
        python -m mutmut show "$name" | grep '^[-+#] '
    done
}

# A survivor must sit through every test, so each group gets a few seconds' worth.
mutate proofs "chain lattice mirrors norms sturm translation verdict" \
    "(test_rules and not (8-gon or form1 or ring_rejects or start_anywhere or in_any_order)) \
or (test_mirrors and not (unimodular or worked or square or scaled or split or unit)) \
or test_sturm.py or scale_of_the_ends or (far_larger and skewed and translation) \
or listed_once or limit_on_length or before_the_proof or (both_unit and [6]) \
or (primes_are_paris and ([2] or [5] or [17]))"
mutate arithmetic "ellipsoid ring rules" \
    "test_ellipsoid or ring_rejects or (own_value and work) or 38_rings or own_failure \
or minkowski or price or out_of_a_worker \
or (are_paris and ([2] or [3] or [5] or [17] or [46])) or (is_paris and ([2] or [5]))"
