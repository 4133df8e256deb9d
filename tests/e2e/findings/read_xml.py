"""Prints an XML file as JSON, as a parser that Morphy has no part in reads it."""

import json
import sys
from xml.etree import ElementTree


def tree(element):
    fields = {"tag": element.tag, "text": element.text, "children": [tree(e) for e in element]}
    return fields | element.attrib


print(json.dumps(tree(ElementTree.parse(sys.argv[1]).getroot())))
