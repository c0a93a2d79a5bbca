#!/bin/sh
# sh tests/mutation.sh FOLDER [GROUP...]: run mutmut over check/kernel, in copies made under a new
# FOLDER. It prints the change that each survivor makes. docs/testing-the-checker.md explains them.
set -eu
source=$(cd "$(dirname "$0")/.." && pwd)
mkdir "$1"
target=$(cd "$1" && pwd)
shift
wanted=$*

# mutate GROUP MODULES FILES TESTS: mutmut slows each module that it mutates, so they go in groups.
mutate() {
    case " ${wanted:-$1} " in *" $1 "*) ;; *) return ;; esac
    mkdir "$target/$1" && cd "$target/$1"
    for part in check certify schemas tests; do cp -r "$source/$part" .; done
    # mutmut skips a decorated function, and a cached answer would hide a mutant.
    for module in $2; do sed -i '/^@\(lru_\)\?cache/d' "check/kernel/$module.py"; done
    # Only the kernel changes, so the second checker need not be asked.
    sed -i 's/^    return second_checker.first_fault.*/    return kernel_fault(document)/' \
        tests/support/forgeries.py
    echo 'import pytest, check.kernel.field, tests.support.mirror_searches as searches
settings.register_profile("unshrunk", settings(), phases=["explicit", "generate"])
settings.load_profile("unshrunk")
@pytest.fixture(autouse=True)
def fresh(): searches.kernel_lattices.cache_clear(); check.kernel.field._recent.clear()' \
        >> tests/conftest.py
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
  $(for file in $3; do printf '"tests/check/test_%s.py",' "$file"; done) "-k", "$4",
]
END
    python -m mutmut run --max-children 1 > run.log
    python -m mutmut results --all true > results.txt
    for name in $(sed -n 's/: \(survived\|no tests\)$//p' results.txt); do
        python -m mutmut show "$name" | grep '^[-+#] '
    done
}

# A survivor must sit through every test, so each group gets a few seconds' worth.
mutate chamber "walls diagram" "any_rank chambers" \
    "((wall_ or walk_ or cusp_ or edge_) and not (sqrt5 or [7] or several)) or ideal or timelike \
or sign_of_each"
mutate field "field primes" "fields" \
    "not (arithmetic or narrowing or y4 or y5 or y6 or 12 or y3-5 or y3-6 \
or [16] or [11] or [9] or (139 and not bound))"
mutate ring "ring place polynomials matrices named_rings rules" "fields rings sturm limits" \
    "(y3-y2-10 and not rejects) or narrowing or field_real or field_place or test_sturm.py \
or 38_rings or own_failure or price or (own_value and work) \
or (are_paris and ([2] or [3] or [5] or [17] or [46])) or (is_paris and ([2] or [5]))"
mutate search "mirrors norms ellipsoid" "mirrors ellipsoid chambers any_rank limits" \
    "(test_mirrors.py and not (unimodular or worked or square or scaled or split or unit)) \
or test_ellipsoid.py or scale_of_the_ends or listed_once or limit_on_length or within_2 \
or (reduced_word and 7) or twice_a_root or factor_ or norm_positive"
mutate verdict "verdict lattice symmetry plane/chain plane/sturm" "rules any_rank" \
    "(test_rules.py and not (8-gon or form1 or ring_rejects or start_anywhere or in_any_order)) \
or (test_any_rank.py and (signature or definite or order_rejects or parabolic or transvection \
or wall_norm or wall_repeated))"
