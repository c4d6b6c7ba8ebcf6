// Snug for C++ programs: read a job, solve it, check it and write it. This is the only installed header; a job is
// stated and amended in the text format, so that nothing here changes when the format grows.
//
//   snug::Job job = snug::Job::read("part tile count=3 POLYGON ((0 0, 4 0, 0 3))");
//   job.amend("container strip width=5");
//   const snug::Answer answer = job.solve({.seconds = 10});
//   std::cout << job.write("svg");
//
// Nothing here prints, opens a file or exits. Different jobs may be used from different threads.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace snug {
inline namespace v1 {

// Bad input. The message names the file, the line and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Limits {
  std::optional<double> seconds = {};
  std::optional<std::uint64_t> nodes = {};
  // Asked often, from any thread. Once it is true, the best answer so far is returned.
  std::function<bool()> stop = {};
  unsigned threads = 0;  // 0 for all cores. With 1 and no time limit, answers repeat exactly.
};

// Mirror the part if `flip` (x becomes -x), turn it counter-clockwise by `angle` degrees, and move it by x and y.
struct PlacedCopy {
  std::string part;
  double x = 0;
  double y = 0;
  double angle = 0;
  bool flip = false;
};

struct Answer {
  enum class Status { optimal, feasible, infeasible, unknown };

  Status status = Status::unknown;
  std::vector<PlacedCopy> layout;  // Empty if there is none. On stock, sheet after sheet: see Job::sheets.
  std::optional<double> value;     // Of the layout: the sheets' cost, or the length, scale or area that was made least.
  std::optional<double> bound;     // No layout has a smaller value.
};

// One sheet of a job on stock.
struct CutSheet {
  std::string stock;
  double used = 0;  // From its low-x end. The rest is offcut.
  std::vector<PlacedCopy> layout;
};

class Job {
 public:
  // One document of the text format, or any drawing that polyconv reads. `name` is for messages and parts' names.
  static Job read(std::string_view bytes, const std::string& name = "input");

  // What reading the file skipped, repaired or guessed. Whoever cuts the parts should see these.
  std::vector<std::string> notes() const;

  // Adds records of the text format. A container, gap or tolerance replaces the one before. The old result goes.
  void amend(std::string_view records);
  // Puts the answer into the job too. Placements that the job has already are the starting layout.
  Answer solve(const Limits& limits = {});
  // Of a solved job on stock, in the order of their numbers. Otherwise none.
  std::vector<CutSheet> sheets() const;
  // Of a solved partial job: the part's name for each copy that is left out.
  std::vector<std::string> left() const;
  // Checks the job's layout in exact arithmetic. Nothing if it is valid, and otherwise the fault and its place.
  std::optional<std::string> fault() const;
  // As "snug", "svg", "dxf", "json", "geojson" or "wkt".
  std::string write(std::string_view format = "snug") const;
  // The same, and appends to `notes` what the format cannot hold.
  std::string write_with_notes(std::string_view format, std::vector<std::string>& notes) const;

 private:
  struct Content;
  explicit Job(Content content);

  std::shared_ptr<const Content> content_;
};

}  // namespace v1
}  // namespace snug
