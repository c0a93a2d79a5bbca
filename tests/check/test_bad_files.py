"""Files that are no certificates, and certificates as editors save them."""

import json
import os
import sys

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import check
from tests.support.checking import check_verify, write
from tests.support.forgeries import (
    NONREFLECTIVE,
    QUADRILATERAL,
    changed,
    genuine,
    kernel_fault,
    leaves,
    second_fault,
    value_at,
)
from tests.support.rule_names import rule_of_test

KINDS = pytest.mark.parametrize("form", [QUADRILATERAL, NONREFLECTIVE], ids=["chain", "ψ"])


def text_with(old, new):
    text = json.dumps(genuine(NONREFLECTIVE))
    assert old in text
    return text.replace(old, new, 1).encode()


def containers(document):
    """The path to each list and object inside a document."""
    return sorted({path[:k] for path in leaves(document) for k in range(1, len(path))}, key=str)


@pytest.fixture
def rejected(request, tmp_path):
    """The command and the second checker must name the rule in the test's name."""
    rule = rule_of_test(request.node.originalname)

    def assert_rejected(content, cause=""):
        file = write(tmp_path / "bad.json", content)
        answer = check_verify(file)
        assert (answer.code, answer.err) == (1, "")
        assert answer.out.startswith(f"{file}: REJECTED: rule {rule}: ")
        assert cause in answer.out
        assert len(answer.out) < len(str(file)) + 350
        assert second_fault(file.read_bytes()) == rule

    return assert_rejected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \r\n", "empty"),
        (b"\xef\xbb\xbf", "empty"),
        (b"\xff\xfe", "empty"),
        (b"[]", "no JSON object"),
        (b"null", "no JSON object"),
        (b"{} {}", "not JSON: Extra data"),
        (b"// a comment\n{}", "not JSON"),
        (b"{'version': 1}", "line 1, column 2"),
        (b'{"a": "\xe9"}', "byte 7 is not valid utf-8"),
        (b'{"a": "\xed\xa0\x80"}', "not valid utf-8"),
        (b"\xff\xfe{\x00}", "not valid utf-16"),
        (b"\x1f\x8b\x08\x00\x00\x00", "not valid"),
        (b'{"a": "\x1b"}', "control character"),
    ],
)
def test_json_rejects_what_is_not_one_object(rejected, content, cause):
    rejected(content, cause)


def test_json_rejects_a_file_cut_short_anywhere(rejected):
    text = json.dumps(genuine(QUADRILATERAL), separators=(",", ":")).encode()
    for length in range(1, len(text)):
        with pytest.raises(check.Rejected, match="rule json: the file is truncated"):
            check.verify(text[:length])
    rejected(text[:-1], "truncated")


@pytest.mark.parametrize("key", ["version", "verdict", "point", "chain", "interval"])
def test_json_rejects_a_repeated_key(rejected, key):
    for spelling in (key, f"\\u{ord(key[0]):04x}{key[1:]}"):
        rejected(text_with(f'"{key}":', f'"{spelling}": 1, "{key}":'), f"duplicate key '{key}'")


@pytest.mark.parametrize("number", ["1.0", "1e0", "1E400", "NaN", "Infinity", "-Infinity"])
def test_json_rejects_a_float(rejected, number):
    rejected(text_with('"version": 1', f'"version": {number}'), f"{number} is a float")
    rejected(text_with('"0"', number), f"{number} is a float")


@pytest.mark.parametrize("number", ["-0", "1" * 19, "-" + "1" * 18, "1" * 5000], ids=len)
def test_json_rejects_a_bare_number_that_is_long_or_minus_zero(rejected, number):
    rejected(text_with('"version": 1', f'"version": {number}'), "too long or not canonical")


@pytest.mark.parametrize("depth", [10, 2000, 100_000])
@pytest.mark.parametrize("brackets", [("[", "]"), ('{"a":', "}")], ids=["lists", "objects"])
def test_json_rejects_deep_nesting(rejected, depth, brackets):
    nested = brackets[0] * depth + "1" + brackets[1] * depth
    rejected(f'{{"gram": {nested}}}'.encode(), "more than 10 levels")


