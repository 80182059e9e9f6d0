# SPDX-License-Identifier: GPL-2.0-only
"""A flattened device tree as nodes that a test can walk and change."""

import struct
import subprocess
from pathlib import Path
from typing import Iterator, Optional

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


class Node:
    def __init__(self, name: str, parent: Optional["Node"]) -> None:
        self.name = name
        self.parent = parent
        self.properties: dict[str, bytes] = {}
        self.children: list[Node] = []

    def __repr__(self) -> str:
        return self.path

    @property
    def root(self) -> "Node":
        return self.parent.root if self.parent else self

    @property
    def path(self) -> str:
        return f"{self.parent.path.rstrip('/')}/{self.name}" if self.parent else "/"

    @property
    def enabled(self) -> bool:
        return (self.strings("status") in ([], ["okay"])
                and (not self.parent or self.parent.enabled))

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def find(self, path: str) -> Optional["Node"]:
        return next((node for node in self.root.walk() if node.path == path), None)

    def labelled(self, label: str) -> "Node":
        return self.find(self.find("/__symbols__").strings(label)[0])

    def by_phandle(self, phandle: int) -> "Node":
        return next(node for node in self.root.walk() if node.cells("phandle") == [phandle])

    def follow(self, name: str) -> "Node":
        """The node that the first cell of a property points to."""
        return self.by_phandle(self.cells(name)[0])

    def cells(self, name: str) -> list[int]:
        return [cell for cell, in struct.iter_unpack(">I", self.properties.get(name, b""))]

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode().split("\0")[:-1]

    def set_strings(self, name: str, strings: list[str]) -> None:
        self.properties[name] = "".join(f"{string}\0" for string in strings).encode()

    def source(self) -> str:
        lines = [f"{name} = [{value.hex()}];" for name, value in self.properties.items()]
        return "\n".join([f"{self.name or '/'} {{", *lines,
                          *(child.source() for child in self.children), "};"])


def read(path: Path) -> Node:
    blob = path.read_bytes()
    offset, strings = struct.unpack_from(">II", blob, 8)
    node = top = Node("", None)

    def string(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    while (token := struct.unpack_from(">I", blob, offset)[0]) != END:
        offset += 4
        if token == BEGIN_NODE and (name := string(offset)):
            node.children.append(Node(name, node))
            node = node.children[-1]
            offset += len(name) + 1
        elif token == BEGIN_NODE:
            offset += 1
        elif token == END_NODE:
            node = node.parent
        elif token == PROPERTY:
            size, name_offset = struct.unpack_from(">II", blob, offset)
            node.properties[string(strings + name_offset)] = blob[offset + 8:offset + 8 + size]
            offset += 8 + size
        offset += -offset % 4
    return top


def write(tree: Node, path: Path) -> Path:
    subprocess.run(["dtc", "-q", "-I", "dts", "-O", "dtb", "-o", path], check=True,
                   input=f"/dts-v1/;\n{tree.source()}", text=True)
    return path
