#include "formats/export.h"
#include "tools/polyconv/input.h"

int main(int argc, char** argv) {
  using namespace snug;
  Command command("polyconv", "convert drawings and data to and from Snug's text format, and draw pictures",
                  "Reads DXF, SVG, the JSON of jagua-rs and sparrow, ESICUP XML, GeoJSON, WKT and columns of x and y. "
                  "Loose lines are joined into outlines, holes are found, and inner lines become marks. Known units "
                  "become millimetres. Curves are flattened outward for parts and inward for containers. A summary "
                  "of each drawing goes to standard error.");
  std::string to = "snug";
  ExportOptions options;
  command.choice("--to", to, {"snug", "svg", "dxf", "json", "geojson", "wkt"}, "The output's format (default snug)");
  command.flag("--bare", options.bare, "Write only what is cut or marked: no container, labels or colours");
  Input input(command);
  command.example("polyconv offcut.dxf --as container > offcut.snug", "A remnant to cut from");
  command.example("polyconv bracket.dxf lid.svg | contain --into offcut.snug --gap 2 | polyconv --to dxf > cut.dxf",
                  "From drawings to a cut file");
  command.example("polyconv --to svg layout.snug > layout.svg", "Draw any document");
  command.example("polyconv --as shape layout.snug | polybool minus", "What is left of the sheet");

  return command.run(argc, argv, [&] {
    std::vector<Document> documents;
    input.read(command.files(), [&](Document& document) {
      if (to == "snug") return print(document);
      if (to == "wkt") return print_text(to_wkt(document, options));
      if (to != "svg" && !documents.empty()) {
        document.origin.fail("a second document, but one " + to + " file holds one; --merge joins their parts");
      }
      documents.push_back(std::move(document));
    });
    std::vector<std::string> notes;
    if (to == "svg") print_text(to_svg(documents, options));
    if (to == "dxf") print_text(to_dxf(documents.at(0), options));
    if (to == "json") print_text(to_nesting_json(documents.at(0), notes));
    if (to == "geojson") print_text(to_geojson(documents.at(0), options));
    for (const std::string& text : notes) {
      if (!input.quiet) note(text);
    }
    return Exit::yes;
  });
}
