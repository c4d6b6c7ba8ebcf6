#include "tools/polymap/shape_map.h"
#include "tools/support/command.h"
#include "tools/support/shape_stream.h"

int main(int argc, char** argv) {
  using namespace snug;
  Command command("polymap", "turn, scale, move, offset or simplify each shape",
                  "Applies the steps to each shape and part, in the order given. Marks and drawn entities move with "
                  "their parts, and keep their shape. Offsets "
                  "and simplification err outward, or with --inner inward.");
  ShapeMap map;
  bool inner = false;
  bool outer = false;
  const auto number_step = [&](const char* name, const char* value, auto parse, auto add, const char* help) {
    command.option(
        name, value, [&map, parse, add](const std::string& text) { (map.*add)(parse(text)); }, help);
  };
  number_step("--rotate", "DEGREES", parse_number, &ShapeMap::rotate, "Turn counter-clockwise about the origin");
  number_step("--scale", "F", parse_number, &ShapeMap::scale, "Multiply the coordinates by F");
  number_step("--move", "X,Y", parse_point, &ShapeMap::move, "Add X,Y");
  command.flag(
      "--reflect", [&] { map.scale(-1); }, "Negate: x,y becomes -x,-y");
  command.flag(
      "--mirror", [&] { map.mirror(); }, "Flip: x becomes -x");
  command.flag(
      "--hull", [&] { map.hull(); }, "Take the convex hull");
  number_step("--offset", "D", parse_coordinate, &ShapeMap::offset, "Grow by D, or shrink if it is negative");
  number_step("--simplify", "E", parse_not_negative, &ShapeMap::simplify, "Drop vertices, staying within E");
  command.flag("--inner", inner, "Stay inside the true result");
  command.flag("--outer", outer, "Hold the true result (the default)");
  command.option("--error", "E", map.arc_error, parse_positive, "Keep an offset's arcs within E (default D/1000)");
  command.example("polymap --rotate 90 --move 100,0 parts.snug", "Turn, then move");
  command.example("polymap --simplify 0.5 parts.snug",
                  "Fewer vertices for the search; the drawn lines are still what is cut");
  command.example("grep -v ^entity parts.snug | polymap --offset 0.1", "Add half a kerf, and cut that polygon");
  command.example("polymap --inner --simplify 1 offcut.snug", "A simpler shape inside an offcut");
  return command.run(argc, argv, [&] {
    if (inner && outer) throw InputError("--inner and --outer do not go together; use two polymaps");
    map.side = inner ? Approximation::inner : Approximation::outer;
    bool is_told = false;
    change_records(command.files(), Accept::lines, [&](Record& record) {
      if (record.kind == Kind::entity && (map.offsets() || map.may_shrink()) && !std::exchange(is_told, true)) {
        note(record.origin.say(std::string("a cut file will hold the lines as they were drawn") +
                               (map.may_shrink() ? ", which may now overlap" : "") +
                               "; grep -v ^entity leaves the new polygons to be cut"));
      }
      return map.apply(record);
    });
    return Exit::yes;
  });
}