@pytest.mark.parametrize("version", [0, 3, -1, 10**18 - 1, "1", True, None, [1]], ids=repr)
def test_version_rejects_all_but_1_and_2_whatever_else_the_file_holds(rejected, version):
    rejected(genuine(QUADRILATERAL) | {"version": version}, f"unknown format version {version!r}")
    rejected({"version": version, "proof": []}, "reads version 1 or 2")


def test_schema_rejects_nesting_and_brackets_that_json_allows(rejected):
    rejected(b'{"gram": [[[[[[[[[]]]]]]]]]}')
    rejected(genuine(QUADRILATERAL) | {"ring": '\\"' + "[" * 50}, "ring: ")


@KINDS
def test_schema_rejects_a_missing_key(rejected, form):
    document = genuine(form)
    for key in document:
        rejected({k: v for k, v in document.items() if k != key}, f"'{key}' is a required")


def test_schema_rejects_an_unknown_key_or_one_of_the_other_verdict(rejected):
    chain, translation = genuine(QUADRILATERAL), genuine(NONREFLECTIVE)
    rejected(chain | {"comment": "trust me"}, "unknown key")
    rejected(chain | {"x" * 10_000: 1}, "unknown key")
    rejected(changed(translation, ("sturm", "root"), "2"), "sturm: unknown key")
    rejected(translation | {"roots": chain["roots"]}, "'roots' does not belong")
    for key in ("automorphism", "point", "sturm"):
        rejected(chain | {key: translation[key]}, f"'{key}' does not belong")


@pytest.mark.parametrize(
    "number",
    [
        *("", "-", "-0", "+1", "01", "-01", " 1", "1 ", "1\n", "1 2", "1_0", "1.0", "1e3", "0x1"),
        *("1/1", "١", "１", "−1", "1\x00", "\ud800"),
    ],
    ids=ascii,
)
def test_schema_rejects_a_number_that_is_not_canonical(rejected, number):
    document = changed(genuine(NONREFLECTIVE), ("point", 2, 1), number)
    rejected(document, f"point[2][1]: {number!r} is not a canonical decimal")


@pytest.mark.parametrize("ring", ["sqrt02", "sqrt0", "sqrt-2", "sqrt2\n", "Sqrt2", "sqrt10000", 2])
def test_schema_rejects_a_misspelt_ring(rejected, ring):
    rejected(genuine(QUADRILATERAL) | {"ring": ring}, "ring: ")


@KINDS
def test_schema_rejects_a_wrong_type_or_length_anywhere(form):
    document = genuine(form)
    others = [changed(document, p, bad) for p in list(leaves(document))[1:] for bad in (0, "00")]
    for path in containers(document):
        value = value_at(document, path)
        others += [changed(document, path, bad) for bad in (None, "12", {})]
        if (path[0] != "sturm" and path not in [("roots",), ("factors",)]) or "interval" in path:
            others += [changed(document, path, bad) for bad in (value[1:], [*value, value[0]])]
    assert {(kernel_fault(other), second_fault(other)) for other in others} == {("schema",) * 2}


def test_schema_rejects_a_sturm_chain_or_member_that_is_empty_or_too_long(rejected):
    for chain in ([], [[]], [["1"]] * 8, [["1"] * 8]):
        rejected(changed(genuine(NONREFLECTIVE), ("sturm", "chain"), chain), "sturm.chain")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"], ids=str
)
@pytest.mark.parametrize("mark", ["", "\ufeff"], ids=["plain", "BOM"])
def test_a_certificate_saved_again_still_verifies(tmp_path, encoding, mark):
    text = json.dumps(genuine(NONREFLECTIVE), indent="\t", sort_keys=True)
    text = f"{mark}\n {text}\n\n".replace("\n", "\r\n").replace("sqrt2", "\\u0073qrt2")
    file = write(tmp_path / "saved.JSON", text.encode(encoding))
    assert check_verify(tmp_path).code == 0
    assert check.verify(text).verdict == "nonreflective"
    assert second_fault(file.read_bytes()) is None


