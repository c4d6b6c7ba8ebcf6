#include <snug/snug.h>

#include <iostream>

int main() {
  snug::Job job = snug::Job::read("part tile count=2 POLYGON ((0 0, 4 0, 0 3))");
  job.amend("container strip width=3");
  std::cout << "before: " << job.fault().value_or("valid") << "\n";
  const snug::Answer answer = job.solve({.threads = 1});
  std::cout << "after: " << answer.layout.size() << " copies, " << job.fault().value_or("valid") << "\n" << job.write();
  try {
    job.amend("gap parts=-1");
  } catch (const snug::Error& error) {
    std::cout << "refused: " << error.what() << "\n";
  }
  snug::Job drawn = snug::Job::read("<svg><rect width='90' height='90'/><image/></svg>");
  drawn.amend("container strip width=50");
  std::vector<std::string> notes = drawn.notes();
  drawn.write_with_notes("wkt", notes);
  for (const std::string& note : notes) std::cout << "note: " << note << "\n";
  snug::Job order = snug::Job::read("part slab count=3 POLYGON ((0 0, 6 0, 6 6, 0 6))");
  order.amend("stock board count=2 POLYGON ((0 0, 10 0, 10 10, 0 10))\npartial");
  order.solve({.threads = 1});
  for (const snug::CutSheet& sheet : order.sheets())
    std::cout << "cut: " << sheet.layout.size() << " on " << sheet.stock << " up to " << sheet.used << "\n";
  for (const std::string& part : order.left()) std::cout << "not cut: " << part << "\n";
  return answer.status == snug::Answer::Status::optimal ? 0 : 1;
}
