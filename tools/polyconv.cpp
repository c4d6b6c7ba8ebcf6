#include "formats/bytes/words.h"
#include "tools/polyconv/input.h"
#include "tools/polyconv/sheet_files.h"

int main(int argc, char** argv) {
  using namespace snug;
  Command command("polyconv", "convert drawings and data to and from Snug's text format, and draw pictures",
                  "Reads DXF, SVG, the JSON of jagua-rs and sparrow, ESICUP XML, GeoJSON, WKT, columns of x and y, cut "
                  "lists, lists of files, and folders of drawings. "
                  "Loose lines are joined into outlines, holes are found, and inner lines become marks. Known units "
                  "become millimetres. Curves are flattened outward for parts and inward for containers. A summary "
                  "of each drawing goes to standard error.");
  std::string to;
  std::string pattern;
  ExportOptions options;
  command.choice("--to", to, export_formats(), "The output's format (default snug, or by the ending of --files)");
  command.option("--files", "PATTERN", pattern, "Write a file for each sheet, with its number in place of {}");
  command.flag("--bare", options.bare, "Write only what is cut or marked: no container, labels or shading");
  command.flag("--r12", options.r12, "Write a DXF of plain R12 polylines, for old machines");
  command.flag("--shared-once", options.shared_once, "Cut a straight edge that two parts share only once");
  Input input(command);
  command.example("polyconv offcut.dxf --as container > offcut.snug", "A remnant to cut from");
  command.example("polyconv bracket.dxf lid.svg | contain --into offcut.snug --gap 2 | polyconv --to dxf > cut.dxf",
                  "From drawings to a cut file");
  command.example("polyconv --count 12 door.dxf --count 4 lid.svg | contain --sheet 2500x1250 --gap 3 > job.snug",
                  "An order");
  command.example("polyconv --to dxf --files 'cut-{}.dxf' job.snug", "A cut file for each sheet");
  command.example("polyconv --as offcuts job.snug > rack.snug", "What is left, as stock for the next job");
  command.example("polyconv --to svg layout.snug > layout.svg", "Draw any document");
  command.example("polyconv --as shape layout.snug | polybool minus", "What is left of the sheet");

  return command.run(argc, argv, [&] {
    if (!pattern.empty() && pattern.find("{}") == pattern.npos)
      throw InputError("--files: the name needs {} for the sheet's number");
    const std::string ending = lower(pattern.substr(pattern.rfind('.') + 1));
    if (to.empty()) to = std::ranges::count(export_formats(), ending) > 0 ? ending : "snug";
    std::vector<Document> documents;
    const auto write = [&] {
      if (!pattern.empty() && documents.size() > 1)
        documents[1].origin.fail("a second document, but --files takes one");
      const Export out = pattern.empty() ? export_documents(std::exchange(documents, {}), to, options)
                                         : Export{"", write_sheet_files(documents.at(0), pattern, to, options)};
      print_text(out.bytes);
      for (const std::string& text : out.notes) {
        if (!input.quiet) note(text);
      }
    };
    input.read(command.files(), [&](Document& document) {
      documents.push_back(std::move(document));
      if (exports_as_stream(to) && pattern.empty()) write();
    });
    write();
    return Exit::yes;
  });
}
