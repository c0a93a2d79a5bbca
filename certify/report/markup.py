"""SVG and HTML built as trees, so that all text is escaped on the way out."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element as Node

__all__ = ["Content", "Node", "node", "number"]

Content = Node | str | Iterable["Content"]


def number(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")


def node(tag: str, /, *content: Content, **attributes: str | float) -> Node:
    """An element. In an attribute's name `_` stands for `-`, and a last `_` is dropped.

    >>> from xml.etree.ElementTree import tostring
    >>> tostring(node("p", "1 < ", node("b", "2"), class_="x", data_size=0.5), "unicode")
    '<p class="x" data-size="0.5">1 &lt; <b>2</b></p>'
    """
    result = Node(tag)
    for name, value in attributes.items():
        spelled = number(value) if isinstance(value, float) else str(value)
        result.set(name.rstrip("_").replace("_", "-"), spelled)
    _append(result, content)
    return result


def _append(parent: Node, content: Content) -> None:
    if isinstance(content, Node):
        parent.append(content)
    elif not isinstance(content, str):
        for part in content:
            _append(parent, part)
    elif len(parent):
        parent[-1].tail = (parent[-1].tail or "") + content
    else:
        parent.text = (parent.text or "") + content
