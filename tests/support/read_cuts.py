"""Reads cut files with ezdxf and svgelements, which share no code with Snug.

read_cuts.py list CUT                         one line for each entity
read_cuts.py moved DRAWING LAYOUT CUT [UNIT]  are its entities the drawing's, moved? UNIT is an SVG's, in mm.
read_cuts.py gap CUT.dxf                      the least distance between the true curves of two parts
"""

import cmath
import collections
import io
import itertools
import math
import re
import sys
from xml.etree import ElementTree

import ezdxf
import ezdxf.path
import svgelements

# `copy` is Snug's number for the placed copy, or 0. `size` is a circle's radius.
Item = collections.namedtuple("Item", "copy look size points")

WITHIN = 1e-6
MILLIMETRES = {1: 25.4, 5: 10.0, 6: 1000.0}


def flat(vector):
    return complex(vector[0], vector[1])


def expanded(entities):
    for entity in entities:
        if entity.dxftype() != "INSERT":
            yield entity
            continue
        if entity.dxf.zscale == 0:
            entity.dxf.zscale = 1
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            yield from expanded(copy.virtual_entities())


def points_of(entity):
    """Points that fix the entity, whichever way it runs."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [entity.dxf.start, entity.dxf.end]
    if kind == "CIRCLE":
        return [entity.ocs().to_wcs(entity.dxf.center)]
    if kind == "ARC":
        return list(entity.vertices(entity.angles(5)))
    if kind == "ELLIPSE":
        sweep = entity.dxf.end_param - entity.dxf.start_param
        if abs(math.remainder(sweep, math.tau)) < 1e-5:
            return list(entity.vertices(i * math.pi / 2 for i in range(4)))
        return list(entity.vertices(entity.params(5)))
    if kind == "SPLINE":
        return list(entity.control_points) or list(entity.fit_points)
    if kind in ("LWPOLYLINE", "POLYLINE"):
        return [p for e in entity.virtual_entities() for p in points_of(e)]
    if kind == "POINT":
        return [entity.dxf.location]
    if kind == "TEXT":
        along = ezdxf.math.Vec3.from_deg_angle(entity.dxf.rotation)
        if entity.is_backward:
            along = -along
        ends = [entity.dxf.insert, entity.dxf.insert + along]
        ends[1] = ends[0].lerp(ends[1], entity.dxf.height)
        return list(entity.ocs().points_to_wcs(ends))
    if kind == "HATCH":
        paths = ezdxf.path.from_hatch(entity)
        return [p for path in paths for p in path.control_vertices()]
    return [entity.dxf.insert] if kind == "MTEXT" else []


def look_of(entity, drawing):
    name = entity.dxf.layer
    layers = drawing.layers
    layer = layers.get(name) if name in layers else layers.new(name)
    source = layer if entity.dxf.color == 256 else entity
    colour = entity.rgb or source.rgb or abs(source.dxf.color) or 7
    line = entity.dxf.linetype.upper()
    if line == "BYLAYER":
        line = layer.dxf.linetype.upper()
    if line == "BYBLOCK":
        line = "CONTINUOUS"
    words = entity.plain_text() if "TEXT" in entity.dxftype() else ""
    return entity.dxftype(), name, str(colour).replace(" ", ""), line, words


def copy_of(entity):
    """Snug's number for the copy that the entity belongs to, or 0."""
    return entity.get_xdata("SNUG")[1].value if entity.has_xdata("SNUG") else 0


def audited(path):
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    if audit.has_errors or audit.has_fixes:
        sys.exit([fault.message for fault in audit.errors + audit.fixes])
    return drawing


def dxf_items(drawing):
    scale = MILLIMETRES.get(drawing.header.get("$INSUNITS"), 1)
    for entity in expanded(drawing.modelspace()):
        points = [scale * flat(point) for point in points_of(entity)]
        size = scale * entity.dxf.radius if entity.dxftype() == "CIRCLE" else 0
        if points:
            yield Item(copy_of(entity), look_of(entity, drawing), size, points)


