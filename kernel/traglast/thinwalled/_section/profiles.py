"""Common sections, from the dimensions of their centre lines."""

from traglast._core import checks
from traglast.thinwalled._section.plates import OpenSection


def i_section(h: float, b: float, tw: float, tf: float) -> OpenSection:
    """Nodes 0 and 1 end the web, top and bottom; 2 to 5 are the tips, each flange from the left."""
    h, b, tw, tf = checks.positives(h=h, b=b, tw=tw, tf=tf)
    tips = [(y, z) for z in (-h / 2, h / 2) for y in (-b / 2, b / 2)]
    flanges = [(0, 2, tf), (0, 3, tf), (1, 4, tf), (1, 5, tf)]
    return OpenSection([(0, -h / 2), (0, h / 2), *tips], [(0, 1, tw), *flanges])


def channel(h: float, b: float, tw: float, tf: float) -> OpenSection:
    """Nodes 0 and 1 end the web, top and bottom; their flanges run along +y to nodes 2 and 3."""
    h, b, tw, tf = checks.positives(h=h, b=b, tw=tw, tf=tf)
    nodes = [(0, -h / 2), (0, h / 2), (b, -h / 2), (b, h / 2)]
    return OpenSection(nodes, [(0, 1, tw), (0, 2, tf), (1, 3, tf)])


def z_section(h: float, b: float, tw: float, tf: float) -> OpenSection:
    """Numbered like the channel, with the top flange along -y."""
    h, b, tw, tf = checks.positives(h=h, b=b, tw=tw, tf=tf)
    nodes = [(0, -h / 2), (0, h / 2), (-b, -h / 2), (b, h / 2)]
    return OpenSection(nodes, [(0, 1, tw), (0, 2, tf), (1, 3, tf)])


def angle(h: float, b: float, t: float) -> OpenSection:
    """Node 0 is the corner, node 1 lies h above it, and node 2 lies b to its right."""
    h, b, t = checks.positives(h=h, b=b, t=t)
    return OpenSection([(0, 0), (0, -h), (b, 0)], [(0, 1, t), (0, 2, t)])


def t_section(h: float, b: float, tw: float, tf: float) -> OpenSection:
    """Node 0 is the junction, 1 the foot of the web, and 2 and 3 the tips from the left."""
    h, b, tw, tf = checks.positives(h=h, b=b, tw=tw, tf=tf)
    nodes = [(0, 0), (0, h), (-b / 2, 0), (b / 2, 0)]
    return OpenSection(nodes, [(0, 1, tw), (0, 2, tf), (0, 3, tf)])
