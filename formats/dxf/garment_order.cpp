#include <set>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/dxf/garment.h"

namespace snug::dxf {
namespace {

struct Panel {
  const Block* block;
  std::string name;
  std::string size;
  const Block* sample = block;

  // Graded sizes often leave out what the sample size has said.
  std::string says(const std::string& key) const { return fact(fact(*block, key).empty() ? *sample : *block, key); }
  std::string material() const { return says("material").empty() ? says("fabric") : says("material"); }

  // "Quantity: R,L" asks for so many as drawn and so many mirrored.
  std::array<size_t, 2> quantities() const {
    const std::string text = says("quantity");
    if (text.empty()) return {1, 0};
    const std::vector<std::string_view> fields = split(text, ',');
    std::array<size_t, 2> counts{};
    for (size_t i = 0; i < std::min(fields.size(), counts.size()); ++i) {
      if (trimmed(fields[i]).empty()) continue;
      counts.at(i) =
          Origin::of("the quantity of " + in_quotes(name)).blame([&] { return parse_count(trimmed(fields[i])); });
      kCopyLimit.check(counts.at(i));
    }
    return counts;
  }
};

class Chooser {
 public:
  Chooser(const File& file, Import& import) : import_(import), options_(import.options) {
    std::set<const Block*> seen;
    for (const Insert& insert : file.model.inserts) {
      const auto found = file.blocks.find(lower(insert.block));
      if (found == file.blocks.end() || !is_panel(file, found->second) || !seen.insert(&found->second).second) continue;
      const Block& block = found->second;
      const std::string name = fact(block, "piece name");
      panels_.push_back(
          {&block, name.empty() ? block.name : name, fact(block, fact(block, "size").empty() ? "size name" : "size")});
      if (!panels_.back().size.empty()) sizes_.insert(panels_.back().size);
      sizes_of_[panels_.back().name].insert(lower(panels_.back().size));
    }
    find_samples(fact(file.model, "sample size"));
    choose_sizes();
    choose_material();
  }

  std::map<const Block*, PanelOrder> order() {
    std::map<const Block*, PanelOrder> orders;
    std::map<std::string, std::set<std::string>> told;
    for (const Panel& panel : panels_) {
      const size_t garments = garments_for(panel, told);
      if (garments == 0) continue;
      const auto [count, mirrored_count] = panel.quantities();
      if (count + mirrored_count == 0) {
        told["left out, as their quantity is 0: "].insert(panel.name);
      } else if (!is_of_material(panel)) {
        told["left out, being of another material: "].insert(panel.name);
      } else {
        const bool tells_size =
            !options_.sizes.empty() && !panel.size.empty() && !panel.name.ends_with("_" + panel.size);
        kCopyLimit.check(garments * std::max(count, mirrored_count));
        orders[panel.block] = {panel.name + (tells_size ? "-" + panel.size : ""), garments * count,
                               garments * mirrored_count, panel.sample};
      }
    }
    for (const auto& [what, names] : told) import_.notes.push_back(what + listed(names));
    return orders;
  }

 private:
  void find_samples(const std::string& stated) {
    const auto known = std::ranges::find_if(sizes_, [&](const std::string& size) { return same_word(size, stated); });
    const auto first = std::ranges::find_if(panels_, [](const Panel& panel) { return !panel.size.empty(); });
    sample_size_ = known != sizes_.end() ? *known : first != panels_.end() ? first->size : stated;
    if (sizes_.empty() && !stated.empty()) sizes_.insert(stated);
    std::map<std::string, const Block*> samples;
    for (const Panel& panel : panels_) {
      if (same_word(panel.size, sample_size_)) samples.emplace(panel.name, panel.block);
      is_graded_ = is_graded_ || sizes_of_[panel.name].size() > 1;
    }
    for (Panel& panel : panels_) {
      if (!same_word(panel.size, sample_size_) && samples.contains(panel.name)) panel.sample = samples[panel.name];
    }
  }

  void choose_sizes() {
    for (const auto& [size, count] : options_.sizes) {
      const bool is_all = same_word(size, "all");
      size_t matched = 0;
      for (const std::string& known : sizes_) {
        if (is_all || same_word(size, known)) garments_[lower(known)] += count, ++matched;
      }
      if (is_all && matched == 0) garments_[""] += count;
      if (!is_all && matched == 0) {
        throw InputError("there is no size " + in_quotes(size) +
                         (sizes_.empty() ? "; the file names none" : "; the sizes are " + listed(sizes_)));
      }
    }
    if (!options_.sizes.empty()) return;
    garments_[lower(sample_size_)] = 1;
    if (sizes_.size() > 1) {
      import_.notes.push_back("took only size " + in_quotes(sample_size_) + " of " + listed(sizes_) +
                              "; --sizes S=1,M=2 or --sizes all makes an order");
    }
  }

  size_t garments_for(const Panel& panel, std::map<std::string, std::set<std::string>>& told) {
    const std::set<std::string>& own = sizes_of_[panel.name];
    // A piece that is not graded, such as a pocket, is given only in the sample size.
    const bool serves_all =
        panel.size.empty() || (is_graded_ && own.size() == 1 && same_word(panel.size, sample_size_));
    size_t total = 0;
    for (const auto& [size, count] : garments_) {
      if (count == 0) continue;
      if (serves_all || size == lower(panel.size)) total += count;
      if (own.contains(size) || panel.size.empty()) continue;
      if (serves_all) told["given in one size, which serves for all: "].insert(panel.name);
      if (!serves_all && is_graded_) told["missing in a size that is asked for: "].insert(panel.name);
    }
    kCopyLimit.check(total);
    return total;
  }

  void choose_material() {
    std::set<std::string> materials;
    for (const Panel& panel : panels_) {
      const std::string material = panel.material();
      if (material.empty()) continue;
      materials.insert(material);
      const bool is_shell = std::ranges::count(std::array{"shell", "self", "main", "outer"}, lower(material)) > 0;
      if ((usual_material_.empty() || is_shell) && panel.quantities() != std::array<size_t, 2>{})
        usual_material_ = material;
    }
    material_ = options_.material.empty() ? usual_material_ : options_.material;
    const bool is_known =
        std::ranges::any_of(materials, [&](const std::string& name) { return same_word(name, material_); });
    if (!is_known && !options_.material.empty() && !same_word(material_, "all")) {
      throw InputError("there is no material " + in_quotes(material_) +
                       (materials.empty() ? "; the file names none" : "; the materials are " + listed(materials)));
    }
    if (materials.size() > 1 && options_.material.empty()) {
      import_.notes.push_back("took only material " + in_quotes(material_) + " of " + listed(materials) +
                              "; --material NAME takes another");
    }
  }

  bool is_of_material(const Panel& panel) const {
    return same_word(material_, "all") ||
           same_word(material_, panel.material().empty() ? usual_material_ : panel.material());
  }

  Import& import_;
  const ImportOptions& options_;
  std::vector<Panel> panels_;
  std::set<std::string> sizes_;
  std::map<std::string, std::set<std::string>> sizes_of_;  // By a piece's name, in lower case.
  std::map<std::string, size_t> garments_;                 // By size in lower case.
  std::string sample_size_;
  std::string usual_material_;
  std::string material_;
  bool is_graded_ = false;
};

}  // namespace

std::map<const Block*, PanelOrder> order_panels(const File& file, Import& import) {
  return import.origin.blame([&] { return Chooser(file, import).order(); });
}

}  // namespace snug::dxf
