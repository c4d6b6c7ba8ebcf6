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
  command.choice("--to", to, export_formats(), "The output's format (default snug)");
  command.flag("--bare", options.bare, "Write only what is cut or marked: no container, labels or colours");
  Input input(command);
  command.example("polyconv offcut.dxf --as container > offcut.snug", "A remnant to cut from");
  command.example("polyconv bracket.dxf lid.svg | contain --into offcut.snug --gap 2 | polyconv --to dxf > cut.dxf",
                  "From drawings to a cut file");
  command.example("polyconv --to svg layout.snug > layout.svg", "Draw any document");
  command.example("polyconv --as shape layout.snug | polybool minus", "What is left of the sheet");

  return command.run(argc, argv, [&] {
    std::vector<Document> documents;
    const auto write = [&] {
      const Export out = export_documents(std::exchange(documents, {}), to, options);
      print_text(out.bytes);
      for (const std::string& text : out.notes) {
        if (!input.quiet) note(text);
      }
    };
    input.read(command.files(), [&](Document& document) {
      documents.push_back(std::move(document));
      if (exports_as_stream(to)) write();
    });
    write();
    return Exit::yes;
  });
}
