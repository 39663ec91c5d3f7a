#!/usr/bin/env python3
"""Compares owlr with Konclude and other reasoners on the classification of any files.

Prints a Markdown table of the median time and peak memory of the whole process. Exits with 1 if
owlr gives no answer or a peer's hierarchy differs from it. See docs/performance.md.
"""

import argparse
import contextlib
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean, median
from typing import Optional
from urllib.parse import urljoin
from xml.etree import ElementTree

OWL = "http://www.w3.org/2002/07/owl#"
THING, NOTHING = OWL + "Thing", OWL + "Nothing"
XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"


class Hierarchy:
    """Subsumptions between named classes. An inconsistent ontology has Thing below Nothing."""

    def __init__(self) -> None:
        self.supers: dict[str, set[str]] = defaultdict(set)

    def add(self, sub: str, sup: str) -> None:
        self.supers[sub].add(sup)

    def equate(self, names: list[str]) -> None:
        for name in names[1:]:
            self.add(names[0], name)
            self.add(name, names[0])

    def implies(self, sub: str, sup: str) -> bool:
        if sup in self.supers.get(sub, ()):
            return True
        seen, pending = {sub, THING}, [sub, THING]
        while pending:
            name = pending.pop()
            if name in (sup, NOTHING):
                return True
            new = self.supers.get(name, set()) - seen
            seen |= new
            pending += new
        return False

    def lacks(self, other: "Hierarchy") -> list[tuple[str, str]]:
        """The edges of the other that do not follow from these."""
        edges = ((sub, sup) for sub, supers in other.supers.items() for sup in supers)
        return sorted(edge for edge in edges if not self.implies(*edge))


def read_tsv(text: str) -> Hierarchy:
    hierarchy = Hierarchy()
    for line in text.splitlines():
        kind, *names = line.split("\t")
        if kind == "subclass" and len(names) == 2:
            hierarchy.add(*names)
        elif kind == "equivalent":
            hierarchy.equate(names)
        elif kind == "unsatisfiable" and len(names) == 1:
            hierarchy.add(names[0], NOTHING)
        elif kind == "inconsistent":
            hierarchy.add(THING, NOTHING)
        else:
            raise ValueError(f"not a row of a hierarchy: {line[:60]!r}")
    return hierarchy


def read_owl_xml(path: Path) -> Hierarchy:
    root = ElementTree.parse(path).getroot()
    if root.tag != f"{{{OWL}}}Ontology":
        raise ValueError("not OWL/XML")
    prefixes = {prefix.get("name"): prefix.get("IRI") for prefix in root.iter(f"{{{OWL}}}Prefix")}
    base = root.get(XML_BASE, "")

    def iri(element: ElementTree.Element) -> str:
        full = element.get("IRI")
        if full is None:
            prefix, _, local = element.get("abbreviatedIRI", "").partition(":")
            return prefixes[prefix] + local
        if full.startswith("#"):
            return base.rstrip("#") + full
        return full if ":" in full else urljoin(base, full)

    hierarchy = Hierarchy()
    for axiom in root:
        names = [iri(part) for part in axiom.findall(f"{{{OWL}}}Class")]
        if axiom.tag == f"{{{OWL}}}SubClassOf" and len(names) == 2:
            hierarchy.add(*names)
        elif axiom.tag == f"{{{OWL}}}EquivalentClasses":
            hierarchy.equate(names)
    return hierarchy


@dataclass
class Reasoner:
    name: str
    command: list[str]
    # What it prints, in place of an answer, for an inconsistent ontology.
    inconsistent: Optional[str] = None
    # What it prints when it has failed, if its exit code does not tell.
    failed: Optional[str] = None


@dataclass
class Result:
    seconds: list[float] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)
    hierarchy: Optional[Hierarchy] = None
    failure: Optional[str] = None


def kill_group(process: subprocess.Popen) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)


def run(reasoner: Reasoner, file: Path, options: argparse.Namespace, result: Result) -> None:
    """Adds one run to the result."""
    with tempfile.TemporaryDirectory() as folder:
        answer, usage, log = (Path(folder, name) for name in ("answer.owx", "usage", "log"))
        words = [
            word.replace("{threads}", str(options.threads))
            .replace("{output}", str(answer))
            .replace("{input}", str(file.resolve()))
            for word in reasoner.command
        ]
        # A child's peak memory starts at its parent's, so the parent has to be a small one.
        command = [options.time, "-o", str(usage), "-f", "%M", *words]
        with log.open("w") as out:
            started = time.perf_counter()
            process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=out, stderr=out, start_new_session=True
            )
            limit = threading.Timer(options.seconds, kill_group, [process])
            limit.start()
            try:
                status = process.wait()
                seconds = time.perf_counter() - started
            finally:
                limit.cancel()
                if process.returncode is None:
                    kill_group(process)
        if seconds >= options.seconds:
            result.failure = f"over {options.seconds:g} s"
            return
        said = log.read_text(errors="replace")
        try:
            result.hierarchy = read_answer(reasoner, status, said, answer)
        except (ValueError, KeyError, OSError, ElementTree.ParseError) as error:
            print(f"{file}: {reasoner.name}: {error}\n{said[-500:]}", file=sys.stderr)
            result.failure = "no answer"
            return
        result.seconds.append(seconds)
        result.megabytes.append(int(usage.read_text().split()[-1]) / 1024)