def test_the_library_takes_a_path_text_bytes_or_data(tmp_path):
    document = genuine(QUADRILATERAL)
    file = write(tmp_path / "a.json", document)
    sources = [file, str(file), file.read_text(), file.read_bytes(), document]
    assert set(map(check.verify, sources)) == {check.Proven("reflective", "sqrt2", "50.t1.5+")}
    with pytest.raises(FileNotFoundError):
        check.verify(tmp_path / "absent.json")


def test_the_library_refuses_data_that_is_not_json():
    loop = {}
    loop["gram"] = loop
    for data in (loop, {"gram": {1, 2}}, {"version": 1.0}, {"version": float("nan")}):
        with pytest.raises(check.Rejected, match="rule json"):
            check.verify(data)


@pytest.mark.parametrize("flags", [[], ["--json"]], ids=["text", "json"])
def test_control_characters_reach_the_terminal_escaped(tmp_path, flags):
    hostile = "\x1b[2J\x07\r\x9b\u202e\nAccepted"
    document = genuine(QUADRILATERAL)
    contents = [document | {key: hostile} for key in (hostile, "ring", "verdict", "version")]
    contents.append(f"{{{json.dumps(hostile)}: 1, {json.dumps(hostile)}: 1}}".encode())
    for i, content in enumerate(contents):
        write(tmp_path / f"{i}{hostile}.json", content)
    answer = check_verify(tmp_path, tmp_path / hostile, *flags)
    assert answer.code == 1
    assert all(line.isprintable() for line in answer.out.split("\n"))
    assert not any(line.startswith("Accepted") for line in answer.out.split("\n"))
    assert answer.out.count("[2J") >= 11
    usage = check_verify(tmp_path, "--\x1b[2J")
    assert usage.code == 2
    assert "\\x1b[2J" in usage.err


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_name_that_is_not_text_is_shown_escaped(tmp_path):
    write(tmp_path / os.fsdecode(b"\xff.json"), b"")
    assert "\\udcff.json: REJECTED" in check_verify(tmp_path).out


def assert_answered_alike(content):
    """Anything but a verdict, a broken rule or a limit fails here."""
    try:
        fault = kernel_fault(content)
    except check.TooLarge:
        return
    assert second_fault(content) == fault


FRAGMENTS = [b"{", b"}", b"[", b"]", b",", b":", b'"', b"\\", b"-", b"0", b"9", b"e", b"\x00", b" "]
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.integers().map(str),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=6,
)
FUZZ = settings(max_examples=int(os.environ.get("FUZZ_EXAMPLES", "100")))


@FUZZ
@given(st.binary(max_size=30) | st.lists(st.sampled_from(FRAGMENTS)).map(b"".join))
@example(b"\x00")
@example(b"\x00\x00\xfe\xff\x00\x11\x00\x00")
def test_any_bytes_get_an_answer(content):
    assert_answered_alike(content)


@FUZZ
@given(st.sampled_from([QUADRILATERAL, NONREFLECTIVE]), st.data())
def test_a_certificate_with_any_bytes_spliced_in_gets_an_answer(form, data):
    content = json.dumps(genuine(form)).encode()
    start, length = data.draw(st.integers(0, len(content))), data.draw(st.integers(0, 5))
    new = data.draw(st.sampled_from(FRAGMENTS) | st.binary(max_size=3))
    assert_answered_alike(content[:start] + new + content[start + length :])


@pytest.mark.slow
@FUZZ
@given(st.sampled_from([QUADRILATERAL, NONREFLECTIVE]), st.data())
def test_a_certificate_with_any_value_put_anywhere_gets_an_answer(form, data):
    document = genuine(form)
    paths = [*leaves(document), *containers(document)]
    path, source = data.draw(st.sampled_from(paths)), data.draw(st.sampled_from(paths))
    value = data.draw(VALUES | st.just(value_at(document, source)))
    assert_answered_alike(json.dumps(changed(document, path, value)).encode())
