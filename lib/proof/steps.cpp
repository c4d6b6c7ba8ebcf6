#include "proof/steps.h"

namespace snug::proof {
namespace {

constexpr size_t kMostLemmas = 1 << 19;
constexpr size_t kMostLanes = 1 << 10;
constexpr size_t kLongestPath = 1 << 10;
constexpr size_t kWeightsEnd = size_t{1} << 53;
// In premises, which take 24 bytes.
constexpr size_t kMostLoad = 8'000'000;
constexpr size_t kSpareBoxes = 1 << 10;
constexpr size_t kLoadOfBox = 3;
constexpr size_t kLoadOfBranch = 8;

size_t load_of(const Box& box) { return kLoadOfBox + box.premises().size(); }

}  // namespace

bool Steps::take(std::string_view rule, Line& line) {
  using Take = void (Steps::*)(Line&);
  static constexpr std::pair<std::string_view, Take> kRules[] = {
      {"sum", &Steps::take_sum},       {"join", &Steps::take_join},    {"skip", &Steps::take_skip},
      {"recall", &Steps::take_recall}, {"keep", &Steps::take_keep},    {"area", &Steps::take_area},
      {"lane", &Steps::take_lane},     {"slices", &Steps::take_slices}};
  const auto* found = std::ranges::find(kRules, rule, [](const auto& entry) { return entry.first; });
  if (found == std::end(kRules)) return make_row(rule, line, question_, standoffs_, rows_);
  (this->*found->second)(line);
  return true;
}

void Steps::charge(size_t more, size_t less) {
  load_ = load_ + more - less;
  require(load_ <= kMostLoad, "too many boxes and cases are held at once");
}

void Steps::push(const Box& box) {
  charge(load_of(box), 0);
  stacks_[lane_].push_back(box);
}

std::span<Box> Steps::top(size_t count) {
  require(count > 0 && count <= stacks_[lane_].size(), "the stack does not hold so many boxes");
  return std::span(stacks_[lane_]).last(count);
}

void Steps::pop(size_t count) {
  for (const Box& box : top(count)) charge(0, load_of(box));
  std::vector<Box>& stack = stacks_[lane_];
  stack.resize(stack.size() - count);
  if (stack.capacity() > 2 * stack.size() + kSpareBoxes) stack.shrink_to_fit();
}

void Steps::take_sum(Line& line) {
  while (!line.is_over()) {
    const Row& row = rows_[line.whole_below(rows_.size())];
    sum_.add(row, double(line.whole_below(kWeightsEnd)));
  }
  sum_.conclude(question_, made_);
  push(made_);
}

// A layout that meets all the other premises, with the variable in the united range, would lie in one of the boxes.
void Steps::take_join(Line& line) {
  const size_t count = line.whole_below(kMostLoad);
  const Variable variable = question_.read_variable(line);
  made_.clear();
  ranges_.clear();
  for (const Box& box : top(count)) {
    const Interval* range = box.find(variable);
    ranges_.push_back(range != nullptr ? *range : Interval{-kLargestNumber, kLargestNumber});
    for (const Premise& premise : box.premises()) {
      if (premise.variable != variable) made_.narrow(premise);
    }
  }
  const std::optional<Interval> united = question_.unite(variable, ranges_);
  require(united.has_value(), "the cases leave a gap");
  if (united && !question_.is_free({variable, *united})) made_.narrow({variable, *united});
  pop(count);
  push(made_);
}

void Steps::take_skip(Line& line) {
  made_ = top(1)[0];
  pop(1 + line.whole_below(kMostLoad));
  push(made_);
}

void Steps::take_keep(Line& line) {
  const size_t slot = line.whole_below(kMostLemmas);
  if (slot >= lemmas_.size()) lemmas_.resize(slot + 1);
  std::optional<Box>& lemma = lemmas_[slot];
  charge(load_of(top(1)[0]), lemma ? load_of(*lemma) : 0);
  lemma.emplace(top(1)[0]);
}

void Steps::take_recall(Line& line) {
  const std::optional<Box>& lemma = lemmas_[line.whole_below(lemmas_.size())];
  require(lemma.has_value(), "no lemma has been kept there");
  if (lemma) push(*lemma);
}

void Steps::take_area(Line& /*line*/) {
  require(question_.is_overfilled(), "the container has the area for all parts");
  push({});
}

void Steps::take_lane(Line& line) {
  lane_ = line.whole_below(kMostLanes);
  if (lane_ >= stacks_.size()) stacks_.resize(lane_ + 1);
}

void Steps::take_shown(Line& line, bool on_trust) {
  std::vector<Premise> path;
  made_.clear();
  while (!line.is_over()) {
    const Variable variable = question_.read_variable(line);
    made_.narrow(path.emplace_back(Premise{variable, line.range(kLargestNumber)}));
    require(path.size() <= kLongestPath, "a case has more than 1,024 ranges");
  }
  if (!on_trust) {
    require(top(1)[0].holds(made_), "the box on the stack does not hold this case");
    pop(1);
  }
  charge(kLoadOfBranch * cases_.add(path), 0);
}

}  // namespace snug::proof