def read_answer(reasoner: Reasoner, status: int, said: str, answer: Path) -> Hierarchy:
    if reasoner.inconsistent and reasoner.inconsistent in said:
        return read_tsv("inconsistent")
    text = answer.read_text(encoding="utf-8") if answer.exists() else None
    if text == "inconsistent\n":
        return read_tsv(text)
    if status or text is None or (reasoner.failed and reasoner.failed in said):
        raise ValueError(f"failed, with exit code {status}")
    return read_owl_xml(answer) if text.lstrip().startswith("<") else read_tsv(text)


def differences(label: str, theirs: Hierarchy, ours: Hierarchy) -> list[str]:
    """A few words on each way in which the hierarchies differ. An example goes to stderr."""
    found = []
    for verb, edges in (("lacks", theirs.lacks(ours)), ("adds", ours.lacks(theirs))):
        if edges:
            sub, sup = edges[0]
            print(f"{label} {verb} <{sub}> SubClassOf <{sup}>", file=sys.stderr)
            found.append(f"{verb} {len(edges)}")
    return found


def peer(argument: str) -> Reasoner:
    name, _, template = argument.partition("=")
    if "{input}" not in template or "{output}" not in template:
        raise argparse.ArgumentTypeError("expected NAME=COMMAND, with {input} and {output}")
    return Reasoner(name, shlex.split(template))


def positive(argument: str) -> int:
    if int(argument) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(argument)


def parse_arguments() -> tuple[argparse.Namespace, list[Reasoner]]:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE")
    built = Path(__file__).resolve().parent.parent / "target/release/owlr"
    add("--owlr", default=str(built), metavar="PATH", help="default: the release build")
    add("--konclude", default="Konclude", metavar="PATH", help="default: found on PATH")
    add("--robot", metavar="COMMAND", help="adds ELK and HermiT, as in 'java -jar robot.jar'")
    add("--peer", action="append", default=[], type=peer, metavar="NAME=COMMAND",
        help="adds a command that reads {input} and writes OWL/XML or owlr's TSV to {output}")
    add("--threads", type=positive, default=2, help="for owlr, Konclude and {threads} (default: 2)")
    add("--runs", type=positive, default=3, help="default: 3")
    add("--seconds", type=positive, default=120, help="the limit on one run (default: 120)")
    options = parser.parse_args()

    ours = "classify {input} --format tsv --threads {threads} --output {output}"
    konclude = "classification -w {threads} -i {input} -o {output}"
    reasoners = [
        Reasoner("owlr", [options.owlr, *ours.split()]),
        Reasoner("Konclude", [options.konclude, *konclude.split()], "is inconsistent", "{error}"),
    ]
    for name in ("ELK", "HermiT") if options.robot else ():
        reason = (
            f"reason --reasoner {name} --input {{input}} --create-new-ontology true "
            "--axiom-generators 'SubClass EquivalentClass' "
            "--remove-redundant-subclass-axioms false --output {output}"
        )
        command = shlex.split(options.robot) + shlex.split(reason)
        reasoners.append(Reasoner(name, command, "The ontology is inconsistent"))
    reasoners += options.peer

    options.time = shutil.which("gtime") or shutil.which("time")
    if not options.time:
        parser.error("GNU time is not installed")
    for reasoner in reasoners:
        if not shutil.which(reasoner.command[0]):
            parser.error(f"cannot run {reasoner.name}: {reasoner.command[0]} is not found")
    for file in options.files:
        if not file.is_file():
            parser.error(f"{file} is not a file")
    return options, reasoners


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |", flush=True)


def main() -> bool:
    """Whether owlr always answered, and no answer differed from its own."""
    options, reasoners = parse_arguments()
    print_row(["Ontology", *(reasoner.name for reasoner in reasoners)])
    print("|---" + "|---:" * len(reasoners) + "|")
    ratios: dict[str, list[tuple[float, float]]] = defaultdict(list)
    all_agree = True
    for file in options.files:
        results = [Result() for _ in reasoners]
        for _ in range(options.runs):
            for reasoner, result in zip(reasoners, results):
                if not result.failure:
                    run(reasoner, file, options, result)
        ours, cells = results[0], [file.name]
        all_agree &= not ours.failure
        for reasoner, result in zip(reasoners, results):
            if result.failure:
                cells.append(result.failure)
                continue
            seconds, megabytes = median(result.seconds), median(result.megabytes)
            notes = []
            if result is not ours and not ours.failure:
                notes = differences(f"{file}: {reasoner.name}", result.hierarchy, ours.hierarchy)
                all_agree &= not notes
                ratio = median(ours.seconds) / seconds, median(ours.megabytes) / megabytes
                ratios[reasoner.name].append(ratio)
            cells.append(", ".join([f"{seconds:.3f} s", f"{megabytes:.0f} MB", *notes]))
        print_row(cells)
    print()
    for name, pairs in ratios.items():
        time_ratio, memory_ratio = map(geometric_mean, zip(*pairs))
        print(
            f"owlr / {name}, geometric mean where both answer ({len(pairs)} of "
            f"{len(options.files)}): time {time_ratio:.3f}, memory {memory_ratio:.3f}"
        )
    return all_agree


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
