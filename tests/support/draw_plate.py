"""Has ezdxf save a drawing of two parts with every kind of entity, to the file named."""

import sys

import ezdxf

drawing = ezdxf.new("R2010", setup=["linetypes"], units=ezdxf.units.MM)
drawing.layers.add("Größe", color=1)
drawing.layers.add("ENGRAVE", color=5)
space = drawing.modelspace()
cut = {"layer": "Größe"}
mark = {"layer": "ENGRAVE"}

space.add_line((0, 0), (80, 0), cut)
space.add_arc((80, 20), 20, -90, 90, dxfattribs=cut)
space.add_open_spline([(80, 40), (60, 55), (30, 30), (10, 50), (0, 40)], dxfattribs=cut)
space.add_line((0, 0), (0, 40), cut)
space.add_circle((10, 10), 2.5, cut)
space.add_circle((-10, 20), 2, {"color": 3, "extrusion": (0, 0, -1), **cut})
space.add_ellipse((85, 20), (4, 6), 0.5, dxfattribs=cut)
space.add_lwpolyline([(20, 5, 0), (30, 5, 1), (30, 9, 0), (20, 9, 1)], "xyb", close=True, dxfattribs=cut)
space.add_polyline2d([(36, 5), (42, 5), (39, 9)], close=True, dxfattribs={"true_color": 0x123456, **cut})
space.add_line((70, 0), (70, 35), {"linetype": "DASHED", **cut})
space.add_spline([(20, 30), (30, 27), (40, 32), (50, 28)], dxfattribs=mark)
space.add_rational_spline([(50, 5), (55, 12), (60, 5)], [1, 3, 1], degree=2, dxfattribs=mark)
space.add_ellipse((62, 20), (5, 0), 0.4, 0.5, 3, dxfattribs=mark)
space.add_point((5, 30), mark)
space.add_text("A-1 ö", dxfattribs={"insert": (20, 14), "height": 4, "rotation": 10, **mark})
space.add_mtext("two\\Plines", {"insert": (42, 25), "char_height": 2, **mark})
space.add_hatch(2, mark).paths.add_polyline_path([(45, 12), (49, 12), (47, 16)])

washer = drawing.blocks.new("washer")
washer.add_circle((0, 0), 12)
washer.add_circle((2, 0), 4)
space.add_blockref("washer", (130, 20), {"rotation": 30, "xscale": -1})
drawing.saveas(sys.argv[1])