def svg_items(path, unit):
    """Each subpath, with y upward from the page's bottom edge unless the page has y negated."""
    root = ElementTree.parse(path).getroot()
    view = [float(number) for number in root.attrib.pop("viewBox").replace(",", " ").split()]
    bottom = 0 if view[1] < 0 else view[1] + view[3]

    def on_table(point):
        return unit * complex(point.x, bottom - point.y)

    for shape in svgelements.SVG.parse(io.BytesIO(ElementTree.tostring(root)), reify=False).elements():
        if not isinstance(shape, svgelements.Shape) or isinstance(shape, svgelements.Text):
            continue
        copy = int(shape.values.get("data-snug-copy", 0))
        is_dashed = shape.values.get("stroke-dasharray", "none") != "none"
        is_unfilled = isinstance(shape, svgelements.SimpleLine) or (shape.fill.opacity or 0) < 0.05
        fill = None if is_unfilled else shape.fill.hexrgb
        look = (shape.stroke.hexrgb or "none", fill or "none", "dashed" if is_dashed else "")
        if isinstance(shape, svgelements.Circle):
            centre = on_table(shape.implicit_center)
            yield Item(copy, ("circle", *look), unit * shape.implicit_r, [centre])
            continue
        for part in abs(svgelements.Path(shape)).as_subpaths():
            steps = [step for step in part if not isinstance(step, svgelements.Move)]
            points = [on_table(step.point(share)) for step in steps for share in (0, 0.5, 1)]
            if points:
                yield Item(copy, ("path", *look), 0, points)


def cut_items(path):
    return list(svg_items(path, 1) if path.endswith(".svg") else dxf_items(audited(path)))


def motions_in(layout):
    with open(layout, encoding="utf-8") as lines:
        for line in lines:
            if line.startswith("place "):
                keys = dict(re.findall(r"(\w+)=(\S+)", line))
                turn = cmath.rect(1, math.radians(float(keys["angle"])))
                shift = complex(float(keys["x"]), float(keys["y"]))
                yield keys.get("flip") == "yes", turn, shift


def apart(some, others):
    return max(min(abs(p - q) for q in others) for p in some)


def check_moved(source, layout, cut, unit="1"):
    drawn = list(svg_items(source, float(unit)) if source.endswith(".svg") else dxf_items(ezdxf.readfile(source)))
    motions = list(motions_in(layout))
    unused = set(range(len(drawn)))
    count = 0
    for item in cut_items(cut):
        if item.copy == 0:
            continue
        flip, turn, shift = motions[item.copy - 1]
        back = [(point - shift) / turn for point in item.points]
        back = [-point.conjugate() if flip else point for point in back]
        found = {
            i for i, other in enumerate(drawn)
            if other.look == item.look and abs(other.size - item.size) < WITHIN
            and apart(back[:1], other.points) < WITHIN
            and max(apart(back, other.points), apart(other.points, back)) < WITHIN
        }
        if not found:
            print("not drawn:", *item.look, back[:2])
        unused -= found
        count += bool(found)
    for i in sorted(unused):
        print("not cut:", *drawn[i].look)
    print(count, "entities are as drawn")


def distance(point, start, end):
    share = ((point - start) / (end - start)).real if start != end else 0
    return abs(start + min(1, max(0, share)) * (end - start) - point)


def least_gap(cut):
    edges = []
    for entity in filter(copy_of, cut.modelspace()):
        if entity.dxftype() in ("TEXT", "MTEXT", "POINT", "HATCH") or entity.get_xdata("SNUG")[0].value == "drawn-aid":
            continue
        parts = [entity]
        if "POLYLINE" in entity.dxftype():
            parts = entity.virtual_entities()
        for part in parts:
            is_line = part.dxftype() == "LINE"
            points = points_of(part) if is_line else part.flattening(2e-4)
            for a, b in itertools.pairwise(map(flat, points)):
                low, high = sorted((a.real, b.real))
                edges.append((low, high, copy_of(entity), a, b))
    edges.sort(key=lambda edge: edge[0])
    least = math.inf
    for i, (_, high, copy, a, b) in enumerate(edges):
        for low, _, other, c, d in itertools.islice(edges, i + 1, None):
            if low > high + least:
                break
            if other != copy and abs(a - c) < least + abs(a - b) + abs(c - d):
                least = min(least, distance(a, c, d), distance(b, c, d),
                            distance(c, a, b), distance(d, a, b))
    return least


def main(command, *paths):
    if command == "moved":
        check_moved(*paths)
    elif command == "gap":
        print(least_gap(audited(paths[0])))
    else:
        for item in cut_items(paths[0]):
            print(item.copy, *filter(None, item.look + (round(item.size, 6),)))


if __name__ == "__main__":
    main(*sys.argv[1:])
